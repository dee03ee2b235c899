#include "gl/stages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "glimu/stage_registers.hpp"

namespace glimu::gl {
namespace {

constexpr std::array<std::string_view, 3> kScaleWords{"the scale and bias",
                                                      "the post-convolution scale and bias",
                                                      "the post-color-matrix scale and bias"};

}  // namespace

bool is_stage_name(Enum name) {
  const auto within = [=](Enum first, Enum last) { return name >= first && name <= last; };
  return within(GL_CONVOLUTION_1D, GL_POST_CONVOLUTION_ALPHA_BIAS) ||
         within(GL_COLOR_MATRIX, GL_POST_COLOR_MATRIX_ALPHA_BIAS) ||
         within(GL_COLOR_TABLE, GL_COLOR_TABLE_INTENSITY_SIZE) || name == GL_TRANSPOSE_COLOR_MATRIX;
}

bool* Stages::enabled(Enum capability) {
  bool* flag = tables.enabled(capability);
  return flag != nullptr ? flag : filters.enabled(capability);
}

// Each stage's four scales, and then its four biases, have consecutive names.
double* Stages::later_scale(Enum name) {
  constexpr std::array<Enum, 2> kFirstNames{GL_POST_CONVOLUTION_RED_SCALE,
                                            GL_POST_COLOR_MATRIX_RED_SCALE};
  for (std::size_t i = 0; i < kFirstNames.size(); ++i) {
    const Enum place = name - kFirstNames[i];
    if (place < kComponentCount) return &later_scales_[i].scale[place];
    if (place < 2 * kComponentCount) return &later_scales_[i].bias[place - kComponentCount];
  }
  return nullptr;
}

Size Stages::size_after(Size size, int dimensions) const {
  const Filters::Filter* filter = filters.acting_on(dimensions);
  if (filter == nullptr) return size;
  size.check();
  if (filter->border_mode != GL_REDUCE) return size;
  return {std::max(size.width - filter->taps().width + 1, 0),
          std::max(size.height - filter->taps().height + 1, 0)};
}

bool Stages::act_on(int dimensions) const {
  return tables.acting() != 0 || filters.acting_on(dimensions) != nullptr ||
         matrices.color() != kIdentity || later_scales_[1] != ScaleBias();
}

template <typename Setting>
void Stages::update(std::optional<Setting>& sent, const Setting& wanted) {
  if (sent != wanted) port.unit.execute(sent.emplace(wanted));
}

bool Stages::prepare_scale(unsigned index, const ScaleBias& wanted) {
  if (wanted == ScaleBias()) return false;
  const std::string what = fmt::format("a factor of {}", kScaleWords[index]);
  update(scales_[index],
         {index, port.factors_of(wanted.scale, what), port.factors_of(wanted.bias, what)});
  return true;
}

bool Stages::prepare_matrix() {
  const Matrix& matrix = matrices.color();
  if (matrix == kIdentity) return false;
  request::SetMatrix wanted{};
  for (unsigned row = 0; row < kComponentCount; ++row) {
    wanted.rows[row] =
        port.factors_of({matrix[row], matrix[4 + row], matrix[8 + row], matrix[12 + row]},
                        "an element of the colour matrix");
  }
  update(matrix_, wanted);
  return true;
}

void Stages::prepare_filter(Size size, const Filters::Filter* filter) {
  if (filter == nullptr) return update(convolution_, {});
  constexpr std::uint32_t kMostRows = reg::kLastRowValue.mask() + 1;
  if (std::cmp_greater(size.width, port.config().max_line) ||
      std::cmp_greater(size.height, kMostRows)) {
    throw Unsupported(fmt::format(
        "an image of {} x {} is too large to filter: this configuration takes lines of up to {} "
        "pixels, and up to {} lines",
        size.width, size.height, port.config().max_line, kMostRows));
  }
  if (std::exchange(loaded_definition_, filter->definitions) != filter->definitions)
    convolution_.reset();
  const bool constant = filter->border_mode == GL_CONSTANT_BORDER;
  update(
      convolution_,
      {filter->number, filter->border_mode != GL_REDUCE, filter->border_mode == GL_REPLICATE_BORDER,
       constant ? port.factors_of(filter->border_color, "the border colour") : Factors{}});
  update(frame_, {static_cast<std::uint32_t>(size.width), static_cast<std::uint32_t>(size.height)});
}

void Stages::prepare(Size size, int dimensions, const ScaleBias& first) {
  if (!port.present()) return;
  const Filters::Filter* filter = filters.acting_on(dimensions);
  prepare_filter(size, filter);
  const std::array<ScaleBias, 3> scales{first, filter != nullptr ? later_scales_[0] : ScaleBias(),
                                        later_scales_[1]};
  request::EnableStages enables{.tables = tables.acting(), .matrix = prepare_matrix()};
  for (unsigned index = 0; index < scales.size(); ++index)
    enables.scales |= prepare_scale(index, scales[index]) ? 1U << index : 0;
  update(enables_, enables);
}

void Stages::check_for_overflow(int dimensions) {
  if (enables_->scales == 0 && !enables_->matrix && convolution_->filter == 0) return;
  const std::uint32_t overflows = reg::kStageStatusOverflow.get(
      std::get<Response>(port.unit.execute(request::TakeStatus{})).data);
  // Saturation just before the final clamp does not change the result.
  if (!act_on(dimensions)) return;
  const std::array stages{kScaleWords[0], std::string_view("the convolution"), kScaleWords[1],
                          std::string_view("the colour matrix"), kScaleWords[2]};
  for (unsigned bit = 0; bit < stages.size(); ++bit) {
    if (contains(overflows, bit))
      port.warn_out_of_range(fmt::format("a result of {}", stages[bit]));
  }
}

}  // namespace glimu::gl
