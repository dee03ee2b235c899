// The commands of the colour tables and the convolution.
#include "script/command.hpp"

namespace glimu::script {
namespace {

// A command with x and y arguments copies from the frame buffer.
gl::ImageSource source_of(Invocation& call, std::string_view data = "data") {
  if (call.has("x")) return call.gl.frame_buffer.source({call.integer("x"), call.integer("y")});
  return call.gl.pixels.source(call.word("format"), call.word("type"), call.memory(data));
}

void color_table(Invocation& call) {
  if (call.has("x")) gl::ColorTables::refuse_proxy(call.word("target"));
  call.gl.stages.tables.define(call.word("target"), call.word("internalformat"),
                               call.integer("width"), source_of(call));
}

void color_sub_table(Invocation& call) {
  call.gl.stages.tables.load(call.word("target"), call.integer("start"),
                             call.integer(call.has("count") ? "count" : "width"), source_of(call));
}

void get_color_table(Invocation& call) {
  call.result =
      call.gl.stages.tables.read(call.word("target"), call.word("format"), call.word("type"));
}

void filter(Invocation& call) {
  call.gl.stages.filters.define(call.has("height") ? 2 : 1, call.word("target"),
                                call.word("internalformat"), call.size(), source_of(call));
}

void separable_filter(Invocation& call) {
  call.gl.stages.filters.define_separable(call.word("target"), call.word("internalformat"),
                                          call.size(), source_of(call, "row"),
                                          source_of(call, "column"));
}

Command::Handler get_filter(decltype(&gl::Filters::read) read) {
  return [read](Invocation& call) {
    call.result =
        (call.gl.stages.filters.*read)(call.word("target"), call.word("format"), call.word("type"));
  };
}

void border_mode(Invocation& call) {
  call.gl.stages.filters.set_border_mode(call.word("target"), call.word("pname"),
                                         call.number("param"));
}

// An integer colour component uses the type's whole range.
constexpr double kIntegerSteps = UINT32_MAX;

bool is_integer_color(const Invocation& call, gl::Enum type) {
  return type == GL_INT && call.word("pname") == GL_CONVOLUTION_BORDER_COLOR;
}

template <auto Group>
Command::Handler set_parameter(gl::Enum type) {
  return [type](Invocation& call) {
    const gl::Enum target = call.word("target");
    const gl::Enum name = call.word("pname");
    if (name == GL_CONVOLUTION_BORDER_MODE && requires { (call.gl.stages.*Group).acting_on(1); })
      return call.gl.stages.filters.set_border_mode(target, name, call.numbers(type, 1)[0]);
    gl::Rgba& vector = (call.gl.stages.*Group).vector(target, name);
    const std::vector<double> values = call.numbers(type, kComponentCount);
    for (unsigned c = 0; c < kComponentCount; ++c)
      vector[c] = is_integer_color(call, type) ? (2 * values[c] + 1) / kIntegerSteps : values[c];
  };
}

template <auto Group>
Command::Handler get_parameter(gl::Enum type) {
  return [type](Invocation& call) {
    std::vector<double> values =
        (call.gl.stages.*Group).parameter(call.word("target"), call.word("pname"));
    for (double& value : values)
      value = is_integer_color(call, type) ? (value * kIntegerSteps - 1) / 2 : value;
    call.result = gl::Packed::numbers(type, values);
  };
}

}  // namespace

std::vector<Command> stage_commands() {
  constexpr auto kTables = &gl::Stages::tables;
  constexpr auto kFilters = &gl::Stages::filters;
  constexpr std::string_view kLine =
      "enum target, enum internalformat, int width, enum format, enum type, data data";
  constexpr std::string_view kCopyLine =
      "enum target, enum internalformat, int x, int y, int width";
  constexpr std::string_view kRead = "enum target, enum format, enum type";
  constexpr std::string_view kSet = "enum target, enum pname, data params";
  constexpr std::string_view kGet = "enum target, enum pname";
  std::vector<Command> commands{
      {"glColorTable", kLine, color_table},
      {"glCopyColorTable", kCopyLine, color_table},
      {"glColorSubTable", "enum target, int start, int count, enum format, enum type, data data",
       color_sub_table},
      {"glCopyColorSubTable", "enum target, int start, int x, int y, int width", color_sub_table},
      {"glGetColorTable", kRead, Returns::kPixels, get_color_table},
      {"glColorTableParameteriv", kSet, set_parameter<kTables>(GL_INT)},
      {"glColorTableParameterfv", kSet, set_parameter<kTables>(GL_FLOAT)},
      {"glGetColorTableParameteriv", kGet, Returns::kParameter, get_parameter<kTables>(GL_INT)},
      {"glGetColorTableParameterfv", kGet, Returns::kParameter, get_parameter<kTables>(GL_FLOAT)},

      {"glConvolutionFilter1D", kLine, filter},
      {"glConvolutionFilter2D",
       "enum target, enum internalformat, int width, int height, enum format, enum type, data data",
       filter},
      {"glCopyConvolutionFilter1D", kCopyLine, filter},
      {"glCopyConvolutionFilter2D",
       "enum target, enum internalformat, int x, int y, int width, int height", filter},
      {"glSeparableFilter2D",
       "enum target, enum internalformat, int width, int height, enum format, enum type, data row, "
       "data column",
       separable_filter},
      {"glGetConvolutionFilter", kRead, Returns::kPixels, get_filter(&gl::Filters::read)},
      {"glGetSeparableFilter", kRead, Returns::kPixels, get_filter(&gl::Filters::read_separable)},
      {"glConvolutionParameteri", "enum target, enum pname, int param", border_mode},
      {"glConvolutionParameterf", "enum target, enum pname, float param", border_mode},
      {"glConvolutionParameteriv", kSet, set_parameter<kFilters>(GL_INT)},
      {"glConvolutionParameterfv", kSet, set_parameter<kFilters>(GL_FLOAT)},
      {"glGetConvolutionParameteriv", kGet, Returns::kParameter, get_parameter<kFilters>(GL_INT)},
      {"glGetConvolutionParameterfv", kGet, Returns::kParameter, get_parameter<kFilters>(GL_FLOAT)},
  };
  for (Command& command : commands) command.needs_stages = true;
  return commands;
}

}  // namespace glimu::script
