// The GL state of the pipeline's stages. It updates the unit's registers before each image.
#pragma once

#include "gl/color_tables.hpp"
#include "gl/filters.hpp"
#include "gl/matrices.hpp"
#include "gl/pixel_transfer.hpp"

namespace glimu::gl {

/// Whether a name refers to state that only a pipeline has.
bool is_stage_name(Enum name);

class Stages {
 public:
  Stages(Unit& unit, const Limits& limits, const Rules& rules, const StorageModes& pack)
      : port(unit, limits), tables(port, pack), filters(port, rules, pack) {}

  /// The enable flag of a table or a filter, or null for any other capability.
  bool* enabled(Enum capability);
  /// A scale or a bias that comes after the convolution or the matrix, or else null.
  double* later_scale(Enum name);

  /// An image's output size.
  [[nodiscard]] Size size_after(Size size, int dimensions) const;
  /// Whether any stage after the first scale and bias acts on such images.
  [[nodiscard]] bool act_on(int dimensions) const;

  /// Sets the unit up for an image. `first` is the unit's share of the first scale and bias. Throws
  /// Unsupported if the image is too large to filter.
  void prepare(Size size, int dimensions, const ScaleBias& first);
  /// The same for a raw stream of pixels, which is not filtered, just as a 3D texture is not.
  void prepare_for_stream() { prepare({}, 3, {}); }
  /// After that image, warns of each stage in which a value has saturated.
  void check_for_overflow(int dimensions);

  StagePort port;
  ColorTables tables;
  Filters filters;
  Matrices matrices;

 private:
  template <typename Setting>
  void update(std::optional<Setting>& sent, const Setting& wanted);
  bool prepare_scale(unsigned index, const ScaleBias& wanted);
  bool prepare_matrix();
  void prepare_filter(Size size, const Filters::Filter* filter);

  std::array<ScaleBias, 2> later_scales_;

  // The unit's current settings. They are not written again, so that draws can run back to back.
  std::optional<request::EnableStages> enables_{std::in_place};
  std::array<std::optional<request::SetScale>, 3> scales_;
  std::optional<request::SetMatrix> matrix_;
  std::optional<request::Convolve> convolution_{std::in_place};
  std::uint64_t loaded_definition_ = 0;
  std::optional<request::SetFrame> frame_;
};

}  // namespace glimu::gl
