// A Verilated unit, seen through its ports alone. Each build of the RTL is a shared library
// with this interface, so that other RTL needs no other part of the program to be rebuilt.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/pins.hpp"

namespace glimu {

class Rtl {
 public:
  virtual ~Rtl() = default;

  /// The name of the top module.
  [[nodiscard]] virtual std::string_view top() const = 0;
  [[nodiscard]] virtual unsigned lanes() const = 0;

  /// The storage of one of the top's ports, for a block, which has other pins than a unit.
  [[nodiscard]] virtual void* port(std::string_view /*name*/) { return nullptr; }

  /// Makes the inputs what the DUT's ports can carry: it may lack some, or have short addresses.
  virtual void fit(Inputs& /*inputs*/) const {}
  virtual void drive(const Inputs& inputs) = 0;
  /// Sets the clock, lets the design settle, and gives its outputs. Every clock edge advances time.
  /// Returns false once the design has ended the simulation.
  virtual bool evaluate(bool clock, Outputs& outputs) = 0;

  /// Runs whole cycles with the inputs as driven, except that each takes the next beat of `pixels`,
  /// and stores each cycle's `m_axis_tdata` at `output`. It stops before the first cycle in which
  /// any other relevant output differs from `outputs`. Returns the cycles run, and updates
  /// `outputs` unless that is 0.
  virtual std::size_t stream(std::span<const Pixel> pixels, Pixel* output, Outputs& outputs) = 0;

  /// Runs the design's `final` blocks, which may have checks of their own.
  virtual void finish() = 0;

  /// Why the design ended the simulation, such as a failed assertion. Empty if it has not.
  [[nodiscard]] virtual std::string_view stopped() const = 0;

  /// VCD text for what changed since the last call; the first call gives the declarations too.
  /// Only a traced build has any.
  virtual std::string_view dump() = 0;

  /// Writes Verilator's coverage counts. Only a coverage build has any.
  virtual void write_coverage(const char* path) = 0;
};

struct RtlStart {
  std::uint32_t seed;  ///< For the random initial state.
  std::vector<std::string> plusargs;
  std::string base;  ///< The base folder for its sources' relative paths.
  bool muted;        ///< What it prints is dropped, as in a rerun.
};

/// A library's one exported function. The number in its name rises whenever this interface changes.
using RtlFactory = Rtl*(const RtlStart& start);
inline constexpr const char* kRtlFactoryName = "glimu_create_rtl_5";

}  // namespace glimu
