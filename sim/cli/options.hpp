// What the command line asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cases/catalogue.hpp"
#include "cli/effects.hpp"
#include "kinds/resolver.hpp"
#include "script/interpreter.hpp"
#include "sources/design.hpp"
#include "testbench/simulation.hpp"
#include "waves/recorder.hpp"

namespace glimu::cli {

enum ExitStatus { kPassed = 0, kFailed = 1, kBadInput = 2 };

/// The options that all commands share.
struct Options {
  std::string config;                   ///< As given, or empty.
  std::vector<std::string> parameters;  ///< NAME=VALUE.
  bool parameters_are_pins = false;     ///< They are for sets that will be drawn, not for `config`.
  design::Design design;
  std::string block;                  ///< Its kind, or empty for a unit.
  std::vector<std::string> settings;  ///< KEY=VALUE.
  Resolver resolver;
  Setup setup = resolver.asked;  ///< For the current job, once it has been resolved.
  script::Defaults defaults;
  waves::WaveOptions wave;  ///< No waveform is written if its path is empty.
  Path out = "glimu-out";
  bool json = false;
};

struct ImageOptions {
  Path file;
  std::optional<std::int32_t> width;
  std::string format;  ///< If empty, the file's own format is used.
  std::optional<std::uint32_t> frame;
  std::optional<unsigned> bits;
  std::optional<gl::Size> raw_size;
  std::string raw_format = "GL_LUMINANCE";
  std::string raw_type = "GL_UNSIGNED_BYTE";
  Path plot;
  Path output;
  Effects effects;
};

struct RegressOptions {
  std::vector<Path> inputs;
  std::optional<std::uint32_t> seeds;
  std::uint32_t first_seed = 1;
  std::uint32_t parameter_sets = 0;
  unsigned jobs = 1;
  std::optional<unsigned> timeout;
  std::uint32_t shard = 0;
  std::uint32_t shards = 1;
  Path junit;
  Path waivers;
  std::vector<std::string> required_coverage;
  bool code_coverage = false;
  bool fail_fast = false;
};

struct VerifyOptions {
  cases::Level level = cases::Level::kStandard;
};

int run_scripts(const Options& options, const std::vector<Path>& scripts);
int run_image(const Options& options, const ImageOptions& request);
int run_regression(Options options, const RegressOptions& request);
int run_verification(Options options, const VerifyOptions& request, const RegressOptions& running);
int merge_results(const Options& options, const Path& junit);
int run_program(const Options& options, const Path& record,
                const std::vector<std::string>& command);

}  // namespace glimu::cli
