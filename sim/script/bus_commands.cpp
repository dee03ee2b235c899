// The commands that reach below GL, to the unit's buses.
#include <fmt/core.h>

#include "glimu/registers.hpp"
#include "script/command.hpp"

namespace glimu::script {
namespace {

std::vector<std::uint32_t> pattern_of(const Invocation& call) {
  const auto* list = std::get_if<List>(&call.data().content);
  if (list == nullptr || list->size > kBurstPixels) {
    throw Mistake(call.data().offset,
                  fmt::format("expected a list of at most {} cycle counts", kBurstPixels));
  }
  std::vector<std::uint32_t> pattern(list->size);
  ListReader reader(*list);
  for (std::uint32_t& cycles : pattern) {
    const List::Item& item = reader.next();
    if (item.kind != List::Item::kNumber || !is_integer_in(item.number, 0, Pacer::kMaxCycles)) {
      throw Mistake(item.offset,
                    fmt::format("expected a whole number from 0 to {}", Pacer::kMaxCycles));
    }
    cycles = as_unsigned(item.number);
  }
  return pattern;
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
       [](Invocation& call) { call.bus.stimulus.gaps = pattern_of(call); }},
      {"glimuStalls", "data cycles",
       [](Invocation& call) { call.bus.stimulus.stalls = pattern_of(call); }},
      {"glimuRead", "uint address, cycles stall=0", Returns::kNumber, access_now},
      {"glimuWrite", "uint address, uint data, uint strobes=15, int skew=0, cycles stall=0",
       access_now},
      {"glimuReset", "", [](Invocation& call) { call.bus.execute(request::Reset{}); }},
      {"glimuReadAt", "cycles cycle, uint address, cycles stall=0", access_later},
      {"glimuWriteAt",
       "cycles cycle, uint address, uint data, uint strobes=15, int skew=0, cycles stall=0",
       access_later},
      {"glimuResetAt", "cycles cycle",
       [](Invocation& call) { call.bus.stimulus.reset_at = call.word("cycle"); }},
  };
}

}  // namespace glimu::script
