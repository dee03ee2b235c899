#include "cli/measure.hpp"

#include "script/interpreter.hpp"
#include "script/printer.hpp"
#include "support/errors.hpp"

namespace glimu::cli {

std::vector<Channel> measure(Unit& unit, const gl::Rules& rules, const Image& image,
                             const std::string& file, std::int32_t width,
                             const gl::InternalFormat& format) {
  script::Interpreter interpreter(unit, rules, gl::kDefaultFrameBuffer, {});
  const auto gl = [&](std::string_view name, const std::vector<std::int64_t>& numbers) {
    const script::Call call =
        script::make_call(name, {numbers.begin(), numbers.end()},
                          [&](const gl::Layout&) { return image.bytes.span(); });
    return interpreter.execute(call, {.file = file, .text = script::format_call(call)});
  };

  const gl::Enum error = gl("glHistogram", {GL_HISTOGRAM, width, format.name, GL_FALSE}).error;
  if (error == GL_TABLE_TOO_LARGE) {
    throw InputError("glimu: --width {} is more than this configuration's largest, {}", width,
                     std::get<Limits>(unit.execute(request::Identify{})).max_width);
  }
  if (error != GL_NO_ERROR) throw InputError("glimu: --width {} is not a power of two", width);
  gl("glMinmax", {GL_MINMAX, format.name, GL_FALSE});
  gl("glEnable", {GL_HISTOGRAM});
  gl("glEnable", {GL_MINMAX});
  gl("glPixelStorei", {GL_UNPACK_ALIGNMENT, 1});
  const gl::Layout& layout = image.layout;
  gl("glDrawPixels",
     {layout.size().width, layout.size().height, layout.format().name, layout.type().name});
  const auto counts = std::get<gl::Packed>(
      gl("glGetHistogram", {GL_HISTOGRAM, GL_FALSE, format.base, GL_UNSIGNED_INT}).result);
  const auto range =
      std::get<gl::Packed>(gl("glGetMinmax", {GL_MINMAX, GL_FALSE, format.base, GL_FLOAT}).result);

  const gl::Format& fields = range.layout().format();
  std::vector<Channel> channels;
  for (unsigned field = 0; field < fields.fields; ++field) {
    Channel& channel = channels.emplace_back(Channel{script::field_name(fields, field),
                                                     {},
                                                     range.value(field),
                                                     range.value(fields.fields + field)});
    for (std::size_t i = field; i < counts.elements(); i += fields.fields) {
      channel.counts.push_back(static_cast<std::uint32_t>(counts.value(i)));
    }
  }
  return channels;
}

}  // namespace glimu::cli
