// The data sheets' parameters, and their ranges.
#pragma once

#include <map>
#include <span>
#include <string>

#include "glimu/config.hpp"

namespace glimu {

/// Values by their Verilog names.
using ParameterValues = std::map<std::string, std::uint32_t, std::less<>>;

struct ParameterRange {
  enum Owner { kBoth, kTop, kPipeline };

  std::string_view name;
  Owner owner;
  std::uint32_t least, most;
  bool is_power_of_two;
  std::uint32_t& (*in)(Config& config);

  [[nodiscard]] bool belongs_to(const Config& config) const {
    return owner == kBoth || (owner == kPipeline) == config.stages.has_value();
  }
  [[nodiscard]] std::uint32_t of(Config config) const { return in(config); }
  [[nodiscard]] bool allows(std::uint64_t value) const;
  /// "FRAC_BITS must be 2 to 30".
  [[nodiscard]] std::string rule() const;
};

/// In the order of the data sheets.
std::span<const ParameterRange> parameter_ranges();

/// Null if neither top has such a parameter.
const ParameterRange* find_parameter(std::string_view name);

/// Throws std::invalid_argument, with the rule that is broken.
void check_config(const Config& config);

/// Throws std::invalid_argument if the result is illegal, or if its top lacks a parameter.
Config with_values(Config config, const ParameterValues& values);

}  // namespace glimu
