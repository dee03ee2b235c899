// Faults that are planted on the pins of right RTL, and so need no build of their own.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "checker/divergence.hpp"
#include "testing.hpp"

namespace glimu::test {

/// What a fault can act on.
struct Past {
  using Counts = std::array<unsigned, Port::kReset>;

  std::int64_t cycle;   ///< As reports count them.
  Inputs in;            ///< The master's, in this very cycle.
  Counts unit_moved{};  ///< The handshakes so far on each channel, as the RTL saw them.
  Counts moved{};       ///< The same, as the master saw them.
  unsigned resets = 0;  ///< Edges with `aresetn` low, since power-on.
};

struct PinBug {
  std::function<void(const Past&, Outputs&)> outputs;  ///< On their way to the master.
  std::function<void(const Past&, Inputs&)> inputs;    ///< On their way to the RTL.
};

/// Whether the bench may take its short cut through plain beats at full rate.
enum class Stepping { kInRuns, kEachCycle };

/// Runs a job on the setup's RTL with a fault on its pins, under the setup's judge.
std::optional<Divergence> run_injected(const Setup& setup, const PinBug& fault, const Job& job,
                                       Stepping stepping = Stepping::kInRuns);

/// "m_axis_tlast at 12", or nothing.
std::string place(const std::optional<Divergence>& found);
/// Its sentence, or nothing.
std::string problem(const std::optional<Divergence>& found);

}  // namespace glimu::test
