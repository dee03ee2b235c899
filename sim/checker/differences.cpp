#include "checker/differences.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "requests/names.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

Divergence wrong_pixel(Cycle cycle, const Pixel& expected, const Pixel& actual,
                       const BeatPlace& source) {
  const auto c = std::ranges::mismatch(expected, actual).in1 - expected.begin();
  return {cycle,
          "m_axis_tdata",
          fmt::format("an output pixel has the wrong {}", kComponentNames[c]),
          describe(expected[c]),
          describe(actual[c]),
          source,
          std::nullopt,
          "",
          static_cast<unsigned>(c)};
}

Divergence skipped_beat(Cycle cycle, const BeatPlace& source) {
  return {cycle,         "m_axis_tvalid",     "an output beat was not delivered",
          "in its turn", "the beat after it", source};
}

std::string keep_text(const LaneKeeps& keeps, unsigned lanes) {
  std::string text = "0x";
  for (unsigned lane = lanes; lane-- > 0;)
    text += fmt::format("{:04x}{}", keeps[lane], lane != 0 ? "_" : "");
  return text;
}

}  // namespace

const Port& handshake_port(Port::Channel channel) {
  return *std::ranges::find_if(kOutputPorts, [&](const Port& port) {
    return port.channel == channel && port.role != Port::kPayload;
  });
}

std::string hangs(std::string_view what, Cycle cycles) {
  return fmt::format("the unit hangs: {} in {}", what, counted(cycles, "cycle"));
}

BeatPlace first_pixel(const model::Beat& beat) {
  const unsigned lane = beat.lanes != 0 ? std::countr_zero(beat.lanes) : 0;
  return {beat.number, lane, beat.pixels[lane]};
}

bool same_beat(const Outputs& expected, const Outputs& actual, unsigned lanes) {
  for (unsigned lane = 0; lane < lanes; ++lane) {
    const LaneKeep keep = expected.m_axis_tkeep[lane];
    if (keep != actual.m_axis_tkeep[lane] ||
        (keep != 0 && std::memcmp(&expected.m_axis_tdata[lane], &actual.m_axis_tdata[lane],
                                  sizeof(Pixel)) != 0)) {
      return false;
    }
  }
  return expected.m_axis_tlast == actual.m_axis_tlast &&
         expected.m_axis_tuser == actual.m_axis_tuser;
}

bool is_plain_beat(const Outputs& pins, unsigned lanes) {
  return filled_lanes(pins.m_axis_tkeep, lanes) == all_lanes(lanes) &&
         (pins.m_axis_tlast | pins.m_axis_tuser) == 0;
}

Divergence wrong_beat(Cycle cycle, const model::Datapath& datapath, const Outputs& actual,
                      unsigned lanes) {
  const auto& outstanding = datapath.outstanding();
  const model::Beat& beat = outstanding.front();
  Outputs expected;
  if (outstanding.size() > 1) {
    datapath.present(outstanding[1], expected);
    if (same_beat(expected, actual, lanes) && outstanding[1].pixels != beat.pixels) {
      return skipped_beat(cycle, first_pixel(beat));
    }
  }
  datapath.present(beat, expected);
  if (keep_text(expected.m_axis_tkeep, lanes) != keep_text(actual.m_axis_tkeep, lanes)) {
    return {cycle,
            "m_axis_tkeep",
            "an output beat fills the wrong lanes",
            keep_text(expected.m_axis_tkeep, lanes),
            keep_text(actual.m_axis_tkeep, lanes),
            first_pixel(beat)};
  }
  for (unsigned lane = 0; lane < lanes; ++lane) {
    if (contains(beat.lanes, lane) && expected.m_axis_tdata[lane] != actual.m_axis_tdata[lane]) {
      return wrong_pixel(cycle, expected.m_axis_tdata[lane], actual.m_axis_tdata[lane],
                         {beat.number, lane, beat.pixels[lane]});
    }
  }
  const bool last = expected.m_axis_tlast != actual.m_axis_tlast;
  const auto flag = last ? &Outputs::m_axis_tlast : &Outputs::m_axis_tuser;
  return {cycle,
          last ? "m_axis_tlast" : "m_axis_tuser",
          fmt::format("an output beat has the wrong {}", last ? "tlast" : "tuser"),
          std::to_string(expected.*flag),
          std::to_string(actual.*flag),
          first_pixel(beat)};
}

Divergence wrong_response(Cycle cycle, const Access& access, const Response& expected,
                          const Response& actual) {
  if (expected.status != actual.status) {
    return {cycle, access.write ? "s_axil_bresp" : "s_axil_rresp",
            describe(access) + " has the wrong status", std::string(status_name(expected.status)),
            std::string(status_name(actual.status))};
  }
  return {cycle,
          "s_axil_rdata",
          register_name(access.address) + " reads wrong",
          describe_value(access.address, expected.data),
          describe_value(access.address, actual.data),
          std::nullopt,
          access.address};
}

void check_run(const Monitor& pins, std::span<const Pixel> input, RunStart start,
               const Pixel* expected, const Pixel* actual) {
  if (std::memcmp(expected, actual, input.size_bytes()) == 0) return;
  const std::size_t at = std::mismatch(expected, expected + input.size(), actual).first - expected;
  const std::size_t beat = at / pins.lanes;
  const Cycle cycle = pins.cycle + 1 + beat;
  const BeatPlace source{
      start.number + beat, static_cast<unsigned>(at % pins.lanes),
      beat < start.outstanding ? expected[at] : input[at - start.outstanding * pins.lanes]};
  const std::size_t first = beat * pins.lanes;
  const std::size_t next = first + pins.lanes;
  if (next < input.size() && std::equal(actual + first, actual + next, expected + next))
    throw Diverged(skipped_beat(cycle, source));
  throw Diverged(wrong_pixel(cycle, expected[at], actual[at], source));
}

}  // namespace glimu
