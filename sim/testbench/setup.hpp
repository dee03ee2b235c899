// Everything that decides what a simulation does.
#pragma once

#include <array>
#include <string>

#include "checker/checker.hpp"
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

struct Setup {
  Description unit;
  Backend backend = Backend::kCosim;
  Path rtl_folder = library_folder();
  Path out = "glimu-out";  ///< Gets those builds of glimu's own RTL that are not at hand.
  RtlBuild build = RtlBuild::kFast;
  std::uint32_t seed = 0;  ///< For the RTL's random initial state.
  std::vector<std::string> plusargs{};
  bool mute_rtl = false;     ///< Drop what the RTL prints, as in a rerun.
  bool mute_builds = false;  ///< Keep build messages off standard error, which is the RTL's log.

  bool measure_timing = false;  ///< The unit's constants come from probes of the RTL.
  bool ignore_timing = false;   ///< The scoreboard takes the place of the reference model.
  Cycle watchdog = kDefaultWatchdog;
  std::uint32_t overtake = 0;  ///< The beats that an access may overtake, for the scoreboard.
  bool sync_reset = false;     ///< No output may change as soon as the reset is asserted.
  bool look_ahead = true;      ///< Run on after a late handshake, to say how late it is.
};

inline constexpr const char* kIgnoredTiming = "ignored";

/// The constants as `--timing` takes them, or `kIgnoredTiming`.
std::string timing_in_words(const Setup& setup);

/// The options that reproduce a setup, each after a space. The configuration is not among them.
std::string options_for(const Setup& setup);

/// The folder that has its build of the RTL, or that is to get it.
Path builds_of(const Setup& setup);

/// What that build was made from. Empty without RTL, or for a build that was installed.
design::Manifest manifest_of(const Setup& setup);

/// A block's wiring, with a wire for each item of a list.
ports::Wiring wiring_of(const Setup& setup);

/// The RTL's port for each role, spelled as for `--port`.
std::map<std::string, std::string> ports_of(const Setup& setup);

/// What a run with these settings leaves unchecked, one sentence for each item.
std::vector<std::string> not_checked(Backend backend, bool ignore_timing);
/// The same, with all that its other options and its RTL's ports leave out.
std::vector<std::string> not_checked(const Setup& setup);

}  // namespace glimu
