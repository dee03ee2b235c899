#include "script/request_writer.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "gl/formats.hpp"
#include "gl/pixel_transfer.hpp"
#include "gl/registry.hpp"
#include "glimu/registers.hpp"
#include "requests/names.hpp"
#include "script/command.hpp"
#include "script/printer.hpp"

namespace glimu::script {
namespace {

const char* boolean(bool value) { return value ? "GL_TRUE" : "GL_FALSE"; }
const char* target(Statistic statistic) {
  return statistic == Statistic::kHistogram ? "GL_HISTOGRAM" : "GL_MINMAX";
}
const char* noun(Statistic statistic) {
  return statistic == Statistic::kHistogram ? "Histogram" : "Minmax";
}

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
  if (register_address(name) == address) return std::string(kRegisterPrefix) + name;
  return name.starts_with("0x") ? name : fmt::format("{:#x} /* {} */", address, name);
}

template <typename Number>
std::string numbers(const std::vector<Number>& values) {
  return format_list(values.size(), [&](std::size_t i) { return std::to_string(values[i]); });
}

std::string whole_numbers(const std::vector<Pixel>& pixels, unsigned components) {
  return format_list(pixels.size(), [&](std::size_t i) {
    return fmt::format("{}", fmt::join(std::span(pixels[i]).first(components), ","));
  });
}

// An optional last argument.
std::string unless(std::uint32_t value, std::uint32_t usual) {
  return value != usual ? fmt::format(", {}", value) : "";
}

std::string hex(std::uint32_t value) { return value != 0 ? fmt::format("{:#x}", value) : "0"; }

// The type and the data of a draw, using the narrowest type that gives exactly these values.
std::string pixel_data(std::span<const Pixel> pixels) {
  const auto all = [&](const auto& holds) {
    return std::ranges::all_of(
        pixels, [&](const Pixel& pixel) { return std::ranges::all_of(pixel, holds); });
  };
  const auto list = [&](const char* type, const auto& spell) {
    return type + format_list(pixels.size(), [&](std::size_t i) {
             const Pixel& p = pixels[i];
             return fmt::format("{}, {}, {}, {}", spell(p[kRed]), spell(p[kGreen]), spell(p[kBlue]),
                                spell(p[kAlpha]));
           });
  };
  if (!all([](Fixed value) { return value >= 0 && value <= kFixedOne; })) {
    return list("GL_FLOAT, ",
                [](Fixed value) { return format_float(static_cast<double>(value) / kFixedOne); });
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

}  // namespace

bool RequestWriter::spells(const Request& request) {
  return std::visit(
      [](const auto& one) { return std::is_invocable_v<RequestWriter, decltype(one)>; }, request);
}

void RequestWriter::add(const Request& request) {
  std::visit(
      [this](const auto& one) {
        if constexpr (std::is_invocable_v<RequestWriter, decltype(one)>) (*this)(one);
      },
      request);
}

void RequestWriter::operator()(const request::DefineHistogram& table) {
  rule = table.rule;
  call("glHistogram(GL_HISTOGRAM, {}, {}, {})", table.width,
       format_with(gl::table_formats(), table.components), boolean(table.sink));
}

void RequestWriter::operator()(const request::DefineMinmax& table) {
  call("glMinmax(GL_MINMAX, {}, {})", format_with(gl::table_formats(), table.components),
       boolean(table.sink));
}

void RequestWriter::operator()(const request::Enable& enable) {
  call("{}({})", enable.enabled ? "glEnable" : "glDisable", target(enable.statistic));
}

void RequestWriter::operator()(const request::Clear& clear) {
  if (clear.components == kAllComponents)
    return call("glReset{}({})", noun(clear.statistic), target(clear.statistic));
  const std::uint32_t address =
      clear.statistic == Statistic::kHistogram ? reg::kHistClear : reg::kMinmaxClear;
  access({.write = true, .address = address, .data = clear.components}, false);
}

void RequestWriter::operator()(const request::Read& read) {
  call("glGet{}({}, GL_FALSE, {}, {})", noun(read.statistic), target(read.statistic),
       format_with(gl::formats(), read.components),
       read.statistic == Statistic::kHistogram ? "GL_UNSIGNED_INT" : "GL_FLOAT");
}

void RequestWriter::operator()(const request::Reset& reset) {
  call("glimuReset({})",
       reset.cycles != request::Reset().cycles ? std::to_string(reset.cycles) : "");
}

void RequestWriter::operator()(const request::Frame& frame) {
  pace(frame.stimulus);
  pixels += frame.count();
  call("glimuFrame({}, {}, {}, {}{})", frame.width, frame.height, frame.components,
       whole_numbers(frame.pixels, frame.components), unless(frame.times, 1));
}

void RequestWriter::operator()(const request::Coefficients& coefficients) {
  call("glimuCoefficients({})", numbers(coefficients.values));
}

void RequestWriter::operator()(const request::Entries& entries) {
  call("glimuEntries({}, {}, {}{})", entries.first, entries.components,
       whole_numbers(entries.values, entries.components), unless(entries.gap, 0));
}

void RequestWriter::operator()(const request::ReadBins& reads) {
  call("glimuReadBins({}{})", numbers(reads.bins), unless(reads.gap, 0));
}

void RequestWriter::pace(const Stimulus& stimulus) {
  if (stimulus.gaps != gaps_) call("glimuGaps({})", numbers(gaps_ = stimulus.gaps));
  if (stimulus.stalls != stalls_) call("glimuStalls({})", numbers(stalls_ = stimulus.stalls));
  for (const Access& overlapping : stimulus.accesses) access(overlapping, true);
  if (stimulus.reset_at) {
    const bool usual = stimulus.reset_cycles == request::Reset().cycles;
    call("glimuResetAt({}{})", *stimulus.reset_at,
         usual ? "" : fmt::format(", {}", stimulus.reset_cycles));
  }
}

void RequestWriter::operator()(const request::Burst& burst) {
  pace(burst.stimulus);
  pixels += burst.count();
  if (burst.raw) return stream(burst.pixels, *burst.raw);
  if (drain_due_) call("glFinish()");
  call("glDrawPixels({}, 1, GL_RGBA, {})", burst.pixels.size(), pixel_data(burst.pixels));
  drawing_ = true;
}

void RequestWriter::stream(std::span<const Pixel> pattern, const request::Raw& raw) {
  const auto& [keeps, lasts, users] = raw.framing;
  std::string lists = format_list(pattern.size(), [&](std::size_t i) {
    const Pixel& p = pattern[i];
    return fmt::format("{}, {}, {}, {}", hex(p[kRed]), hex(p[kGreen]), hex(p[kBlue]),
                       hex(p[kAlpha]));
  });
  if (!keeps.empty() || !lasts.empty() || !users.empty())
    lists +=
        ", " + format_list(keeps.size(), [&](std::size_t i) { return hex(raw.framing.keeps[i]); });
  if (!lasts.empty() || !users.empty()) lists += ", " + numbers(lasts);
  if (!users.empty()) lists += ", " + numbers(users);
  call("glimuStream({}, {})", raw.count, lists);
}

void RequestWriter::access(const Access& access, bool overlapping) {
  std::string arguments = overlapping ? fmt::format("{}, ", access.at) : "";
  arguments += address_text(access.address);
  if (access.write) arguments += fmt::format(", {:#x}", access.data);
  if (access.write && (access.strobes != 0xF || access.skew != 0 || access.stall != 0)) {
    arguments += fmt::format(", {:#x}, {}", access.strobes, access.skew);
  }
  if (access.stall != 0) arguments += fmt::format(", {}", access.stall);
  call("glimu{}{}({})", access.write ? "Write" : "Read", overlapping ? "At" : "", arguments);
}

}  // namespace glimu::script
