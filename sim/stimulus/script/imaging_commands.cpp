// The histogram and minmax commands.
#include "script/command.hpp"

namespace glimu::script {
namespace {

Command::Handler read_back(Statistic statistic) {
  return [statistic](Invocation& call) {
    gl::ReadBack arguments{call.word("target"), call.flag("reset"), call.word("format"),
                           call.word("type")};
    if (call.has("bufSize")) arguments.buffer_size = call.integer("bufSize");
    call.result = call.gl.imaging.read(statistic, arguments);
  };
}

Command::Handler reset(Statistic statistic) {
  return [statistic](Invocation& call) { call.gl.imaging.reset(statistic, call.word("target")); };
}

Command::Handler parameter(decltype(&gl::Imaging::minmax_parameter) query, gl::Enum type) {
  return [query, type](Invocation& call) {
    call.result =
        gl::Packed::scalar(type, (call.gl.imaging.*query)(call.word("target"), call.word("pname")));
  };
}

void histogram(Invocation& call) {
  call.gl.imaging.histogram(call.word("target"), call.integer("width"), call.word("internalformat"),
                            call.flag("sink"));
}

void minmax(Invocation& call) {
  call.gl.imaging.minmax(call.word("target"), call.word("internalformat"), call.flag("sink"));
}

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
      {"glResetHistogram", "enum target", reset(Statistic::kHistogram)},
      {"glGetHistogram", kRead, Returns::kBins, read_back(Statistic::kHistogram)},
      {"glGetnHistogram", kReadSized, Returns::kBins, read_back(Statistic::kHistogram)},
      {"glGetHistogramParameteriv", kQuery, Returns::kParameter, parameter(kOfHistogram, GL_INT)},
      {"glGetHistogramParameterfv", kQuery, Returns::kParameter, parameter(kOfHistogram, GL_FLOAT)},

      {"glMinmax", "enum target, enum internalformat, bool sink", minmax},
      {"glResetMinmax", "enum target", reset(Statistic::kMinmax)},
      {"glGetMinmax", kRead, Returns::kRange, read_back(Statistic::kMinmax)},
      {"glGetnMinmax", kReadSized, Returns::kRange, read_back(Statistic::kMinmax)},
      {"glGetMinmaxParameteriv", kQuery, Returns::kParameter, parameter(kOfMinmax, GL_INT)},
      {"glGetMinmaxParameterfv", kQuery, Returns::kParameter, parameter(kOfMinmax, GL_FLOAT)},
  };
}

}  // namespace glimu::script
