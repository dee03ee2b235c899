// Moves a single block's pins to and from the ports of its Verilated RTL.
#pragma once

#include "adapter/rtl.hpp"
#include "checker/block_pins.hpp"
#include "ports/wiring.hpp"

namespace glimu {

class BlockPorts {
 public:
  /// It keeps pointers into the RTL and the pins, which must outlive it. The wiring has a wire for
  /// each item of a list.
  BlockPorts(const Block& block, const ports::Wiring& wiring, Rtl& rtl, BlockPins& pins);

  void drive();
  void sample();

 private:
  // One wire, and where its value is kept.
  struct Link {
    void* port;
    unsigned offset, width;
    std::uint64_t inversion;
    void* value;
    std::size_t value_bytes;
  };

  Rtl& rtl_;
  BlockPins& pins_;
  std::vector<Link> inputs_, outputs_, coefficient_links_;
  std::vector<std::uint32_t> coefficients_;
  std::shared_ptr<const std::vector<std::uint32_t>> driven_coefficients_;
  std::optional<bool> driven_reset_;
};

}  // namespace glimu
