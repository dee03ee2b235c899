// A unit as a bus master sees it: pins and a clock. Both the model and the RTL implement this.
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

  /// This cycle's outputs. None depends combinationally on an input, so they are known first.
  [[nodiscard]] virtual const Outputs& outputs() const = 0;
  /// Ends the cycle, with these inputs at its closing edge.
  virtual void tick(const Inputs& inputs) = 0;

  /// A fast path for a run of ticks. `inputs` offer a plain beat and nothing else, and each cycle
  /// takes the next beat of `pixels`. It stops before any output other than the stream's data would
  /// change, and may run no cycle at all. Output beats are stored at `output`. Returns the cycles
  /// run.
  virtual std::size_t stream(const Inputs& inputs, std::span<const Pixel> pixels,
                             Pixel* output) = 0;
  /// A fast path for idle time: repeats the last tick, which had no handshake, up to `most` times
  /// while nothing happens. Returns the cycles run.
  virtual Cycle rest(Cycle /*most*/) { return 0; }

  /// Whether a beat may still come out, although the timing rules say that none will.
  [[nodiscard]] virtual bool may_have_output() const { return false; }
  /// Whether the masters should stop overlapping beats and accesses for now.
  [[nodiscard]] virtual bool crowded() const { return false; }
  /// Whether accepted beats may still wait at its input, where an access can overtake them.
  [[nodiscard]] virtual bool holds_beats() const { return false; }
};

}  // namespace glimu::model
