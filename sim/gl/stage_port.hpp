// The stages' limits and number formats, which the groups of commands share.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gl/formats.hpp"
#include "requests/unit.hpp"

namespace glimu::gl {

/// Gives the pixels of a table or a filter, row by row, without any transfer operation.
using ImageSource = std::function<std::vector<Rgba>(Size)>;

/// The components that a table or a filter of this format acts on.
Components acts_on(const InternalFormat& format);
/// The values that such a table or filter stores for a pixel, in those components.
Rgba kept_by(const InternalFormat& format, const Rgba& pixel);

class StagePort {
 public:
  StagePort(Unit& target, const Limits& limits) : unit(target), limits_(limits) {}

  [[nodiscard]] bool present() const { return limits_.stages.has_value(); }
  /// Throws Unsupported if the unit has no stages.
  void require_stages() const;
  /// Also throws Unsupported if the unit has no stages.
  [[nodiscard]] const StageConfig& config() const;
  [[nodiscard]] unsigned frac_bits() const { return limits_.frac_bits; }

  /// The exclusive upper limit of the range of coefficients and values.
  [[nodiscard]] double limit() const;
  [[nodiscard]] bool fits(const Rgba& numbers) const;
  /// Rounds to the nearest coefficients. Warns of `what` if one must be saturated.
  Factors factors_of(const Rgba& numbers, std::string_view what);
  [[nodiscard]] double number_in(std::uint32_t word) const;
  void warn_out_of_range(std::string_view what);

  Unit& unit;
  std::vector<std::string> warnings;

 private:
  Limits limits_;
};

}  // namespace glimu::gl
