// What happens to a pixel between unpacking and the hardware: scale, bias and maps.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "gl/types.hpp"
#include "glimu/pixel.hpp"

namespace glimu::gl {

inline constexpr std::array<Enum, kComponentCount> kScaleNames{GL_RED_SCALE, GL_GREEN_SCALE,
                                                               GL_BLUE_SCALE, GL_ALPHA_SCALE};
inline constexpr std::array<Enum, kComponentCount> kBiasNames{GL_RED_BIAS, GL_GREEN_BIAS,
                                                              GL_BLUE_BIAS, GL_ALPHA_BIAS};

/// Truncates toward minus infinity, and saturates to [-2, 2). NaN becomes 0.
Fixed to_fixed(double value);

/// Converts a float to an integer parameter, as GL does.
std::int32_t nearest_integer(double value);

class PixelTransfer {
 public:
  static constexpr std::int32_t kMaxMapSize = 65536;

  /// glPixelTransfer.
  void set(Enum name, double value);
  /// The value for glGet, if the name is pixel transfer state.
  [[nodiscard]] std::optional<double> get(Enum name) const;
  [[nodiscard]] bool maps_color() const { return map_color_; }

  /// Throws if glPixelMap would refuse these.
  static void check_map(Enum map, std::int32_t size);
  /// glPixelMap, with colours from 0 to 1.
  void set_map(Enum map, std::span<const double> values);

  [[nodiscard]] Fixed color(unsigned component, double value) const;
  [[nodiscard]] Pixel index(double value) const;

  ScaleBias first;

 private:
  // Shared, so that a copy for one image costs little.
  using Map = std::shared_ptr<const std::vector<double>>;

  bool map_color_ = false;
  std::int32_t index_shift_ = 0;
  std::int32_t index_offset_ = 0;
  Map zero_ = std::make_shared<std::vector<double>>(1);
  std::array<Map, kComponentCount> index_maps_{zero_, zero_, zero_, zero_};
  std::array<Map, kComponentCount> color_maps_ = index_maps_;
};

}  // namespace glimu::gl
