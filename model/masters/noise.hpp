// Drives random data on idle pins: the payloads and readies of channels whose valid is low.
#pragma once

#include "core/pins.hpp"

namespace glimu::model {

/// The data looks like real traffic, with whole lanes and mapped addresses, so that a DUT which
/// ignores a low valid visibly fails.
class Noise {
 public:
  explicit Noise(unsigned lanes) : lanes_(lanes) {}

  /// 0 turns it off.
  void set_seed(std::uint32_t seed) { seed_ = seed; }
  /// Each piece of traffic gets the same random data, whatever came before, so a case can be
  /// shrunk.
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
