// glimu image
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "cli/block_image.hpp"
#include "cli/charts.hpp"
#include "cli/summary.hpp"
#include "gl/registry.hpp"
#include "script/printer.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

// The GL_ prefix is optional. Returns 0 if there is no such name.
gl::Enum enum_named(const std::string& name) {
  return script::as_unsigned(
      gl::enum_value(name).value_or(gl::enum_value("GL_" + name).value_or(0)));
}

const gl::InternalFormat& table_format_named(const std::string& name) {
  for (const gl::InternalFormat& format : gl::table_formats()) {
    if (enum_named(name) == format.name) return format;
  }
  throw InputError(
      "glimu: --format {} is not a histogram format; try GL_RGBA, GL_RGB, GL_LUMINANCE, "
      "GL_LUMINANCE_ALPHA or GL_ALPHA",
      name);
}

std::optional<gl::Layout> raw_layout(const ImageOptions& request) try {
  if (!request.raw_size) return std::nullopt;
  return gl::Layout(
      gl::find_color_encoding(enum_named(request.raw_format), enum_named(request.raw_type)),
      *request.raw_size, gl::kTight);
} catch (const gl::Error&) {
  throw InputError(
      "glimu: --raw-format {} with --raw-type {} is not a kind of colour that glDrawPixels takes; "
      "try GL_RGB with GL_UNSIGNED_SHORT",
      request.raw_format, request.raw_type);
}

// The format that keeps every component that the image has after the effects.
gl::Enum own_format(const Image& image, const Effects& effects) {
  const Components has = image.layout.format().components();
  if (has == 1U << kAlpha) return GL_ALPHA;
  const bool color = contains(has, kGreen) || contains(has, kBlue) || effects.add_color();
  return Image::format_of((color ? 3 : 1) + (contains(has, kAlpha) ? 1 : 0));
}

void check_outputs(const Options& options, const ImageOptions& request) {
  const std::string extension = request.output.extension();
  if (!request.output.empty() && extension != ".png" && extension != ".PNG")
    throw InputError("{}: the output's name must end in .png", request.output.string());
  const auto& block = options.setup.unit.block;
  if (block && block->is_statistic() && !request.output.empty())
    throw InputError("glimu: a {} has no picture for --output", block->kind_name());
  if (block && block->kind == Block::kMinmax && !request.plot.empty())
    throw InputError("glimu: a minmax has no counts for --plot");
  protect_input(request.file);
  check_writable(
      {request.plot, request.output, options.wave.path, waves::layout_path(options.wave.path)});
}

void print_notes(const Options& options, const Image& image, const std::vector<Channel>& channels) {
  if (!options.setup.unit.block && options.defaults.rules.index == IndexRule::kMan &&
      channels.front().counts.size() == 256 && image.layout.type().name == GL_UNSIGNED_BYTE) {
    fmt::print(stderr,
               "note: the man rules leave bin 128 empty and put 254 and 255 into bin 255; "
               "--rules spec maps 8-bit values one to one\n");
  }
  for (const Channel& channel : channels) {
    if (options.setup.unit.block && options.setup.unit.block->kind != Block::kHistogram) return;
    const auto sum =
        std::accumulate(channel.counts.begin(), channel.counts.end(), std::uint64_t{0});
    if (sum >= image.layout.size().pixels()) continue;
    fmt::print(stderr, "warning: a {} counter stopped at its largest value, so {} went uncounted\n",
               channel.name, counted(image.layout.size().pixels() - sum, "pixel"));
  }
}

void add_channels(Json& json, const std::vector<Channel>& channels) {
  // A float widened to a double would print with digits that mean nothing.
  const auto shortest = [](double value) { return std::stod(script::format_float(value)); };
  for (const Channel& channel : channels) {
    const std::string name(channel.name);
    json["min"][name] = shortest(channel.minimum);
    json["max"][name] = shortest(channel.maximum);
    if (!channel.counts.empty()) json["histogram"][name] = channel.counts;
  }
}

}  // namespace

int run_image(const Options& options, const ImageOptions& request) {
  const std::int32_t bins =
      request.width.value_or(std::min(options.setup.unit.config.max_width, 256U));
  if (bins <= 0) throw InputError("glimu: --width {} is not a power of two", bins);
  const gl::InternalFormat* chosen =
      request.format.empty() ? nullptr : &table_format_named(request.format);
  check_outputs(options, request);
  const Image image =
      read_image(request.file, {request.frame.value_or(0), request.bits, raw_layout(request)});
  if (image.frames > 1 && !request.frame) {
    fmt::print(stderr,
               "{}: warning: only the first of {} is counted; --frame N chooses one, from 0\n",
               request.file.string(), counted(image.frames, "frame"));
  }
  const gl::Enum own = own_format(image, request.effects);
  const gl::InternalFormat& format = chosen != nullptr ? *chosen : gl::find_table_format(own);

  const Survey survey{
      image,  request.file.string(), bins,
      format, request.effects,       request.output.empty() ? std::nullopt : std::optional(own)};
  const auto& block = options.setup.unit.block;
  std::optional<Image> picture;
  const auto job = [&](Unit& unit) {
    if (!block) return measure(unit, options.defaults.rules, survey);
    BlockPicture sent = send_picture(unit, *block, image, survey.file, request.effects);
    picture = std::move(sent.output);
    return Measurement{.channels = std::move(sent.channels), .warnings = std::move(sent.warnings)};
  };
  Measurement result;
  const Session session = run_session(
      options, request.file, [&](Unit& unit) { result = job(unit); }, job);
  const bool passed = !session.diagnosis;
  const std::vector<Channel>& channels = result.channels;
  if (passed && picture && !request.output.empty()) {
    write_png(request.output, picture->layout, picture->bytes.data());
  } else if (passed && !request.output.empty()) {
    write_png(request.output, result.output.layout(), result.output.bytes().data());
  }

  const std::string name = printable(request.file.filename().string());
  const std::string setting =
      fmt::format("{} x {}, {}", image.layout.size().width, image.layout.size().height,
                  block ? fmt::format("through the {}", block->kind_name())
                        : fmt::format("{} of {}, {} rules", counted(bins, "bin"),
                                      gl::enum_name(format.name), options.defaults.rules.name));
  if (passed && !request.plot.empty()) {
    write_file(request.plot, svg_chart(channels, "Histogram of " + name,
                                       fmt::format("{} · {}", setting, verdict(options.setup))));
  }
  if (options.json) {
    Json json{
        {"file", request.file.string()}, {"width", bins}, {"format", gl::enum_name(format.name)}};
    if (block) json = {{"file", request.file.string()}};
    add_figures(json, options, session);
    if (passed && !request.output.empty()) json["output"] = request.output.string();
    if (passed) add_channels(json, channels);
    print_json(json);
  } else if (passed) {
    const Terminal terminal = Terminal::of_standard_output();
    const auto line = [&](std::string_view text) { return wrapped(text, terminal.columns); };
    fmt::print("{}\n\n{}\n{}\n{}\n", line(name + ": " + setting),
               terminal_chart(channels, terminal), line(figures(options.setup, session.run)),
               line(verdict(options.setup)));
  }
  flush_standard_output();
  for (const std::string& warning : result.warnings) fmt::print(stderr, "warning: {}\n", warning);
  if (passed) print_notes(options, image, channels);
  return passed ? kPassed : kFailed;
}

}  // namespace glimu::cli
