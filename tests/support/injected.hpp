// Bugs that are injected on the pins of correct RTL, and so need no build of their own.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "checker/divergence.hpp"
#include "testing.hpp"

namespace glimu::test {

/// The state that an injected bug can depend on.
struct Past {
  using Counts = std::array<unsigned, Port::kReset>;

  std::int64_t cycle;   ///< As reports count them.
  Inputs in;            ///< The master's, in the current cycle.
  Counts unit_moved{};  ///< The handshakes so far on each channel, as the RTL saw them.
  Counts moved{};       ///< The same, as the master saw them.
  unsigned resets = 0;  ///< Edges with `aresetn` low, since power-on.
};

struct PinBug {
  std::function<void(const Past&, Outputs&)> outputs;  ///< On their way to the master.
  std::function<void(const Past&, Inputs&)> inputs;    ///< On their way to the RTL.
};

/// Whether the testbench may take its fast path through plain beats at full rate.
enum class Stepping { kInRuns, kEachCycle };

/// Runs a job on the setup's RTL with a bug injected on its pins, under the setup's checker.
std::optional<Divergence> run_injected(const Setup& setup, const PinBug& bug, const Job& job,
                                       Stepping stepping = Stepping::kInRuns);

/// "m_axis_tlast at 12", or nothing.
std::string place(const std::optional<Divergence>& found);
/// The description of the problem, or nothing.
std::string problem(const std::optional<Divergence>& found);

}  // namespace glimu::test
