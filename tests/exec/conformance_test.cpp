// The conformance scripts as C programs, which make their calls to a real GL under `glimu exec`.
#include <fmt/format.h>

#include "script/interpreter.hpp"
#include "script/printer.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using script::Call;

// The C type of a call's data and of its result.
std::string element_type(const Call& call) {
  const script::Command& command = *call.command;
  const auto type = std::ranges::find(command.parameters, "type", &script::Parameter::name);
  if (type == command.parameters.end()) {
    for (const auto& [ending, name] : {std::pair{"usv", "GLushort"},
                                       {"uiv", "GLuint"},
                                       {"iv", "GLint"},
                                       {"Integerv", "GLint"},
                                       {"d", "GLdouble"}}) {
      if (command.name.ends_with(ending)) return name;
    }
    return "GLfloat";
  }
  const gl::Enum name = script::as_unsigned(
      std::get<double>(call.arguments[type - command.parameters.begin()].content));
  const auto row = std::ranges::find(gl::types(), name, &gl::Type::name);
  if (row == gl::types().end() || row->kind == gl::Type::kFloat) return "GLfloat";
  return fmt::format("{}int{}_t", row->kind == gl::Type::kSigned ? "" : "u", 8 * row->bytes);
}

std::string elements(const script::List& list) {
  script::ListReader reader(list);
  std::string text;
  for (std::uint64_t i = 0; i < list.size; ++i) {
    const auto& item = reader.next();
    text += item.kind == script::List::Item::kNumber ? script::format_number(item.number) : "ALONE";
    text += ", ";
  }
  return text;
}

std::string statement(const Call& call) {
  const std::string type = element_type(call);
  std::vector<std::string> data;
  for (const script::Value& argument : call.arguments) {
    if (const auto* list = std::get_if<script::List>(&argument.content))
      data.push_back(fmt::format("({}[]){{{}0}}", type, elements(*list)));
    if (std::holds_alternative<script::Null>(argument.content)) data.emplace_back("NULL");
  }
  std::string text = script::format_call(call, data);
  const std::string where = fmt::format("\"line {}\"", call.line);
  if (call.command->returns < script::Returns::kParameter) {
    const auto* number = call.expected ? std::get_if<double>(&call.expected->content) : nullptr;
    return number != nullptr ? fmt::format("expect_value({}, {}, {})", where, text, *number) : text;
  }
  text.pop_back();
  if (call.command->name == "glGetSeparableFilter")
    text = "get_separable(sizeof *out, " + text.substr(text.find('(') + 1);
  return fmt::format(
      "{{ static {} out[20000]; for (int i = 0; i < 20000; i++) out[i] = ALONE; {}, out); {} }}",
      type, text,
      call.expected ? fmt::format("EXPECT_NEAR({}, 2e-6, out, {}ALONE);", where,
                                  elements(std::get<script::List>(call.expected->content)))
                    : "");
}

constexpr std::string_view kStart = R"(
#define OWN_CONTEXT
#include <stdint.h>
#include "case.h"
#include <GL/osmesa.h>
enum { ALONE = 77 };
void get_separable(int size, GLenum target, GLenum format, GLenum type, void* out) {
  GLint width = 0;
  glGetConvolutionParameteriv(GL_SEPARABLE_2D, GL_CONVOLUTION_WIDTH, &width);
  const int fields = format == GL_RGBA ? 4 : format == GL_RGB ? 3 : format == GL_LUMINANCE_ALPHA ? 2 : 1;
  glGetSeparableFilter(target, format, type, out, (char*)out + width * fields * size, NULL);
}
int main(void) {
  static GLuint frame[256 * 256];
  OSMesaMakeCurrent(OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 0, NULL), frame, GL_UNSIGNED_BYTE, 256, 256);
  glDisable(GL_DITHER);
  glClear(GL_COLOR_BUFFER_BIT);
)";

class AsProgram : public ::testing::TestWithParam<const char*> {};

TEST_P(AsProgram, GetsTheExpectedResultsAndSoDoesItsRecording) {
  const script::Script script = script::read_script(source("tests") / GetParam());
  std::string program(kStart);
  for (const Call& call : script.calls) program += statement(call) + ";\n";
  const Scratch scratch;
  scratch.write("p.c", program + "glFinish(); return verdict(); }\n");
  const auto run = scratch.run(fmt::format(
      "cc -w -I{} p.c -lOSMesa -lm && glimu exec --rules {} --record r.gl -- ./a.out | grep -v ^ok",
      word(source("tests/exec/cases")), script.rules.value_or(gl::kManRules).name));
  EXPECT_EQ(run.out, "all right\n") << run.err;
  EXPECT_EQ(scratch.run("glimu run --backend untimed r.gl").status, 0);
}

INSTANTIATE_TEST_SUITE_P(
    Exec, AsProgram,
    ::testing::Values("imaging/errors.gl", "imaging/filter_formats.gl", "imaging/filter_sizes.gl",
                      "imaging/loading.gl", "imaging/luminance_tables.gl",
                      "imaging/mesa_convolution.gl", "imaging/mesa_matrix.gl",
                      "imaging/mesa_separable.gl", "imaging/mesa_table_loading.gl",
                      "imaging/mesa_tables.gl", "imaging/mesa_whole_chain.gl", "imaging/paths.gl",
                      "imaging/unclamped.gl", "conformance/man/sink.gl",
                      "conformance/man/read_types.gl", "conformance/mesa/colour_index.gl",
                      "conformance/mesa/pixel_paths.gl", "conformance/mesa/scale_bias_maps.gl",
                      "conformance/mesa/source_formats.gl", "conformance/mesa/unpack_modes.gl"));

}  // namespace
}  // namespace glimu::test
