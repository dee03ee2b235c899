// Everything that decides what a simulation does.
#pragma once

#include <array>
#include <string>

#include "glimu/config.hpp"
#include "glimu/timing.hpp"
#include "glimu/transfer.hpp"
#include "library/library.hpp"
#include "support/installation.hpp"

namespace glimu {

enum class Backend { kCosim, kRtl, kModel, kUntimed };

inline constexpr std::array<std::string_view, 4> kBackendNames{"cosim", "rtl", "model", "untimed"};

constexpr std::string_view name_of(Backend backend) {
  return kBackendNames[static_cast<std::size_t>(backend)];
}
constexpr bool has_rtl(Backend backend) {
  return backend == Backend::kCosim || backend == Backend::kRtl;
}

/// Above the longest clear, which takes 65,536 cycles.
inline constexpr Cycle kDefaultWatchdog = 100'000;

/// What those get who use the stages, and name no configuration.
inline constexpr const char* kFullConfig = "full";

struct Setup {
  Backend backend = Backend::kCosim;
  std::string config = "default";
  /// The user has chosen neither that nor the RTL, and the RTL at hand has a pipeline.
  bool config_is_open = false;
  Path rtl_folder = library_folder();
  RtlBuild build = RtlBuild::kFast;
  std::uint32_t seed = 0;  ///< For the RTL's power-on state.
  std::vector<std::string> plusargs{};
  bool mute_rtl = false;     ///< What it prints has been seen, as in a rerun.
  bool mute_builds = false;  ///< Standard error is the RTL's log.

  std::optional<TimingConstants> timing{};  ///< Without these, they are the configuration's,
  std::string timing_changes{};             ///< changed as `--timing` says.
  bool measure_timing = false;              ///< `measured` is to take `timing` from the RTL.
  bool ignore_timing = false;               ///< The scoreboard judges.
  Cycle watchdog = kDefaultWatchdog;
  bool look_ahead = true;  ///< Run on after a late handshake, to say how late it is.

  [[nodiscard]] TimingConstants constants() const;
};

/// The parameters of a configuration. Throws InputError if there is none of that name.
Config config_named(const std::string& name);

/// The constants that stimulus should be made for: the setup's own, unless it leaves them to the
/// RTL.
TimingConstants timing_shown(const Setup& setup);

/// The setup with the constants of its own RTL and configuration, if it asks for those.
Setup measured(Setup setup);

inline constexpr const char* kIgnoredTiming = "ignored";

/// The constants as `--timing` takes them, or that word.
std::string timing_in_words(const Setup& setup);

/// The options that give a setup again, each after a space. The configuration is not among them.
std::string options_for(const Setup& setup);

/// Those on how its RTL's sources were read.
std::vector<std::string> warnings_of(const Setup& setup);

/// What a run with this setup leaves unchecked, a sentence for each thing.
std::vector<std::string> not_checked(const Setup& setup);

}  // namespace glimu
