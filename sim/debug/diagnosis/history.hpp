// The last few transfers on the pins.
#pragma once

#include <deque>
#include <limits>
#include <string>
#include <vector>

#include "testbench/probe.hpp"

namespace glimu::debug {

class History : public Probe {
 public:
  /// Stops recording after cycle `until`.
  History(Cycle until, const Block* block) : until_(until), block_(block) {}

  void on_settled(const Monitor& pins, Rtl& rtl) override;
  void on_block(const BlockPins& pins, const BlockChecker* checker, Rtl& rtl) override;
  [[nodiscard]] Cycle next_wanted(Cycle now) const override;

  /// Oldest first.
  [[nodiscard]] std::vector<std::string> lines() const;

 private:
  // A cycle with activity on the pins.
  struct Moment {
    Cycle cycle;
    Inputs in;
    Outputs out;
    Channels moving;
    unsigned lanes;
    std::array<std::optional<Access>, 2> answered;
  };

  Cycle until_;
  std::deque<Moment> moments_;
  const Block* block_;
  std::deque<std::string> block_lines_;
};

}  // namespace glimu::debug
