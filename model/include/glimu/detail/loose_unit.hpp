// The model behind the untimed and loosely timed interfaces, which serve one whole transfer at a
// time. It may change in any release.
#pragma once

#include <memory>

#include "glimu/config.hpp"
#include "glimu/timing.hpp"
#include "glimu/transfer.hpp"

namespace glimu::detail {

class LooseUnit {
 public:
  LooseUnit(const Config& config, const TimingConstants& constants, bool timed);
  ~LooseUnit();

  /// A transfer must not start before the previous one ends, unless it is the first after a reset.
  void perform(const Transfer& transfer, Trace& trace);
  [[nodiscard]] Response peek(std::uint32_t address) const;
  void reset();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace glimu::detail
