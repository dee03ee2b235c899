// Turns the name of a configuration into a description, which is all that lower layers get.
#pragma once

#include <map>

#include "script/command.hpp"
#include "testbench/setup.hpp"

namespace glimu {

inline constexpr const char* kDefaultConfig = "default";
/// The default for a job that uses the stages.
inline constexpr const char* kFullConfig = "full";

/// The unit with a description's name, but for `changes`. Throws InputError if there is no such
/// configuration, or if the result is illegal.
Description describe(const std::string& name, ParameterValues changes = {});
/// The unit with these sizes, as a change to `default` or `full`.
Description describe(const Config& sizes);

/// Gives the setup of each job, which may be for another configuration than the user has named.
class Resolver {
 public:
  Setup asked{.unit = describe(kDefaultConfig)};
  ParameterValues parameters{};  ///< From -G. They also change a script's configuration.
  bool has_own_sizes = false;    ///< As with `--config auto`.
  std::string timing_changes{};  ///< In the form that `--timing` takes.
  /// The user has chosen neither a configuration nor the RTL, and the RTL at hand has a pipeline.
  bool config_is_open = false;
  bool writes_stimulus = false;  ///< Cases will be generated for the setups.
  bool may_probe = true;  ///< False if the RTL is known to hang, so its timing is not measured.

  /// Whether the timing constants are measured on the RTL. If so, the `setup` functions may build
  /// and run it.
  [[nodiscard]] bool probes() const;

  [[nodiscard]] Setup setup() const { return setup_for(asked.unit); }
  [[nodiscard]] Setup setup_for(const Description& unit) const;
  /// With the `config` and `seed` that a script asks for, as a reproducer does.
  [[nodiscard]] Setup setup_for(const script::Script& script) const;

  mutable std::map<std::string, TimingConstants> measured{};  ///< So far, by configuration.
};

}  // namespace glimu
