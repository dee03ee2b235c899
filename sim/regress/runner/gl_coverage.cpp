#include "runner/gl_coverage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gl/registry.hpp"

namespace glimu::regress {
namespace {

std::string bin(std::string_view group, std::string_view name) {
  return fmt::format("functional/{}/{}", group, name);
}

std::string pair_bin(std::string_view group, gl::Enum format, gl::Enum type) {
  return bin(fmt::format("{} formats x types", group),
             fmt::format("{} {}", gl::enum_name(format), gl::enum_name(type)));
}

std::string format_bin(std::string_view command, gl::Enum format) {
  return bin("internal formats", fmt::format("{} {}", command, gl::enum_name(format)));
}

bool accepted(decltype(gl::find_encoding) find, const gl::Format& format, const gl::Type& type) {
  try {
    return find(format.name, type.name).format != nullptr;
  } catch (const gl::Error&) {
    return false;
  }
}

}  // namespace

void plan_gl_coverage(Coverage& coverage, const UnitKind& kind) {
  std::vector groups{script::imaging_commands(), script::context_commands(),
                     script::pixel_commands(), script::bus_commands()};
  if (kind.has_stages())
    groups.insert(groups.end(), {script::stage_commands(), script::matrix_commands()});
  for (const auto& group : groups) {
    for (const script::Command& command : group) coverage[bin("commands", command.name)];
  }
  for (const gl::Enum error :
       {GL_INVALID_ENUM, GL_INVALID_VALUE, GL_INVALID_OPERATION, GL_TABLE_TOO_LARGE}) {
    coverage[bin("errors", gl::enum_name(error))];
  }
  for (const gl::InternalFormat& format : gl::table_formats()) {
    for (const char* command : {"glHistogram", "glMinmax"})
      coverage[format_bin(command, format.name)];
  }
  for (const gl::Format& format : gl::formats()) {
    for (const gl::Type& type : gl::types()) {
      if ((format.is_color() || format.kind == gl::Format::kIndex) &&
          accepted(gl::find_image_encoding, format, type)) {
        coverage[pair_bin("source", format.name, type.name)];
      }
      if (format.is_color() && accepted(gl::find_encoding, format, type)) {
        for (const char* group : {"histogram", "minmax"})
          coverage[pair_bin(group, format.name, type.name)];
      }
    }
  }
}

void note_call(Coverage& coverage, const script::Call& call, const script::Outcome& outcome) {
  const script::Command& command = *call.command;
  if (outcome.error != GL_NO_ERROR) {
    coverage[bin("errors", gl::enum_name(outcome.error))] = true;
    return;
  }
  const auto argument = [&](std::string_view name) {
    const auto index = std::ranges::find(command.parameters, name, &script::Parameter::name) -
                       command.parameters.begin();
    return script::as_unsigned(std::get<double>(call.arguments[index].content));
  };
  coverage[bin("commands", command.name)] = true;
  if (command.name == "glHistogram" || command.name == "glMinmax") {
    coverage[format_bin(command.name, argument("internalformat"))] = true;
  } else if (command.name == "glDrawPixels" && argument("format") != GL_DEPTH_COMPONENT) {
    coverage[pair_bin("source", argument("format"), argument("type"))] = true;
  } else if (command.returns == script::Returns::kBins ||
             command.returns == script::Returns::kRange) {
    const char* group = command.returns == script::Returns::kBins ? "histogram" : "minmax";
    coverage[pair_bin(group, argument("format"), argument("type"))] = true;
  }
}

}  // namespace glimu::regress
