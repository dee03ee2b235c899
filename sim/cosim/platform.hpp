// A driver bound to one of the back ends. This header keeps SystemC from the front ends.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "cosim/probe.hpp"
#include "cosim/rtl_library.hpp"
#include "glimu/config.hpp"
#include "unit/unit.hpp"

namespace glimu {

enum class Backend { kCosim, kRtl, kModel, kUntimed };

inline constexpr std::array<std::string_view, 4> kBackendNames{"cosim", "rtl", "model", "untimed"};

constexpr std::string_view name_of(Backend backend) {
  return kBackendNames[static_cast<std::size_t>(backend)];
}
constexpr bool has_rtl(Backend backend) {
  return backend == Backend::kCosim || backend == Backend::kRtl;
}

/// Everything that decides what a simulation does.
struct Setup {
  Backend backend = Backend::kCosim;
  std::string config = "default";
  Path rtl_folder = library_folder();
  RtlBuild build = RtlBuild::kFast;
  std::uint32_t seed = 0;      ///< For the RTL's power-on state.
  bool ignore_timing = false;  ///< Compare only order and values.
};

/// The parameters of a configuration. Throws InputError if there is none of that name.
Config config_named(const std::string& name);

/// Requests throw Diverged when the RTL goes wrong, with the call and the pixel filled in.
class Platform : public Unit {
 public:
  /// The probes must outlive the platform.
  explicit Platform(const Setup& setup, const std::vector<Probe*>& probes = {});
  ~Platform() override;

  Reply execute(const Request& request) override;

  /// Ends a run: checks that the RTL has nothing more to send.
  void finish();
  /// After a divergence, runs the RTL a little further, so that probes see what comes of it.
  void coast(Cycle cycles);

  [[nodiscard]] Cycle cycles() const;
  [[nodiscard]] std::uint64_t pixels() const { return pixels_; }
  /// The RTL, if the back end has one.
  [[nodiscard]] Rtl* rtl() const { return rtl_.get(); }

 private:
  struct Modules;

  std::vector<Probe*> probes_;
  std::unique_ptr<Rtl> rtl_;
  std::unique_ptr<Modules> modules_;
  request::Label call_{.text = "(start-up)"};
  std::uint64_t pixels_ = 0;
};

}  // namespace glimu
