// The test plan's bins that are seen on the RTL's pins.
#pragma once

#include <array>
#include <bitset>

#include "cosim/probe.hpp"
#include "regress/coverage.hpp"

namespace glimu::regress {

class PinCoverage : public Probe {
 public:
  void on_settled(Cycle cycle, Rtl& rtl) override;

  /// Adds every such bin, hit or not.
  void add_to(Coverage& coverage) const;

 private:
  // The groups of the plan, which pin_coverage.cpp names.
  enum Group {
    kWidths,
    kRepeats,
    kOverlaps,
    kSinks,
    kBeats,
    kStrobes,
    kBus,
    kSaturation,
    kGroupCount
  };
  static constexpr unsigned kLongestRepeat = 5;

  struct Beat {
    Cycle cycle = 0;
    Pixel first{};
  };

  void hit(Group group, unsigned row, unsigned column = 0);
  void note_beat(Cycle cycle, const Pins& pins);
  void note_bus(const Pins& pins);
  void note_write(const Pins& pins);

  std::array<std::bitset<64>, kGroupCount> hits_;
  std::array<Beat, kLongestRepeat> recent_beats_{};
  std::size_t beats_ = 0;
  Cycle last_stall_ = 0;
  bool access_open_ = false;
  std::uint32_t read_address_ = 0;

  // As the writes on the bus have left them.
  std::uint32_t hist_control_ = 0;
  std::uint32_t hist_size_ = 0;
  std::uint32_t minmax_control_ = 0;
};

}  // namespace glimu::regress
