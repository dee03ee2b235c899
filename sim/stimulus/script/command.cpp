#include "script/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "script/printer.hpp"

namespace glimu::script {
namespace {

// What each kind of parameter is called in a signature, and the whole numbers that it takes.
struct KindRow {
  std::string_view name;
  double least = 0;
  double most = 0;
};

constexpr auto kKinds = std::to_array<KindRow>({
    {"enum", INT32_MIN, UINT32_MAX},
    {"uint", INT32_MIN, UINT32_MAX},
    {"int", INT32_MIN, INT32_MAX},
    {"cycles", 0, Pacer::kMaxCycles},
    {"count", 0, Pacer::kMaxPixels},
    {"bool", 0, UINT8_MAX},
    {"float"},
    {"double"},
    {"data"},
});

std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + separator.size(), text.size()));
  return taken;
}

const std::map<std::string_view, Command>& all_commands() {
  static const auto commands = [] {
    std::map<std::string_view, Command> all;
    for (const auto& group :
         {imaging_commands(), context_commands(), pixel_commands(), stage_commands(),
          matrix_commands(), bus_commands(), block_commands(), program_commands()}) {
      for (const Command& command : group) all.emplace(command.name, command);
    }
    return all;
  }();
  return commands;
}

void check_count(const Call& call) {
  const Command& command = *call.command;
  const std::size_t given = call.arguments.size();
  const std::size_t most = command.parameters.size();
  if (given == most || (given < most && command.parameters[given].fallback)) return;
  std::string names;
  for (const Parameter& parameter : command.parameters) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", parameter.name);
  }
  const bool has_pointer = given == most + 1 && command.returns >= Returns::kParameter;
  throw Mistake(
      given > most ? call.arguments[most].offset : call.end - 1,
      fmt::format("too {} arguments for {}({}){}", given > most ? "many" : "few", command.name,
                  names, has_pointer ? "; leave the output pointer out" : ""));
}

void check_argument(const Parameter& parameter, Value& argument) {
  const auto complain = [&](std::string_view what) {
    throw Mistake(argument.offset, fmt::format("'{}' must be {}", parameter.name, what));
  };
  auto* number = std::get_if<double>(&argument.content);
  if (parameter.kind == Parameter::kData) {
    if (number != nullptr && *number == 0) {
      argument.content = Null{};
    } else if (number != nullptr || std::holds_alternative<std::string>(argument.content)) {
      complain("a list in braces, file(), image() or NULL");
    }
  } else if (number == nullptr) {
    complain("a number or a GL name");
  } else if (parameter.kind == Parameter::kFloat) {
    if (!fits_float(*number)) complain("within the range of a float");
    *number = static_cast<float>(*number);
  } else if (const KindRow& kind = kKinds[parameter.kind];
             parameter.kind != Parameter::kDouble &&
             !is_integer_in(*number, kind.least, kind.most)) {
    complain(fmt::format("a whole number from {} to {}", kind.least, kind.most));
  }
}

void check_expectation(const Command& command, Value& expected) {
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) throw Mistake(expected.offset, fmt::format("{} returns {}", command.name, what));
  };
  require(command.returns != Returns::kNothing, "nothing to compare");
  auto& content = expected.content;
  if (command.returns == Returns::kString) {
    require(std::holds_alternative<std::string>(content) || std::holds_alternative<Null>(content),
            "a string or NULL");
  } else if (command.returns < Returns::kParameter) {
    require(std::holds_alternative<double>(content), "one value, without braces");
  } else if (const auto* number = std::get_if<double>(&content)) {
    content = List{{{List::Item::kNumber, expected.offset, *number}}, 1};
  } else {
    const auto* file = std::get_if<FileData>(&content);
    require(std::holds_alternative<List>(content) || (file != nullptr && !file->image),
            "a list in braces");
  }
}

}  // namespace

Command::Command(std::string_view command_name, std::string_view signature, Returns result,
                 Handler body)
    : name(command_name), returns(result), handler(std::move(body)) {
  while (!signature.empty()) {
    std::string_view text = take_until(signature, ", ");
    const auto kind =
        std::ranges::find(kKinds, take_until(text, " "), &KindRow::name) - kKinds.begin();
    parameters.push_back({static_cast<Parameter::Kind>(kind), take_until(text, "="), std::nullopt});
    if (!text.empty()) parameters.back().fallback = std::stod(std::string(text));
  }
}

bool Invocation::has(std::string_view name) const {
  return std::ranges::count(call_.command->parameters, name, &Parameter::name) != 0;
}

std::size_t Invocation::index_of(std::string_view name) const {
  const auto& parameters = call_.command->parameters;
  return std::ranges::find(parameters, name, &Parameter::name) - parameters.begin();
}

const Value* Invocation::data(std::string_view name) const {
  const std::size_t index = index_of(name);
  return index < call_.arguments.size() ? &call_.arguments[index] : nullptr;
}

double Invocation::number(std::string_view name, double absent) const {
  const auto& parameters = call_.command->parameters;
  const std::size_t index = index_of(name);
  if (index < call_.arguments.size()) return std::get<double>(call_.arguments[index].content);
  return index < parameters.size() ? *parameters[index].fallback : absent;
}

gl::ClientMemory Invocation::memory(std::string_view name) {
  const Value& value = name.empty() ? data() : *data(name);
  if (std::holds_alternative<Null>(value.content)) return nullptr;
  return [this, &value](const gl::Layout& layout) {
    return loader_.load(value, layout, gl.pixels.unpack);
  };
}

std::vector<double> Invocation::numbers(gl::Enum type, std::size_t count) {
  // No pixel type is a double, so a list gives floats, and other memory gives pairs of words.
  const bool pairs = type == GL_DOUBLE && !std::holds_alternative<List>(data().content);
  const gl::Layout layout(
      gl::find_encoding(pairs ? GL_LUMINANCE_ALPHA : GL_RED, type == GL_DOUBLE ? GL_FLOAT : type),
      {static_cast<std::int32_t>(count)}, gl::kTight);
  const std::uint8_t* bytes = gl::fetch(memory(), layout);
  std::vector<double> values(count);
  if (pairs) std::memcpy(values.data(), bytes, layout.bytes());
  for (std::size_t i = 0; i < count && !pairs; ++i)
    values[i] = layout.type().value_of(layout.load(bytes, layout.bit_of(i, 0)));
  return values;
}

bool uses_stages(const Script& script) {
  return std::ranges::any_of(script.calls, [](const Call& call) {
    const Command& command = *call.command;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      const std::string_view name = command.parameters[i].name;
      if (name != "cap" && name != "pname" && command.name != "glMatrixMode") continue;
      const gl::Enum value = as_unsigned(std::get<double>(call.arguments[i].content));
      if (command.name == "glMatrixMode" ? value == GL_COLOR : gl::is_stage_name(value))
        return true;
    }
    return command.needs_stages;
  });
}

const Command* find_command(std::string_view name) {
  if (name.ends_with("EXT") || name.ends_with("ARB") || name.ends_with("SGI"))
    name.remove_suffix(3);
  const auto found = all_commands().find(name);
  return found != all_commands().end() ? &found->second : nullptr;
}

std::vector<std::string_view> command_names() {
  std::vector<std::string_view> names;
  for (const auto& [name, command] : all_commands()) names.push_back(name);
  return names;
}

Call make_call(std::string_view name, const std::vector<double>& numbers,
               const std::function<Bytes(std::size_t which, const gl::Layout&)>& data) {
  Call call{.command = find_command(name)};
  if (call.command == nullptr) throw Mistake(0, fmt::format("unknown command '{}'", name));
  for (const double number : numbers) call.arguments.emplace_back().content = number;
  const std::size_t pointers =
      std::ranges::count(call.command->parameters, Parameter::kData, &Parameter::kind);
  for (std::size_t which = 0; which < pointers; ++which)
    call.arguments.emplace_back().content = ProgramMemory(std::bind_front(data, which));
  check(call);
  return call;
}

void check(Call& call) {
  check_count(call);
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    check_argument(call.command->parameters[i], call.arguments[i]);
  }
  if (call.expected) check_expectation(*call.command, *call.expected);
}

}  // namespace glimu::script
