// glPushAttrib and glPopAttrib, for the state of the pixel path and of the frame buffer.
#include "gl/context.hpp"

namespace glimu::gl {
namespace {

using Restorer = std::function<void()>;

template <typename Value>
Restorer saved(Value& place) {
  return [&place, value = place] { place = value; };
}

void save_enables(Context& gl, std::vector<Restorer>& restorers) {
  for (const Enum capability : kImagingCapabilities) {
    restorers.emplace_back([&gl, capability, enabled = gl.is_enabled(capability)] {
      if (gl.is_enabled(capability) != enabled) gl.enable(capability, enabled);
    });
  }
}

void save_transfer(Context& gl, std::vector<Restorer>& restorers) {
  restorers.push_back(saved(gl.pixels.transfer.first));
  for (const Enum name : {GL_MAP_COLOR, GL_INDEX_SHIFT, GL_INDEX_OFFSET})
    restorers.emplace_back([&gl, name, value = gl.get(name)[0]] { gl.set_transfer(name, value); });
}

void save_stages(Stages& stages, std::vector<Restorer>& restorers) {
  for (const Enum first : {GL_POST_CONVOLUTION_RED_SCALE, GL_POST_COLOR_MATRIX_RED_SCALE}) {
    for (Enum name = first; name < first + 2 * kComponentCount; ++name)
      restorers.push_back(saved(*stages.later_scale(name)));
  }
  for (Enum table = GL_COLOR_TABLE; table <= GL_POST_COLOR_MATRIX_COLOR_TABLE; ++table) {
    for (const Enum name : {GL_COLOR_TABLE_SCALE, GL_COLOR_TABLE_BIAS})
      restorers.push_back(saved(stages.tables.vector(table, name)));
  }
  for (Enum filter = GL_CONVOLUTION_1D; filter <= GL_SEPARABLE_2D; ++filter) {
    for (const Enum name :
         {GL_CONVOLUTION_BORDER_COLOR, GL_CONVOLUTION_FILTER_SCALE, GL_CONVOLUTION_FILTER_BIAS})
      restorers.push_back(saved(stages.filters.vector(filter, name)));
    const double mode = stages.filters.parameter(filter, GL_CONVOLUTION_BORDER_MODE)[0];
    restorers.emplace_back([&stages, filter, mode] {
      stages.filters.set_border_mode(filter, GL_CONVOLUTION_BORDER_MODE, mode);
    });
  }
}

}  // namespace

void Context::push_attributes(std::uint32_t mask) {
  constexpr std::size_t kDepth = 64;
  require(attribute_stack_.size() < kDepth, GL_STACK_OVERFLOW);
  std::vector<Restorer> restorers;
  if ((mask & (GL_ENABLE_BIT | GL_PIXEL_MODE_BIT)) != 0) save_enables(*this, restorers);
  if ((mask & GL_PIXEL_MODE_BIT) != 0) {
    save_transfer(*this, restorers);
    if (stages.port.present()) save_stages(stages, restorers);
  }
  if ((mask & GL_TRANSFORM_BIT) != 0)
    restorers.emplace_back(
        [this, mode = stages.matrices.mode()] { stages.matrices.set_mode(mode); });
  if ((mask & GL_CURRENT_BIT) != 0) restorers.push_back(saved(frame_buffer.raster));
  if ((mask & GL_COLOR_BUFFER_BIT) != 0) restorers.push_back(saved(frame_buffer.clear_value));
  attribute_stack_.emplace_back([restorers = std::move(restorers)] {
    for (const Restorer& restore : restorers) restore();
  });
}

void Context::pop_attributes() {
  require(!attribute_stack_.empty(), GL_STACK_UNDERFLOW);
  attribute_stack_.back()();
  attribute_stack_.pop_back();
}

}  // namespace glimu::gl
