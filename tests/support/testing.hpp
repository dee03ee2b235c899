// What the tests share: scratch folders, running programs, and running scripts.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "kinds/resolver.hpp"
#include "support/files.hpp"
#include "testbench/simulation.hpp"

namespace glimu::test {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;

inline const Description kDefault = describe(kDefaultConfig);

Path source(const Path& relative);
Path built(const Path& relative);

/// A folder that lasts as long as this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  Path operator/(const Path& name) const { return path_ / name; }
  [[nodiscard]] const Path& path() const { return path_; }
  Path write(const Path& name, std::string_view bytes) const;
  [[nodiscard]] std::string read(const Path& name) const;

  struct Run {
    int status;
    std::string out;
    std::string err;
  };

  /// Runs a shell command here, with glimu on the PATH.
  Run run(const std::string& command) const;

 private:
  Path path_;
};

/// A path as one word of a command.
std::string word(const Path& path);

/// A command, under an X server of its own. Tests that run at once start from different numbers.
inline std::string with_display(const std::string& command) {
  return "xvfb-run -a -n $((100 + $$ % 5000)) " + command;
}

/// The setup for the RTL with one of the injected bugs.
Setup with_bug(const std::string& bug);

/// The setup for one of the correct designs in tests/rtl/designs.
Setup other_design(const std::string& name);
/// As other-constants/glimu_top.v has them.
inline constexpr TimingConstants kOtherConstants{
    .output = 3, .buffer = 5, .drain = 11, .response = 2};

/// Runs a script. Returns its failed expectations and any divergence, or its error. The result is
/// empty if it passes.
std::string problems(const std::string& text, const Setup& setup = {kDefault});
std::string problems_with(const Resolver& resolver, const std::string& text);

/// The same, where the model's values are enough.
std::string problems_untimed(const std::string& script);

}  // namespace glimu::test
