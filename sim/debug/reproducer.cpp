#include "debug/reproducer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gl/formats.hpp"
#include "gl/pixel_transfer.hpp"
#include "gl/registry.hpp"
#include "glimu/registers.hpp"
#include "script/command.hpp"
#include "script/printer.hpp"
#include "unit/names.hpp"

namespace glimu::debug {
namespace {

const char* boolean(bool value) { return value ? "GL_TRUE" : "GL_FALSE"; }
const char* target(Stage stage) {
  return stage == Stage::kHistogram ? "GL_HISTOGRAM" : "GL_MINMAX";
}
const char* noun(Stage stage) { return stage == Stage::kHistogram ? "Histogram" : "Minmax"; }

// The first format that has just these components, or else GL_RGBA.
template <typename Format>
std::string format_with(std::span<const Format> formats, Components components) {
  const auto found = std::ranges::find(formats, components, &Format::components);
  if (found == formats.end()) return "GL_RGBA";
  if constexpr (std::is_same_v<Format, gl::InternalFormat>) return gl::enum_name(found->base);
  return gl::enum_name(found->name);
}

std::string address_text(std::uint32_t address) {
  const std::string name = register_name(address);
  if (register_address(name) == address) return std::string(script::kRegisterPrefix) + name;
  return name.starts_with("0x") ? name : fmt::format("{:#x} /* {} */", address, name);
}

std::string numbers(const std::vector<std::uint32_t>& values) {
  return script::format_list(values.size(),
                             [&](std::size_t i) { return std::to_string(values[i]); });
}

// The type and the data of a draw: in the narrowest type that gives these very values.
std::string pixel_data(const std::vector<Pixel>& pixels) {
  const auto all = [&](const auto& holds) {
    return std::ranges::all_of(
        pixels, [&](const Pixel& pixel) { return std::ranges::all_of(pixel, holds); });
  };
  const auto list = [&](const char* type, const auto& spell) {
    return type + script::format_list(pixels.size(), [&](std::size_t i) {
             const Pixel& p = pixels[i];
             return fmt::format("{}, {}, {}, {}", spell(p[kRed]), spell(p[kGreen]), spell(p[kBlue]),
                                spell(p[kAlpha]));
           });
  };
  if (!all([](Fixed value) { return value >= 0 && value <= kFixedOne; })) {
    return list("GL_FLOAT, ", [](Fixed value) {
      return script::format_float(static_cast<double>(value) / kFixedOne);
    });
  }
  for (const double steps : {255.0, 65535.0}) {
    const auto level = [=](Fixed value) { return std::round(value * steps / kFixedOne); };
    if (all([&](Fixed value) { return gl::to_fixed(level(value) / steps) == value; })) {
      return list(steps == 255 ? "GL_UNSIGNED_BYTE, " : "GL_UNSIGNED_SHORT, ", level);
    }
  }
  return list("GL_UNSIGNED_INT, ", [](std::int64_t value) {
    return value == 0 ? 0 : std::min<std::int64_t>(4 * value + 2, UINT32_MAX);
  });
}

class ScriptWriter {
 public:
  void add(const Step& step) {
    pixels_ = &step.pixels;
    std::visit(*this, step.request);
  }

  Reproducer finish(const Setup& setup) {
    std::string head = rule_ == IndexRule::kSpec ? "rules spec\n" : "rules man\n";
    if (setup.config != "default") head += fmt::format("config {}\n", setup.config);
    if (setup.seed != 0) head += fmt::format("seed {}\n", setup.seed);
    result_.script.insert(0, head + '\n');
    return std::move(result_);
  }

  // A fresh context identifies the unit anyway, and an inspection is no part of a script.
  void operator()(const request::Label& /*unused*/) {}
  void operator()(const request::Identify& /*unused*/) {}
  void operator()(const request::Inspect& /*unused*/) {}

  void operator()(const request::DefineHistogram& table) {
    rule_ = table.rule;
    call("glHistogram(GL_HISTOGRAM, {}, {}, {})", table.width,
         format_with(gl::table_formats(), table.components), boolean(table.sink));
  }
  void operator()(const request::DefineMinmax& table) {
    call("glMinmax(GL_MINMAX, {}, {})", format_with(gl::table_formats(), table.components),
         boolean(table.sink));
  }
  void operator()(const request::Enable& enable) {
    call("{}({})", enable.enabled ? "glEnable" : "glDisable", target(enable.stage));
  }
  void operator()(const request::Clear& clear) {
    if (clear.components == kAllComponents)
      return call("glReset{}({})", noun(clear.stage), target(clear.stage));
    const std::uint32_t address =
        clear.stage == Stage::kHistogram ? reg::kHistClear : reg::kMinmaxClear;
    access({.write = true, .address = address, .data = clear.components}, false);
  }
  void operator()(const request::Read& read) {
    call("glGet{}({}, GL_FALSE, {}, {})", noun(read.stage), target(read.stage),
         format_with(gl::formats(), read.components),
         read.stage == Stage::kHistogram ? "GL_UNSIGNED_INT" : "GL_FLOAT");
  }
  void operator()(const request::Poke& poke) { access(poke.access, false); }
  void operator()(const request::Reset& /*unused*/) { call("glimuReset()"); }

  void operator()(const request::Burst& burst) {
    const Stimulus& stimulus = burst.stimulus;
    if (stimulus.gaps != gaps_) call("glimuGaps({})", numbers(gaps_ = stimulus.gaps));
    if (stimulus.stalls != stalls_) call("glimuStalls({})", numbers(stalls_ = stimulus.stalls));
    for (const Access& overlapping : stimulus.accesses) access(overlapping, true);
    if (stimulus.reset_at) call("glimuResetAt({})", *stimulus.reset_at);
    call("glDrawPixels({}, 1, GL_RGBA, {})", pixels_->size(), pixel_data(*pixels_));
    result_.pixels += pixels_->size();
  }

 private:
  template <typename... Arguments>
  void call(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    result_.script += fmt::format(format, std::forward<Arguments>(arguments)...) + '\n';
    ++result_.calls;
  }

  void access(const Access& access, bool overlapping) {
    std::string arguments = overlapping ? fmt::format("{}, ", access.at) : "";
    arguments += address_text(access.address);
    if (access.write) arguments += fmt::format(", {:#x}", access.data);
    if (access.write && (access.strobes != 0xF || access.skew != 0 || access.stall != 0)) {
      arguments += fmt::format(", {:#x}, {}", access.strobes, access.skew);
    }
    if (access.stall != 0) arguments += fmt::format(", {}", access.stall);
    call("glimu{}{}({})", access.write ? "Write" : "Read", overlapping ? "At" : "", arguments);
  }

  Reproducer result_;
  IndexRule rule_ = IndexRule::kMan;
  std::vector<std::uint32_t> gaps_;
  std::vector<std::uint32_t> stalls_;
  const std::vector<Pixel>* pixels_ = nullptr;
};

}  // namespace

Reproducer write_script(const Steps& steps, const Setup& setup) {
  ScriptWriter writer;
  for (const Step& step : steps) writer.add(step);
  return writer.finish(setup);
}

}  // namespace glimu::debug
