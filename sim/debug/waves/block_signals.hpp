// The `model` scope of a single block's waveform: the input's place, and what the checker expects.
#pragma once

#include "checker/block_checker.hpp"
#include "waves/wave_file.hpp"

namespace glimu::waves {

/// The signals' names, in the order of the checker's `expected`.
std::vector<std::string> expected_names(const Block& block);

class BlockSignals {
 public:
  BlockSignals(WaveFile& file, const Block& block);

  /// The checker is null after a failure.
  void write(const BlockChecker* checker);

 private:
  struct Wire {
    Signal signal;
    unsigned width;
    std::string written{};
  };

  WaveFile& file_;
  std::vector<Wire> wires_;  // the frame, x and y, and then the expected values
};

}  // namespace glimu::waves
