// A random case of GL calls for the colour tables, the convolution and the colour matrix.
#include <fmt/ranges.h>

#include "cases/families.hpp"
#include "gl/registry.hpp"
#include "script/command.hpp"
#include "script/printer.hpp"

namespace glimu::cases {
namespace {

using gl::enum_name;

class GlStagesCase {
 public:
  explicit GlStagesCase(CaseWriter& writer) : out_(writer), random_(writer.random) {}

  void write() {
    out_.call("glHistogram",
              {"GL_HISTOGRAM", std::min(out_.config.max_width, 8U), "GL_RGBA", "GL_FALSE"});
    out_.text += "glEnable(GL_HISTOGRAM)\nglEnable(GL_MINMAX)\nglMatrixMode(GL_COLOR)\n";
    for (int left = random_.between(40, 80); left > 0; --left) {
      (this->*random_.pick({&GlStagesCase::send, &GlStagesCase::send, &GlStagesCase::send,
                            &GlStagesCase::table, &GlStagesCase::filter, &GlStagesCase::filter,
                            &GlStagesCase::matrix, &GlStagesCase::transfer}))();
    }
  }

 private:
  std::string number(int least = -16, int most = 80) {
    return script::format_float(random_.between(least, most) / 64.0);
  }
  std::string numbers(int count, bool whole = false) {
    std::vector<std::string> all(count);
    for (std::string& one : all) one = whole ? std::to_string(random_.below(2)) : number();
    return fmt::format("{{{}}}", fmt::join(all, ", "));
  }
  std::string pixels(gl::Size size) {
    return out_.data(gl::Layout(gl::find_encoding(GL_RGBA, type_), size, {}));
  }
  std::string internal_format() {
    return random_.one_in(6) ? "GL_INTENSITY" : enum_name(random_.pick(gl::table_formats()).name);
  }
  std::string type() {
    return enum_name(type_ = random_.pick<gl::Enum>({GL_UNSIGNED_BYTE, GL_SHORT, GL_FLOAT}));
  }

  // Sets a vector parameter, and reads it back.
  void parameter(const std::string& stem, const std::string& target, const std::string& name) {
    const bool whole = random_.one_in(4);
    out_.call("gl" + stem + (whole ? "iv" : "fv"), {target, name, numbers(4, whole)});
    out_.call("glGet" + stem + random_.pick({"iv", "fv"}), {target, name});
  }

  void send() {
    const std::int32_t longest = std::min<std::int32_t>(out_.config.stages->max_line, 24);
    const gl::Size size{random_.between(1, longest), random_.between(1, 12)};
    if (random_.one_in(6)) out_.pace();
    switch (random_.below(6)) {
      case 0: return out_.call("glReadPixels", {0, 0, size.width, size.height, "GL_RGB", type()});
      case 1: return out_.call("glCopyPixels", {1, 1, size.width, size.height, "GL_COLOR"});
      case 2:
        return out_.call("glTexImage1D", {"GL_TEXTURE_1D", 0, "GL_RGBA", size.width, 0, "GL_RGBA",
                                          type(), pixels({size.width})});
      default:
        out_.call("glDrawPixels", {size.width, size.height, "GL_RGBA", type(), pixels(size)});
    }
    if (random_.one_in(3)) out_.call("glGetMinmax", {"GL_MINMAX", 1, "GL_RGBA", "GL_FLOAT"});
  }

  void table() {
    const std::string target = enum_name(GL_COLOR_TABLE + random_.below(3));
    const std::int32_t width = std::min(1U << random_.below(7), out_.config.stages->max_table);
    if (random_.one_in(4))
      parameter("ColorTableParameter", target, enum_name(GL_COLOR_TABLE_SCALE + random_.below(2)));
    if (random_.one_in(4)) {
      out_.call("glCopyColorTable", {target, internal_format(), 0, 0, width});
      out_.call("glColorSubTable", {target, width / 2, 1, "GL_RGBA", type(), pixels({1})});
    } else {
      out_.call("glColorTable",
                {target, internal_format(), width, "GL_RGBA", type(), pixels({width})});
      out_.call("glCopyColorSubTable", {target, 0, 1, 1, width / 4});
    }
    out_.call(random_.one_in(2) ? "glDisable" : "glEnable", {target});
    if (random_.one_in(3)) out_.call("glGetColorTable", {target, "GL_RGBA", type()});
  }

  void filter() {
    const gl::Enum which = GL_CONVOLUTION_1D + random_.below(3);
    const std::string target = enum_name(which);
    const auto largest = static_cast<std::int32_t>(out_.config.stages->max_filter);
    const gl::Size size{random_.between(0, largest), random_.between(1, largest)};
    const bool copied = random_.one_in(4);
    if (random_.one_in(2)) {
      parameter("ConvolutionParameter", target,
                random_.pick({"GL_CONVOLUTION_FILTER_SCALE", "GL_CONVOLUTION_FILTER_BIAS",
                              "GL_CONVOLUTION_BORDER_COLOR"}));
    }
    const std::string format = internal_format();
    if (which == GL_SEPARABLE_2D) {
      out_.call("glSeparableFilter2D", {target, format, size.width, size.height, "GL_RGBA", type(),
                                        pixels({size.width}), pixels({size.height})});
    } else if (which == GL_CONVOLUTION_1D) {
      copied ? out_.call("glCopyConvolutionFilter1D", {target, format, 0, 0, size.width})
             : out_.call("glConvolutionFilter1D",
                         {target, format, size.width, "GL_RGBA", type(), pixels({size.width})});
    } else {
      copied
          ? out_.call("glCopyConvolutionFilter2D", {target, format, 0, 0, size.width, size.height})
          : out_.call("glConvolutionFilter2D",
                      {target, format, size.width, size.height, "GL_RGBA", type(), pixels(size)});
    }
    const char* set = random_.pick({"glConvolutionParameteri", "glConvolutionParameterf"});
    out_.call(set, {target, "GL_CONVOLUTION_BORDER_MODE",
                    enum_name(random_.pick({GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER}))});
    out_.call(random_.one_in(3) ? "glDisable" : "glEnable", {target});
    out_.call(which == GL_SEPARABLE_2D ? "glGetSeparableFilter" : "glGetConvolutionFilter",
              {target, "GL_RGBA", type()});
  }

  void matrix() {
    static const std::vector<script::Command> commands = script::matrix_commands();
    const script::Command& command = commands[random_.below(commands.size())];
    std::vector<std::string> arguments;
    for (const script::Parameter& one : command.parameters) {
      arguments.push_back(one.kind == script::Parameter::kData   ? numbers(16)
                          : one.kind == script::Parameter::kEnum ? "GL_COLOR"
                                                                 : number(1));
    }
    out_.text += fmt::format("{}({})\n", command.name, fmt::join(arguments, ", "));
    if (random_.one_in(4)) out_.text += "glGetFloatv(GL_COLOR_MATRIX)\nglLoadIdentity()\n";
  }

  void transfer() {
    const std::string name = random_.pick({"GL_", "GL_POST_CONVOLUTION_", "GL_POST_COLOR_MATRIX_"});
    const std::string component = random_.pick({"RED", "GREEN", "BLUE", "ALPHA"});
    out_.call("glPixelTransferf", {name + component + "_SCALE", number()});
    out_.call("glPixelTransferf", {name + component + "_BIAS", number(-8, 24)});
    out_.call("glGetIntegerv", {name + component + "_SCALE"});
  }

  CaseWriter& out_;
  Random& random_;
  gl::Enum type_ = GL_FLOAT;  // of the call that is being written
};

}  // namespace

void write_gl_stages_case(CaseWriter& writer) { GlStagesCase(writer).write(); }

}  // namespace glimu::cases
