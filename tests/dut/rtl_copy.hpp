// Copies of the RTL for tests to change.
#pragma once

#include "testing.hpp"

namespace glimu::test {

/// Writes the RTL into the folder `rtl`, with these lines added to its top.
inline void write_rtl(const Scratch& scratch, const std::string& lines = "") {
  for (const Path& file : std::filesystem::directory_iterator(source("rtl"))) {
    if (file.extension() != ".v") continue;
    std::string text = read_start(file, SIZE_MAX);
    if (file.stem() == "glimu_top" && !lines.empty())
      text.insert(text.rfind("endmodule"), lines + '\n');
    scratch.write("rtl" / file.filename(), text);
  }
}

}  // namespace glimu::test
