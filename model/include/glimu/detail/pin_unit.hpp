// The model behind the pin-level interface. It may change in any release.
#pragma once

#include <memory>

#include "glimu/config.hpp"
#include "glimu/detail/pins.hpp"
#include "glimu/timing.hpp"

namespace glimu::model {
class Core;
}

namespace glimu::detail {

class PinUnit {
 public:
  /// It starts in the reset state.
  PinUnit(const Config& config, const TimingConstants& constants);
  ~PinUnit();

  /// Takes the inputs at a rising edge, and gives the outputs after it.
  const Outputs& tick(const Inputs& inputs);

 private:
  std::unique_ptr<model::Core> core_;
};

}  // namespace glimu::detail
