// The test plan's bins for the input stream: its runs, its bytes and its values.
#pragma once

#include "checker/cross.hpp"
#include "checker/monitor.hpp"
#include "core/register_file.hpp"

namespace glimu {

class BeatCoverage {
 public:
  BeatCoverage(Crosses& plan, const Goal& goal);

  /// `registers` holds the settings after all writes so far.
  void note(const Monitor& pins, const model::RegisterFile& registers);
  void note_run(std::size_t beats);
  /// How many beats have just been accepted back to back.
  [[nodiscard]] std::uint64_t unbroken() const { return unbroken_; }

 private:
  static constexpr unsigned kLongestRepeat = 5;

  void note_lengths();
  void note_bytes(const Inputs& pins);
  void note_repeat(const Monitor& pins);
  void note_deciding_bits(Fixed value, std::uint32_t width, IndexRule rule);
  void note_range(Fixed value);

  Config config_;
  Cross &streams_, &bytes_, &beats_, &sinks_, &widths_, &repeats_, &bits_;

  std::uint64_t unbroken_ = 0;
  std::uint64_t packet_ = 0;  // beats since the last `tlast`
  Cycle last_stall_ = 0;
  std::array<std::pair<Cycle, Pixel>, kLongestRepeat> recent_{};
  std::size_t counted_ = 0;
  std::optional<std::array<Fixed, 2>> red_range_;  // unknown after a run, which is not sampled
};

}  // namespace glimu
