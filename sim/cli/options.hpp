// What the command line asks for. Only main.cpp knows how it is spelled.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cosim/platform.hpp"
#include "script/interpreter.hpp"
#include "waves/recorder.hpp"

namespace glimu::cli {

enum ExitStatus { kPassed = 0, kFailed = 1, kBadInput = 2 };

/// What `run`, `image` and `exec` share.
struct Options {
  Setup setup;
  script::Defaults defaults;
  waves::WaveOptions wave;  ///< None if its path is empty.
  Path out = "glimu-out";
  bool json = false;
};

struct ImageOptions {
  Path file;
  std::int32_t width = 256;
  std::string format;  ///< Empty to follow the file.
  Path plot;
};

int run_scripts(const Options& options, const std::vector<Path>& scripts);
int run_image(const Options& options, const ImageOptions& image);

}  // namespace glimu::cli
