// A temporary folder, and tools that work in it. Neither outlives this process, however it ends.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/posix.hpp"

namespace glimu {

using Words = std::vector<std::string>;

/// Splits at spaces.
Words words_of(std::string_view text);

/// Looks on the `PATH`, unless the name has a slash. Empty if there is no such program.
Path find_program(const std::string& name);

/// A process can have only one workshop at a time.
class Workshop {
 public:
  Workshop();
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop();

  [[nodiscard]] const Path& path() const { return folder_.path; }

 private:
  friend class Tool;
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP};

  TemporaryFolder folder_;
  std::array<struct sigaction, kSignals.size()> before_{};
  pid_t group_;
};

/// A running command. No shell reads its words, and its messages are in English.
class Tool {
 public:
  /// It gets `shared` as its descriptors from 3 on. Throws InputError if it can't be started.
  Tool(const Workshop& workshop, const Words& command, const Path& folder,
       const std::vector<int>& shared = {});
  Tool(const Tool&) = delete;
  Tool& operator=(const Tool&) = delete;
  ~Tool();

  struct End {
    bool succeeded;
    std::string output, errors;
  };
  End wait();

 private:
  Descriptor output_, errors_;
  pid_t process_ = 0;
};

}  // namespace glimu
