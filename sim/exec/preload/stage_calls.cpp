// The colour table and convolution commands, which the unit serves in the host's place.
#include "preload/host_pixels.hpp"
#include "preload/queries.hpp"

namespace glimu::preload {
namespace {

bool is_proxy_table(Enum target) {
  return target >= GL_PROXY_COLOR_TABLE && target <= GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE;
}

// The images' format and type are the call's last numbers.
void load(UnitCall call) {
  Context* context = Context::current_for(call.name);
  if (context == nullptr) return;
  const bool compiling = context->lists.compiling();
  if (!compiling && refused_in_primitive()) return;
  const Enum format = call.data[0].format;
  const Enum type = call.data[0].type;
  call.numbers.insert(call.numbers.end(), {static_cast<double>(format), static_cast<double>(type)});
  context->errors.quietly([&] {
    for (ClientImage& image : call.data) image = image.unpacked(/*keep=*/compiling);
  });
  submit_to_unit(call);
}

// A copy runs `call` with the pixels that are in the read buffer when it executes.
void copy(const UnitCall& call, const Rectangle& area) {
  Context* current = Context::current_for(call.origin);
  if (current == nullptr) return;
  current->submit([call, area](Context& context) {
    if (is_proxy_table(static_cast<Enum>(call.numbers[0])))
      return context.errors.raise(GL_INVALID_ENUM, call.origin);
    const auto read_nothing = [] {
      const WithoutBuffer in_memory(Direction::kPack);
      float none = 0;
      host<"glReadPixels">(Int{0}, Int{0}, Int{0}, Int{0}, GL_RGBA, GL_FLOAT, &none);
    };
    if (!context.errors.accepted(read_nothing)) return;
    // The unit refuses a larger image without reading its pixels.
    constexpr std::int64_t kLargest = 1 << 20;
    UnitCall loading = call;
    context.errors.quietly([&] {
      const bool fits = std::int64_t{area.width} * area.height <= kLargest;
      loading.data = {read_frame_buffer(fits ? area : Rectangle{})};
    });
    loading.numbers.insert(loading.numbers.end(), {GL_RGBA, 1.0 * loading.data[0].type});
    context.run(loading);
  });
}

void set_parameter(std::string_view name, Enum target, Enum parameter, Enum type,
                   const void* values) {
  constexpr std::array kVectors{GL_COLOR_TABLE_SCALE, GL_COLOR_TABLE_BIAS,
                                GL_CONVOLUTION_BORDER_COLOR, GL_CONVOLUTION_FILTER_SCALE,
                                GL_CONVOLUTION_FILTER_BIAS};
  const Int count = std::ranges::count(kVectors, parameter) != 0 ? 4 : 1;
  submit_to_unit(
      {name, numbers(target, parameter), {ClientImage::of_numbers(type, values, count)}});
}

void read_separable(Enum target, Enum format, Enum type, Place row, Place column) {
  constexpr std::string_view kName = "glGetSeparableFilter";
  Context* context = Context::current_for(kName);
  if (context == nullptr || refused_in_primitive()) return;
  const Int width =
      ask(*context, "glGetConvolutionParameteriv", GL_SEPARABLE_2D, GL_CONVOLUTION_WIDTH);
  const auto layout =
      ClientImage{{width}, format, type, nullptr}.layout(host_modes(Direction::kPack));
  read_back(kName, numbers(target, format, type), row, layout ? layout->bytes() : 0, column);
}

}  // namespace

GLIMU_EXPORT void glColorTable(Enum target, Enum internal_format, Int width, Enum format, Enum type,
                               const void* data) {
  const ClientImage image{{width}, format, type, data};
  if (!is_proxy_table(target))
    return load({"glColorTable", numbers(target, internal_format, width), {image}});
  submit_to_unit({"glColorTable", numbers(target, internal_format, width, format, type), {image}},
                 /*for_proxy=*/true);
}
GLIMU_EXPORT void glColorSubTable(Enum target, Int start, Int count, Enum format, Enum type,
                                  const void* data) {
  load({"glColorSubTable", numbers(target, start, count), {{{count}, format, type, data}}});
}
GLIMU_EXPORT void glCopyColorTable(Enum target, Enum internal_format, Int x, Int y, Int width) {
  copy({"glColorTable", numbers(target, internal_format, width), {}, "glCopyColorTable"},
       {x, y, width, 1});
}
GLIMU_EXPORT void glCopyColorSubTable(Enum target, Int start, Int x, Int y, Int width) {
  copy({"glColorSubTable", numbers(target, start, width), {}, "glCopyColorSubTable"},
       {x, y, width, 1});
}
GLIMU_EXPORT void glColorTableParameteriv(Enum target, Enum name, const Int* values) {
  set_parameter("glColorTableParameteriv", target, name, GL_INT, values);
}
GLIMU_EXPORT void glColorTableParameterfv(Enum target, Enum name, const float* values) {
  set_parameter("glColorTableParameterfv", target, name, GL_FLOAT, values);
}
GLIMU_EXPORT void glGetColorTable(Enum target, Enum format, Enum type, void* data) {
  read_back("glGetColorTable", numbers(target, format, type), {data});
}
GLIMU_EXPORT void glGetnColorTable(Enum target, Enum format, Enum type, Int room, void* data) {
  read_back("glGetColorTable", numbers(target, format, type), {data, room});
}
GLIMU_EXPORT void glGetColorTableParameteriv(Enum target, Enum name, Int* values) {
  query("glGetColorTableParameteriv", target, name, values);
}
GLIMU_EXPORT void glGetColorTableParameterfv(Enum target, Enum name, float* values) {
  query("glGetColorTableParameterfv", target, name, values);
}

GLIMU_EXPORT void glConvolutionFilter1D(Enum target, Enum internal_format, Int width, Enum format,
                                        Enum type, const void* data) {
  load({"glConvolutionFilter1D",
        numbers(target, internal_format, width),
        {{{width}, format, type, data}}});
}
GLIMU_EXPORT void glConvolutionFilter2D(Enum target, Enum internal_format, Int width, Int height,
                                        Enum format, Enum type, const void* data) {
  load({"glConvolutionFilter2D",
        numbers(target, internal_format, width, height),
        {{{width, height}, format, type, data}}});
}
GLIMU_EXPORT void glSeparableFilter2D(Enum target, Enum internal_format, Int width, Int height,
                                      Enum format, Enum type, const void* row, const void* column) {
  load({"glSeparableFilter2D",
        numbers(target, internal_format, width, height),
        {{{width}, format, type, row}, {{height}, format, type, column}}});
}
GLIMU_EXPORT void glCopyConvolutionFilter1D(Enum target, Enum internal_format, Int x, Int y,
                                            Int width) {
  copy({"glConvolutionFilter1D",
        numbers(target, internal_format, width),
        {},
        "glCopyConvolutionFilter1D"},
       {x, y, width, 1});
}
GLIMU_EXPORT void glCopyConvolutionFilter2D(Enum target, Enum internal_format, Int x, Int y,
                                            Int width, Int height) {
  copy({"glConvolutionFilter2D",
        numbers(target, internal_format, width, height),
        {},
        "glCopyConvolutionFilter2D"},
       {x, y, width, height});
}
GLIMU_EXPORT void glConvolutionParameteri(Enum target, Enum name, Int value) {
  submit_to_unit({"glConvolutionParameteri", numbers(target, name, value)});
}
GLIMU_EXPORT void glConvolutionParameterf(Enum target, Enum name, float value) {
  submit_to_unit({"glConvolutionParameterf", numbers(target, name, value)});
}
GLIMU_EXPORT void glConvolutionParameteriv(Enum target, Enum name, const Int* values) {
  set_parameter("glConvolutionParameteriv", target, name, GL_INT, values);
}
GLIMU_EXPORT void glConvolutionParameterfv(Enum target, Enum name, const float* values) {
  set_parameter("glConvolutionParameterfv", target, name, GL_FLOAT, values);
}
GLIMU_EXPORT void glGetConvolutionFilter(Enum target, Enum format, Enum type, void* data) {
  read_back("glGetConvolutionFilter", numbers(target, format, type), {data});
}
GLIMU_EXPORT void glGetnConvolutionFilter(Enum target, Enum format, Enum type, Int room,
                                          void* data) {
  read_back("glGetConvolutionFilter", numbers(target, format, type), {data, room});
}
GLIMU_EXPORT void glGetSeparableFilter(Enum target, Enum format, Enum type, void* row, void* column,
                                       void* /*span*/) {
  read_separable(target, format, type, {row}, {column});
}
GLIMU_EXPORT void glGetnSeparableFilter(Enum target, Enum format, Enum type, Int row_room,
                                        void* row, Int column_room, void* column, void* /*span*/) {
  read_separable(target, format, type, {row, row_room}, {column, column_room});
}
GLIMU_EXPORT void glGetConvolutionParameteriv(Enum target, Enum name, Int* values) {
  query("glGetConvolutionParameteriv", target, name, values);
}
GLIMU_EXPORT void glGetConvolutionParameterfv(Enum target, Enum name, float* values) {
  query("glGetConvolutionParameterfv", target, name, values);
}

GLIMU_ALIAS(glColorTableSGI, glColorTable);
GLIMU_ALIAS(glCopyColorTableSGI, glCopyColorTable);
GLIMU_ALIAS(glColorTableParameterivSGI, glColorTableParameteriv);
GLIMU_ALIAS(glColorTableParameterfvSGI, glColorTableParameterfv);
GLIMU_ALIAS(glGetColorTableSGI, glGetColorTable);
GLIMU_ALIAS(glGetColorTableParameterivSGI, glGetColorTableParameteriv);
GLIMU_ALIAS(glGetColorTableParameterfvSGI, glGetColorTableParameterfv);
GLIMU_ALIAS(glColorTableEXT, glColorTable);
GLIMU_ALIAS(glColorSubTableEXT, glColorSubTable);
GLIMU_ALIAS(glCopyColorSubTableEXT, glCopyColorSubTable);
GLIMU_ALIAS(glGetColorTableEXT, glGetColorTable);
GLIMU_ALIAS(glGetColorTableParameterivEXT, glGetColorTableParameteriv);
GLIMU_ALIAS(glGetColorTableParameterfvEXT, glGetColorTableParameterfv);
GLIMU_ALIAS(glConvolutionFilter1DEXT, glConvolutionFilter1D);
GLIMU_ALIAS(glConvolutionFilter2DEXT, glConvolutionFilter2D);
GLIMU_ALIAS(glSeparableFilter2DEXT, glSeparableFilter2D);
GLIMU_ALIAS(glCopyConvolutionFilter1DEXT, glCopyConvolutionFilter1D);
GLIMU_ALIAS(glCopyConvolutionFilter2DEXT, glCopyConvolutionFilter2D);
GLIMU_ALIAS(glConvolutionParameteriEXT, glConvolutionParameteri);
GLIMU_ALIAS(glConvolutionParameterfEXT, glConvolutionParameterf);
GLIMU_ALIAS(glConvolutionParameterivEXT, glConvolutionParameteriv);
GLIMU_ALIAS(glConvolutionParameterfvEXT, glConvolutionParameterfv);
GLIMU_ALIAS(glGetConvolutionFilterEXT, glGetConvolutionFilter);
GLIMU_ALIAS(glGetSeparableFilterEXT, glGetSeparableFilter);
GLIMU_ALIAS(glGetConvolutionParameterivEXT, glGetConvolutionParameteriv);
GLIMU_ALIAS(glGetConvolutionParameterfvEXT, glGetConvolutionParameterfv);
GLIMU_ALIAS(glGetnColorTableARB, glGetnColorTable);
GLIMU_ALIAS(glGetnConvolutionFilterARB, glGetnConvolutionFilter);
GLIMU_ALIAS(glGetnSeparableFilterARB, glGetnSeparableFilter);

}  // namespace glimu::preload
