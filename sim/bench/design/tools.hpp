// Verilator and the C++ compiler: finding them, and running them.
#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/posix.hpp"

namespace glimu::design {

using Words = std::vector<std::string>;

/// Splits at spaces.
Words words_of(std::string_view text);

/// The start of a command: from `VERILATOR_ROOT` or the `PATH`, and from `CXX` or the `PATH`.
/// Each throws InputError if its tool is not there.
Words verilator();
Words compiler();

/// Changes when either tool does. Empty if one is missing, as on a node that only runs builds.
std::string tools_digest();

/// A running command. No shell reads its words.
class Process {
 public:
  Process(const Words& command, const Path& folder);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  struct End {
    bool succeeded;
    std::string output;  ///< Both of its streams.
  };
  End wait();

 private:
  Descriptor output_;
  pid_t process_ = 0;
};

}  // namespace glimu::design
