// The passive checker of a single block. It is shown the pins cycle by cycle, and drives nothing.
#pragma once

#include <memory>

#include "checker/block_pins.hpp"
#include "checker/cross.hpp"
#include "checker/divergence.hpp"

namespace glimu {

class BlockChecker {
 public:
  /// The block must outlive the checker.
  static std::unique_ptr<BlockChecker> of(const Block& block, Cycle watchdog);
  virtual ~BlockChecker() = default;

  /// Checks the pins as sampled just before a rising edge. Throws Diverged, unless it only counts.
  void check(const BlockPins& pins);

  /// Whether a read, or a pixel of this frame or an earlier one, still awaits its result.
  [[nodiscard]] virtual bool awaits(std::uint64_t frame) const = 0;
  [[nodiscard]] const FramePlace& place() const { return place_; }
  /// Adds the bins that were hit, and with `planned` the others too.
  void add_coverage_to(Coverage& coverage, bool planned) const { plan_.add_to(coverage, planned); }

  /// With this, it counts mismatches and goes on. That shows how well the settings fit.
  std::optional<std::uint64_t> mismatches;
  std::uint64_t dropped_reads = 0;  ///< The results moved on before these were answered.
  bool has_compared = false;
  /// What it expected in the last cycle: a first pixel, counts, or minima and then maxima.
  std::vector<std::uint64_t> expected;
  std::vector<Pixel> output;  ///< The DUT's results for the pixels that asked to keep theirs.
  Table results;              ///< The DUT's latest counts, or its minima and maxima.

 protected:
  BlockChecker(const Block& block, Cycle watchdog);

  virtual void compare(const BlockPins& pins) = 0;

  /// Reports a mismatch. `describe` returns it, and is called only if it is needed.
  void fail(const auto& describe) {
    if (!mismatches) throw Diverged(describe());
    ++*mismatches;
  }
  /// Whether `actual` is `exact`, held within so many bits, or wrapped where that is allowed.
  [[nodiscard]] bool is_right(std::uint64_t actual, model::Sum exact, unsigned bits) const;
  static std::uint64_t clamped(model::Sum exact, unsigned bits);
  /// " of component 2", or nothing if there is only one.
  [[nodiscard]] std::string of_component(unsigned component) const;
  /// "(12, 200, 7)".
  static std::string text_of(const Pixel& pixel, std::size_t components);

  const Block& block_;
  Cycle watchdog_;
  Cycle last_activity_ = 0;
  FramePlace place_;
  bool in_frame_ = false;
  Crosses plan_;

 private:
  void cover_traffic(const BlockPins& pins);

  Cross& traffic_;
  Cycle last_input_ = 0;
  bool in_line_ = false;
  Cycle offered_since_ = 0;
};

}  // namespace glimu
