// A unit as a bus master meets it: pins and a clock. The model is one, and so is the RTL.
#pragma once

#include <limits>
#include <span>

#include "core/pins.hpp"
#include "glimu/transfer.hpp"

namespace glimu::model {

inline constexpr Cycle kNever = std::numeric_limits<Cycle>::max();

class Target {
 public:
  virtual ~Target() = default;

  /// This cycle's outputs. No output follows an input, so they are known before the inputs are.
  [[nodiscard]] virtual const Outputs& outputs() const = 0;
  /// Ends the cycle, with these inputs at its closing edge.
  virtual void tick(const Inputs& inputs) = 0;

  /// A short cut for ticks with `inputs`, which offer a plain beat and nothing else, and with the
  /// next of `pixels` in each. It stops before any output but the stream's data would change, and
  /// may decline. Beats that leave are stored at `output`. Returns the cycles run.
  virtual std::size_t stream(const Inputs& inputs, std::span<const Pixel> pixels,
                             Pixel* output) = 0;
  /// A short cut for up to `most` ticks like the last, in which nothing moved. Returns the cycles
  /// run, in which nothing happened either.
  virtual Cycle rest(Cycle /*most*/) { return 0; }

  /// Whether a beat may still come out, although the timing rules say that none will.
  [[nodiscard]] virtual bool may_have_output() const { return false; }
  /// Whether beats and accesses should keep out of each other's way for now.
  [[nodiscard]] virtual bool crowded() const { return false; }
};

}  // namespace glimu::model
