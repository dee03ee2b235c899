// Drives the pins that mean nothing: payloads and readies whose valid is low.
#pragma once

#include "core/pins.hpp"

namespace glimu::model {

/// The noise looks like traffic, with whole lanes and real addresses, so that a unit which takes
/// it for traffic shows that.
class Noise {
 public:
  explicit Noise(unsigned lanes) : lanes_(lanes) {}

  /// 0 turns it off.
  void set_seed(std::uint32_t seed) { seed_ = seed; }
  /// Each stretch of traffic gets the same noise, whatever came before: so it can be shrunk.
  void restart() { state_ = seed_; }
  [[nodiscard]] bool on() const { return seed_ != 0; }

  void cover(const Outputs& out, Inputs& in);

 private:
  std::uint64_t next();
  std::uint32_t address();

  unsigned lanes_;
  std::uint32_t seed_ = 0;
  std::uint64_t state_ = 0;
};

}  // namespace glimu::model
