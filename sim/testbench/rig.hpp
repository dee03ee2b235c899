// What a simulation is made of: a driver, a DUT or a model, and any checker.
#pragma once

#include <memory>

#include "checker/divergence.hpp"
#include "testbench/probe.hpp"
#include "testbench/setup.hpp"

namespace glimu {

using CallLabel = std::shared_ptr<const request::Label>;

/// See Simulation's functions of the same names.
class Rig {
 public:
  virtual ~Rig() = default;

  virtual Reply execute(const Request& request, const CallLabel& call) = 0;
  /// Fills in the pixel, and its call if that was an earlier one.
  virtual void blame(Divergence& divergence) const = 0;
  /// How many idle cycles end a run, to catch stray output.
  [[nodiscard]] virtual Cycle quiet_cycles() const = 0;
  virtual void coast(Cycle cycles) = 0;

  [[nodiscard]] virtual Cycle now() const = 0;
  [[nodiscard]] virtual Cycle last_input() const { return 0; }
  [[nodiscard]] virtual std::uint64_t overlaps_cut() const { return 0; }
  [[nodiscard]] virtual std::string_view reset_style() const { return ""; }
  [[nodiscard]] virtual bool has_compared() const { return true; }
  virtual void add_coverage_to(Coverage& coverage) const = 0;
  [[nodiscard]] virtual Rtl* rtl() const = 0;
};

/// The failure of RTL that has ended the simulation.
Divergence ended(Cycle cycle, const Rtl& rtl);

/// For glimu_top and glimu_pipeline.
std::unique_ptr<Rig> unit_rig(const Setup& setup, const std::vector<Probe*>& probes,
                              std::optional<unsigned> count_bits);

/// For a single block. With `trace`, it checks nothing, and records the pins there.
std::unique_ptr<Rig> block_rig(const Setup& setup, const std::vector<Probe*>& probes,
                               std::vector<BlockPins>* trace = nullptr);

}  // namespace glimu
