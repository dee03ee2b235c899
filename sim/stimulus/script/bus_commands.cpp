// The commands that bypass GL, and drive the unit's buses directly.
#include <fmt/core.h>

#include "glimu/registers.hpp"
#include "script/pattern.hpp"

namespace glimu::script {
namespace {

constexpr std::size_t kLongestPattern = 1 << 22;

std::vector<std::uint32_t> waits_of(const Invocation& call) {
  return pattern_of<std::uint32_t>(&call.data(), kBurstPixels, 0, Pacer::kMaxCycles);
}

void stream(Invocation& call) {
  const auto count = static_cast<std::uint64_t>(call.number("count"));
  const Value* data = call.data("components");
  const auto words = pattern_of<Fixed>(data, kLongestPattern, INT32_MIN, UINT32_MAX);
  if (words.size() % kComponentCount != 0 || (words.empty() && count != 0))
    throw Mistake(data->offset, "expected four components for each pixel, and a pixel at least");
  std::vector<Pixel> pixels(words.size() / kComponentCount);
  for (std::size_t i = 0; i < words.size(); ++i)
    pixels[i / kComponentCount][i % kComponentCount] = words[i];
  request::Raw raw{count,
                   {pattern_of<LaneKeep>(call.data("keeps"), kLongestPattern, 0, kWholeLane),
                    pattern_of<std::uint8_t>(call.data("lasts"), kLongestPattern, 0, 1),
                    pattern_of<std::uint8_t>(call.data("users"), kLongestPattern, 0, 1)}};
  call.gl.stages.prepare_for_stream();
  call.bus.execute(request::Burst{.pixels = pixels,
                                  .total = count,
                                  .row_length = std::max<std::uint64_t>(count, 1),
                                  .raw = std::move(raw)});
}

std::uint32_t reset_length(const Invocation& call) {
  if (call.word("length") == 0) throw gl::Unsupported("a reset takes at least one cycle");
  return call.word("length");
}

Access access_of(const Invocation& call) {
  const std::int32_t skew = call.integer("skew");
  if (call.word("address") >= reg::kAddressSpace) throw gl::Unsupported("an address has 24 bits");
  if (call.word("strobes") > 0xF) throw gl::Unsupported("there are four strobes");
  if (skew < -Pacer::kMaxCycles || skew > Pacer::kMaxCycles) {
    throw gl::Unsupported(
        fmt::format("the skew is more than the limit of {} cycles", Pacer::kMaxCycles));
  }
  return {.write = call.has("data"),
          .address = call.word("address"),
          .data = call.word("data"),
          .strobes = static_cast<std::uint8_t>(call.integer("strobes", 0xF)),
          .at = call.word("cycle"),
          .skew = skew,
          .stall = call.word("stall")};
}

void access_now(Invocation& call) {
  const Reply reply = call.bus.execute(request::Poke{access_of(call)});
  call.result = static_cast<double>(std::get<Response>(reply).data);
}

void access_later(Invocation& call) { call.bus.stimulus.accesses.push_back(access_of(call)); }

}  // namespace

std::vector<Command> bus_commands() {
  return {
      {"glimuGaps", "data cycles",
       [](Invocation& call) { call.bus.stimulus.gaps = waits_of(call); }},
      {"glimuStalls", "data cycles",
       [](Invocation& call) { call.bus.stimulus.stalls = waits_of(call); }},
      {"glimuRead", "uint address, cycles stall=0", Returns::kNumber, access_now},
      {"glimuWrite", "uint address, uint data, uint strobes=15, int skew=0, cycles stall=0",
       access_now},
      {"glimuReset", "cycles length=2",
       [](Invocation& call) { call.bus.execute(request::Reset{reset_length(call)}); }},
      {"glimuStream", "count count, data components, data keeps=0, data lasts=0, data users=0",
       stream},
      {"glimuIdle", "cycles cycles",
       [](Invocation& call) { call.bus.execute(request::Idle{call.word("cycles")}); }},
      {"glimuDrain", "", [](Invocation& call) { call.bus.execute(request::Drain{}); }},
      {"glimuNoise", "uint seed",
       [](Invocation& call) { call.bus.execute(request::Noise{call.word("seed")}); }},
      {"glimuInspect", "", [](Invocation& call) { call.bus.execute(request::Inspect{}); }},
      {"glimuReadAt", "cycles cycle, uint address, cycles stall=0", access_later},
      {"glimuWriteAt",
       "cycles cycle, uint address, uint data, uint strobes=15, int skew=0, cycles stall=0",
       access_later},
      {"glimuResetAt", "count cycle, cycles length=2",
       [](Invocation& call) {
         if (call.number("cycle") > 1 << 30)
           throw gl::Unsupported("a reset comes within 2^30 cycles");
         call.bus.stimulus.reset_cycles = reset_length(call);
         call.bus.stimulus.reset_at = call.word("cycle");
       }},
  };
}

}  // namespace glimu::script
