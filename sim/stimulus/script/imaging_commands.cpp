// The histogram and minmax commands, and the few that control the context.
#include "script/command.hpp"

namespace glimu::script {
namespace {

Command::Handler read_back(Stage stage) {
  return [stage](Invocation& call) {
    gl::ReadBack arguments{call.word("target"), call.flag("reset"), call.word("format"),
                           call.word("type")};
    if (call.has("bufSize")) arguments.buffer_size = call.integer("bufSize");
    call.result = call.gl.imaging.read(stage, arguments);
  };
}

Command::Handler reset(Stage stage) {
  return [stage](Invocation& call) { call.gl.imaging.reset(stage, call.word("target")); };
}

Command::Handler parameter(decltype(&gl::Imaging::minmax_parameter) query, gl::Enum type) {
  return [query, type](Invocation& call) {
    call.result =
        gl::Packed::scalar(type, (call.gl.imaging.*query)(call.word("target"), call.word("pname")));
  };
}

Command::Handler enable(bool enabled) {
  return [enabled](Invocation& call) { call.gl.enable(call.word("cap"), enabled); };
}

void histogram(Invocation& call) {
  call.gl.imaging.histogram(call.word("target"), call.integer("width"), call.word("internalformat"),
                            call.flag("sink"));
}

void minmax(Invocation& call) {
  call.gl.imaging.minmax(call.word("target"), call.word("internalformat"), call.flag("sink"));
}

void is_enabled(Invocation& call) {
  call.result = call.gl.is_enabled(call.word("cap")) ? 1.0 : 0.0;
}

Command::Handler get(gl::Enum type) {
  return [type](Invocation& call) {
    call.result = gl::Packed::numbers(type, call.gl.get(call.word("pname")));
  };
}

void get_error(Invocation& call) { call.result = static_cast<double>(call.gl.get_error()); }

void get_string(Invocation& call) {
  call.result = std::string(gl::Context::get_string(call.word("name")));
}

// Every command has finished by the time that it returns.
void wait(Invocation& /*call*/) {}

}  // namespace

std::vector<Command> imaging_commands() {
  constexpr std::string_view kRead = "enum target, bool reset, enum format, enum type";
  constexpr std::string_view kReadSized =
      "enum target, bool reset, enum format, enum type, int bufSize";
  constexpr std::string_view kQuery = "enum target, enum pname";
  constexpr auto kOfHistogram = &gl::Imaging::histogram_parameter;
  constexpr auto kOfMinmax = &gl::Imaging::minmax_parameter;
  return {
      {"glHistogram", "enum target, int width, enum internalformat, bool sink", histogram},
      {"glResetHistogram", "enum target", reset(Stage::kHistogram)},
      {"glGetHistogram", kRead, Returns::kBins, read_back(Stage::kHistogram)},
      {"glGetnHistogram", kReadSized, Returns::kBins, read_back(Stage::kHistogram)},
      {"glGetHistogramParameteriv", kQuery, Returns::kParameter, parameter(kOfHistogram, GL_INT)},
      {"glGetHistogramParameterfv", kQuery, Returns::kParameter, parameter(kOfHistogram, GL_FLOAT)},

      {"glMinmax", "enum target, enum internalformat, bool sink", minmax},
      {"glResetMinmax", "enum target", reset(Stage::kMinmax)},
      {"glGetMinmax", kRead, Returns::kRange, read_back(Stage::kMinmax)},
      {"glGetnMinmax", kReadSized, Returns::kRange, read_back(Stage::kMinmax)},
      {"glGetMinmaxParameteriv", kQuery, Returns::kParameter, parameter(kOfMinmax, GL_INT)},
      {"glGetMinmaxParameterfv", kQuery, Returns::kParameter, parameter(kOfMinmax, GL_FLOAT)},

      {"glEnable", "enum cap", enable(true)},
      {"glDisable", "enum cap", enable(false)},
      {"glIsEnabled", "enum cap", Returns::kBoolean, is_enabled},
      {"glGetIntegerv", "enum pname", Returns::kParameter, get(GL_INT)},
      {"glGetFloatv", "enum pname", Returns::kPixels, get(GL_FLOAT)},
      {"glGetError", "", Returns::kError, get_error},
      {"glGetString", "enum name", Returns::kString, get_string},
      {"glBegin", "enum mode", [](Invocation& call) { call.gl.begin(call.word("mode")); }},
      {"glEnd", "", [](Invocation& call) { call.gl.end(); }},
      {"glFlush", "", wait},
      {"glFinish", "", wait},
  };
}

}  // namespace glimu::script
