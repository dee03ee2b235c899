// The description of the DUT. It is resolved once, from the command line or a script, and passed
// down.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/parameters.hpp"
#include "core/target.hpp"
#include "glimu/config.hpp"
#include "glimu/timing.hpp"

namespace glimu {

struct Block;
class Comparator;
class CoverGroup;
class Crosses;
struct Description;
struct Goal;

namespace cases {
enum class Level;
struct Family;
struct Pick;
}  // namespace cases

/// In place of a configuration's name: the RTL keeps its own sizes, and glimu reads them.
inline constexpr const char* kAutoConfig = "auto";

/// One of the top's Verilog parameters.
struct Parameter {
  std::string name;
  std::uint32_t value;
};

/// All that differs from one top module to another. Each kind has a file in sim/kinds.
class UnitKind {
 public:
  virtual ~UnitKind() = default;

  // The hardware.
  [[nodiscard]] virtual std::string_view top() const = 0;
  [[nodiscard]] virtual std::vector<Parameter> parameters(const Config& config) const = 0;
  /// Whether it has the stages for GL's colour tables, convolution and matrix. If so, it pads
  /// frames.
  [[nodiscard]] virtual bool has_stages() const = 0;

  // The stimulus.
  /// The folders of an installation that have its conformance scripts.
  [[nodiscard]] virtual std::vector<std::string> script_folders() const = 0;
  /// A family's index in this list seeds its cases, so add new ones at the end.
  [[nodiscard]] virtual std::vector<cases::Family> families(const Description& unit) const = 0;
  [[nodiscard]] virtual cases::Pick case_of_seed(std::uint32_t seed,
                                                 const Config& config) const = 0;
  /// What a level does not check, one sentence for each item.
  [[nodiscard]] virtual std::vector<std::string> not_checked(cases::Level level,
                                                             const Description& unit) const = 0;

  /// Adds every bin of functional coverage that a run should hit. For `count_bits`, see Goal.
  virtual void plan_coverage(std::map<std::string, bool>& coverage, const Description& unit,
                             unsigned count_bits) const = 0;
};

/// A kind with the data sheets' streams and register bus.
class BusKind : public UnitKind {
 public:
  /// Without the clock.
  [[nodiscard]] virtual std::span<const Port> inputs() const = 0;
  [[nodiscard]] virtual std::span<const Port> outputs() const = 0;

  // The model: alone, and as each of the checker's two comparators.
  [[nodiscard]] virtual std::unique_ptr<model::Target> model(const Description& unit) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Comparator> lockstep(const Description& unit) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Comparator> scoreboard(const Description& unit,
                                                               Cycle watchdog,
                                                               std::uint32_t overtake) const = 0;

  [[nodiscard]] virtual std::vector<std::unique_ptr<CoverGroup>> cover_groups(
      Crosses& plan, const Goal& goal) const = 0;
};

struct Description {
  /// With the timing of glimu's own RTL.
  Description(std::string config_name, const UnitKind& unit_kind, const Config& sizes)
      : name(std::move(config_name)), kind(&unit_kind), config(sizes), timing(timing_of(sizes)) {}

  /// As a script has it: a configuration, and the parameters that differ, as in "small LANES=2".
  std::string name;
  const UnitKind* kind;
  Config config;
  /// The timing that lockstep requires of the DUT, and that the stimulus is written for.
  TimingConstants timing;
  /// If the RTL keeps its own sizes: the only parameters that are set in it.
  std::optional<ParameterValues> own_sizes{};
  /// Null for a unit. A single block has this in place of `config` and `timing`.
  std::shared_ptr<const Block> block{};

  [[nodiscard]] const BusKind& bus_kind() const { return dynamic_cast<const BusKind&>(*kind); }

  /// The named configuration that it starts from.
  [[nodiscard]] std::string base() const { return name.substr(0, name.find(' ')); }
  /// The --config and -G options that give it, each after a space.
  [[nodiscard]] std::string options(bool every_parameter = false) const;
  /// The same for all descriptions that can share a build of the RTL.
  [[nodiscard]] std::string build_name() const;
  [[nodiscard]] std::vector<Parameter> parameters() const { return kind->parameters(config); }
};

}  // namespace glimu
