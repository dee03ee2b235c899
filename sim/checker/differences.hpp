// Compares the DUT's outputs with the expected ones, and describes a mismatch in words.
#pragma once

#include <bit>

#include "checker/divergence.hpp"
#include "checker/monitor.hpp"

namespace glimu {

constexpr Port::Channel first_of(Channels channels) {
  return static_cast<Port::Channel>(std::countr_zero(channels));
}

/// The unit's own side of a channel's handshake.
const Port& handshake_port(Port::Channel channel);
inline std::string handshake_signal(Port::Channel channel) {
  return std::string(handshake_port(channel).name);
}

/// "the unit hangs: `what` in 1,000 cycles".
std::string hangs(std::string_view what, Cycle cycles);

/// The first pixel of a beat, as the source of a mismatch.
BeatPlace first_pixel(const model::Beat& beat);

/// Whether two output beats are the same, ignoring the data of empty lanes.
bool same_beat(const Outputs& expected, const Outputs& actual, unsigned lanes);

/// Describes how an output beat differs from the next expected one. They must differ.
Divergence wrong_beat(Cycle cycle, const model::Datapath& datapath, const Outputs& actual,
                      unsigned lanes);

/// Describes how a response differs from the expected one. They must differ.
Divergence wrong_response(Cycle cycle, const Access& access, const Response& expected,
                          const Response& actual);

/// Whether the output's beat has a pixel in each lane, and no flag.
bool is_plain_beat(const Outputs& pins, unsigned lanes);

/// The beats that were outstanding before a run of plain beats.
struct RunStart {
  std::size_t outstanding;
  std::uint64_t number;  ///< The number of the first of them.

  static RunStart of(const model::Datapath& unit) {
    return {unit.outstanding().size(),
            unit.outstanding().empty() ? 0 : unit.outstanding().front().number};
  }
};

/// Throws Diverged if the output of such a run is not as expected. The monitor has not seen it yet.
void check_run(const Monitor& pins, std::span<const Pixel> input, RunStart start,
               const Pixel* expected, const Pixel* actual);

}  // namespace glimu
