// Plays traffic on the untimed datapath.
#pragma once

#include "core/datapath.hpp"
#include "masters/traffic.hpp"

namespace glimu::model {

/// Traffic's pixels come first, then its accesses in order, then its reset.
class UntimedPlayer final : public Player {
 public:
  /// With `frames_itself`, a beat's flags come from its position in the frame, not from the
  /// traffic.
  explicit UntimedPlayer(const Config& config, bool frames_itself = false)
      : config_(config), frames_itself_(frames_itself) {}

  const std::vector<Response>& play(const Traffic& traffic) override;

  [[nodiscard]] const Datapath& datapath() const { return datapath_; }

 private:
  void take_pixels();

  Config config_;
  bool frames_itself_;
  Datapath datapath_{config_};
  BeatSource source_{config_.lanes};
  std::vector<Response> responses_;
};

}  // namespace glimu::model
