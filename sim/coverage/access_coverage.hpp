// The test plan's bins for accesses and resets, and for the events around them.
#pragma once

#include <bitset>

#include "checker/cross.hpp"
#include "checker/monitor.hpp"
#include "core/register_file.hpp"
#include "glimu/registers.hpp"

namespace glimu {

class AccessCoverage {
 public:
  AccessCoverage(Crosses& plan, const Goal& goal);

  /// `registers` holds the settings after all writes so far.
  void note(const Monitor& pins, const model::RegisterFile& registers);

 private:
  enum Neighbour { kBeat, kStall, kAccess, kReset, kNeighbours };

  void note_offer(const Monitor& pins, const Access& access);
  void note_answer(const Access& access, const Response& response);
  void note_neighbour(Cycle cycle, Neighbour neighbour);
  void note_reset(const Monitor& pins, const model::RegisterFile& registers);

  Cross &bus_, &strobes_, &register_strobes_, &beside_stream_, &neighbours_, &distances_, &dirty_,
      &clean_, &counts_, &saturation_;

  std::array<std::optional<Cycle>, kNeighbours> latest_;
  std::size_t latest_register_ = 0;

  // Since the last reset.
  struct Epoch {
    bool follows_reset = false;
    Cycle reset_cycles = 0;
    bool took_beat = false;
    bool saturated = false;
    std::optional<bool> served_write;
    std::bitset<reg::kAll.size() + 1> written;
  } epoch_;
};

}  // namespace glimu
