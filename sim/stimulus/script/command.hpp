// The commands that a script can call, and the arguments that they are given.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "gl/context.hpp"
#include "script/data.hpp"
#include "script/pacer.hpp"
#include "script/result.hpp"

namespace glimu::script {

/// A script names a register as, for instance, GLIMU_HIST_SIZE.
inline constexpr std::string_view kRegisterPrefix = "GLIMU_";

struct Parameter {
  enum Kind { kEnum, kUnsigned, kInteger, kCycles, kCount, kBoolean, kFloat, kDouble, kData };

  Kind kind;
  std::string_view name;
  std::optional<double> fallback;  ///< The default, if the parameter is optional.
};

/// A number as a GLenum or GLuint. As in C, a negative one wraps.
inline std::uint32_t as_unsigned(double number) { return static_cast<std::int64_t>(number); }

/// One call in progress: its arguments by name, and what it acts on.
class Invocation {
 public:
  Invocation(const Call& call, gl::Context& context, Pacer& pacer, const Path& folder)
      : gl(context), bus(pacer), call_(call), loader_(folder, context.stages.port.warnings) {}

  /// Whether the command has this parameter.
  [[nodiscard]] bool has(std::string_view name) const;
  /// A parameter that the command lacks has the value `absent`, so one handler serves a family.
  [[nodiscard]] double number(std::string_view name, double absent = 0) const;
  [[nodiscard]] std::int32_t integer(std::string_view name, double absent = 0) const {
    return static_cast<std::int32_t>(as_unsigned(number(name, absent)));
  }
  /// From the parameters width, height and depth, of which the last two may be missing.
  [[nodiscard]] gl::Size size() const {
    return {integer("width"), integer("height", 1), integer("depth", 1)};
  }
  [[nodiscard]] std::uint32_t word(std::string_view name) const {
    return as_unsigned(number(name));
  }
  [[nodiscard]] bool flag(std::string_view name) const { return number(name) != 0; }

  /// The pointer argument with this name, or by default the last one.
  gl::ClientMemory memory(std::string_view name = {});
  /// Reads `count` numbers of a type, which may be GL_DOUBLE, from it. No unpack mode applies.
  std::vector<double> numbers(gl::Enum type, std::size_t count);
  [[nodiscard]] const Value& data() const { return call_.arguments.back(); }

  /// A data argument by its name, or null if it was left out.
  [[nodiscard]] const Value* data(std::string_view name) const;

  gl::Context& gl;
  Pacer& bus;
  Result result;

 private:
  [[nodiscard]] std::size_t index_of(std::string_view name) const;

  const Call& call_;
  DataLoader loader_;
};

struct Command {
  using Handler = std::function<void(Invocation&)>;

  /// `signature` is like "enum target, int width, uint strobes=15".
  Command(std::string_view command_name, std::string_view signature, Returns result, Handler body);
  Command(std::string_view command_name, std::string_view signature, Handler body)
      : Command(command_name, signature, Returns::kNothing, std::move(body)) {}

  /// Whether it is allowed after glBegin: true for glEnd, and for glimu's own commands.
  [[nodiscard]] bool allowed_in_primitive() const {
    return name == "glEnd" || name.starts_with("glimu");
  }

  /// Whether it can run while the pixels of earlier draws are still inside the unit.
  [[nodiscard]] bool keeps_stream_flowing() const {
    return name == "glDrawPixels" || name.starts_with("glWindowPos") ||
           name.starts_with("glRasterPos");
  }

  std::string_view name;
  std::vector<Parameter> parameters;
  Returns returns;
  Handler handler;
  bool needs_stages = false;
};

std::vector<Command> imaging_commands();
std::vector<Command> context_commands();
std::vector<Command> pixel_commands();
std::vector<Command> stage_commands();
std::vector<Command> matrix_commands();
std::vector<Command> bus_commands();
std::vector<Command> block_commands();
std::vector<Command> program_commands();

/// Also finds the EXT, ARB and SGI names. Returns null if there is no such command.
const Command* find_command(std::string_view name);
std::vector<std::string_view> command_names();

/// A call that comes from a program, not from text. `data` gives its pointer arguments.
Call make_call(std::string_view name, const std::vector<double>& numbers,
               const std::function<Bytes(std::size_t which, const gl::Layout&)>& data);

/// Whether a script has anything to do with colour tables, convolution or the colour matrix.
bool uses_stages(const Script& script);

/// Throws Mistake unless the arguments and the expectation suit the command.
void check(Call& call);

}  // namespace glimu::script
