// Has Verilator read tiny designs, whose `$display`s show what was built.
#pragma once

#include <regex>
#include <set>

#include "sources/reader.hpp"
#include "testing.hpp"

namespace glimu::test {

/// The texts between @ signs in a folder of Verilator's C++, in their order.
inline Words marks_in(const Path& folder) {
  static const std::regex mark("@([\\w=./ ]+)@");
  Words marks;
  for (const Path& file : std::set<Path>(std::filesystem::directory_iterator(folder), {})) {
    const std::string code = file.extension() == ".cpp" ? read_start(file, SIZE_MAX) : "";
    for (std::sregex_iterator match(code.begin(), code.end(), mark), end; match != end; ++match)
      marks.push_back((*match)[1]);
  }
  return marks;
}

struct Built {
  Words marks, files, warnings;
};

/// With the words of a command line: options with their values, and sources. The top is `top`.
inline Built read_in(const Scratch& scratch, const Words& words) {
  design::Design design{.base = scratch.path()};
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string option = word->starts_with('-') ? *word++ : "";
    design.inputs.push_back({option, *word});
  }
  const Workshop workshop;
  const design::Reading reading = design::read_design(workshop, design, {"top"}, {"-Wno-fatal"});
  Built built{marks_in(workshop.path() / "cc"), {}, reading.warnings};
  for (const design::Source& source : reading.sources)
    built.files.push_back(Path(source.path).lexically_normal().lexically_relative(scratch.path()));
  return built;
}

}  // namespace glimu::test
