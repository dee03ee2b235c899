#include "server/recording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gl/registry.hpp"
#include "script/printer.hpp"
#include "support/outputs.hpp"
#include "support/text.hpp"

namespace glimu::exec {

constexpr std::size_t kMostInlineElements = 256;

Recording::Recording(const Path& path, const std::string& header) : path_(path), file_(path) {
  append(header);
}

void Recording::append(const std::string& text) {
  // Stop at the size limit for scripts, since a longer recording could not be replayed at all.
  if (!full_ && bytes_ + text.size() > script::kMaxScriptBytes) {
    fmt::print(stderr, "{}: warning: the recording stops here, at the limit of {} for a script\n",
               path_.string(), byte_size(script::kMaxScriptBytes));
    full_ = true;
  }
  if (full_) return;
  file_.append(text);
  bytes_ += text.size();
  lines_ += std::ranges::count(text, '\n');
}

std::string Recording::data(script::Bytes bytes, const gl::Type& type) {
  if (bytes.size() / type.bytes <= kMostInlineElements || full_) {
    return script::format_list(full_ ? 0 : bytes.size() / type.bytes, [&](std::size_t i) {
      const double value = type.value_at(&bytes[i * type.bytes]);
      return type.kind == gl::Type::kFloat ? script::format_float(value)
                                           : script::format_number(value);
    });
  }
  // Files are named by content, so a repeated frame is stored once and earlier recordings stay
  // valid.
  const std::string_view content(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  const Path folder = stem_for(path_) + ".data";
  make_folder(path_.parent_path() / folder);
  for (std::size_t hash = std::hash<std::string_view>()(content);; ++hash) {
    const Path name = folder / fmt::format("{:016x}.raw", hash);
    const Path file = path_.parent_path() / name;
    if (!std::filesystem::exists(file)) {
      write_file(file, content);
    } else if (read_start(file, content.size() + 1) != content) {
      continue;
    }
    return fmt::format("file({})", script::format_string(name.string()));
  }
}

void Recording::add(const script::Call& call, std::span<const std::string> spelled,
                    const script::Outcome* outcome, std::string_view origin) {
  std::string text = script::format_call(call, spelled);
  if (outcome != nullptr && call.command->returns != script::Returns::kNothing) {
    const auto* packed = std::get_if<gl::Packed>(&outcome->result);
    const bool is_large_image = call.command->returns == script::Returns::kPixels &&
                                packed->elements() > kMostInlineElements;
    text +=
        " == " + (is_large_image ? data(packed->bytes(), packed->layout().type())
                                 : script::format_result(call.command->returns, outcome->result));
  }
  if (origin != call.command->name) text += fmt::format("  # for {}", origin);
  if (outcome != nullptr && outcome->error != GL_NO_ERROR)
    text += "\nglGetError() == " + gl::enum_name(outcome->error);
  append(text + '\n');
}

}  // namespace glimu::exec
