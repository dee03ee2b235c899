#include "coverage/access_coverage.hpp"

#include <fmt/core.h>

#include <bit>

#include "requests/names.hpp"

namespace glimu {
namespace {

using namespace reg;

constexpr int kFarthest = 8;

enum BusRow {
  kAddressFirst,
  kDataFirst,
  kAtOnce,
  kWriteStalled,
  kReadStalled,
  kWriteRefused,
  kReadRefused,
  kResetInStream,
  kResetInAccess,
  kShortReset,
  kLongReset,
  kAtOnceAfterReset,
};
enum DirtyRow {
  kBeatInBuffer,
  kBeatsTaken,
  kHalfWrite,
  kOpenRead,
  kOpenWrite,
  kWaitingResponse,
  kReadLast,
  kWriteLast,
  kHistogramSettings,
  kTable,
  kMinmaxSettings,
  kSaturated,
};
constexpr std::size_t kReadColumn = 16;

// The index of an address in reg::kAll, or one past the end if no register is there.
std::size_t register_at(std::uint32_t address) {
  if (address >> 20 == kCount >> 20) return kAll.size() - 1;
  return std::ranges::find_if(kAll,
                              [&](const Register& entry) {
                                return address - entry.address < (entry.per_component ? 16U : 4U);
                              }) -
         kAll.begin();
}

Labels register_labels() {
  Labels labels;
  for (const Register& entry : kAll) labels.emplace_back(entry.name);
  labels.emplace_back("unmapped");
  return labels;
}

Labels strobe_labels() {
  Labels labels = numbered("{:04b}", 0, 15);
  labels.emplace_back("read");
  return labels;
}

Labels component_labels() { return {kComponentNames.begin(), kComponentNames.end()}; }

std::optional<unsigned> kind_of(const Access& access) {
  if (!access.write)
    return register_at(access.address) == kAll.size() - 1 ? 0 : std::optional<unsigned>();
  switch (access.address & ~3U) {
    case kHistSize: return 1;
    case kHistClear: return 2;
    case kMinmaxClear: return 3;
    case kHistControl:
    case kMinmaxControl: return 4;
    default: return std::nullopt;
  }
}

}  // namespace

AccessCoverage::AccessCoverage(Crosses& plan, const Goal& goal)
    : bus_(plan.add(
          "bus", {"address before data", "data before address", "read and write at once",
                  "write response stalled", "read response stalled", "write refused",
                  "read refused", "reset in mid-stream", "reset in mid-access",
                  "reset of one cycle", "longer reset", "read and write at once after a reset"})),
      strobes_(plan.add("byte strobes", numbered("{:02b}", 0, 3), numbered("{:02b}", 0, 3))),
      register_strobes_(plan.add("registers x strobes", register_labels(), strobe_labels())),
      beside_stream_(plan.add(
          "access x stream",
          {"counter read", "definition", "histogram clear", "minmax clear", "control write"},
          {"idle", "flowing", "stalled"})),
      neighbours_(plan.add("registers x neighbours", register_labels(),
                           {"beat", "stall", "access", "reset"})),
      distances_(plan.add("neighbours x distances", {"beat", "stall", "access", "reset"},
                          numbered("{:+} cycles", -kFarthest, kFarthest))),
      dirty_(plan.add("dirty at a reset",
                      {"output buffer", "counters and extremes", "half a write", "open read",
                       "open write", "waiting response", "read served last", "write served last",
                       "histogram settings", "table", "minmax settings", "SATURATED"})),
      clean_(plan.add("read after a reset", register_labels())),
      counts_(plan.add(
          "count bits",
          numbered("bit {}", 0,
                   static_cast<int>(std::min(goal.count_bits, goal.config.counter_bits - 1))),
          component_labels())),
      saturation_(plan.add("saturation", component_labels())) {
  // AXI requires every valid to be low during a reset, and in the cycle after it.
  for (const int distance : {-1, 0}) distances_.exclude(kReset, kFarthest + distance);
  if (goal.config.counter_bits <= goal.count_bits) return;
  dirty_.exclude(kSaturated);
  for (unsigned c = 0; c < kComponentCount; ++c) saturation_.exclude(c);
}

void AccessCoverage::note(const Monitor& pins, const model::RegisterFile& registers) {
  if (pins.in_reset) return note_reset(pins, registers);
  if (pins.after_reset) bus_.hit(epoch_.reset_cycles == 1 ? kShortReset : kLongReset);
  if (pins.moves(Port::kStreamIn)) {
    epoch_.took_beat = true;
    note_neighbour(pins.cycle, kBeat);
  }
  if (pins.waits(Port::kStreamOut) && pins.is_fresh(Port::kStreamOut))
    note_neighbour(pins.cycle, kStall);
  if (pins.valid < only(Port::kWriteAddress)) return;

  if (pins.is_fresh(Port::kWriteAddress) != pins.is_fresh(Port::kWriteData) &&
      !pins.buses[true].offered) {
    bus_.hit(pins.is_fresh(Port::kWriteAddress) ? kAddressFirst : kDataFirst);
  }
  if (pins.buses[false].offered && pins.buses[true].offered) {
    bus_.hit(kAtOnce);
    if (epoch_.follows_reset && !epoch_.served_write) bus_.hit(kAtOnceAfterReset);
  }
  if (pins.waits(Port::kWriteResponse)) bus_.hit(kWriteStalled);
  if (pins.waits(Port::kReadData)) bus_.hit(kReadStalled);
  for (const Monitor::Bus& bus : pins.buses) {
    if (bus.offered) note_offer(pins, *bus.offered);
    if (bus.accepted) {
      epoch_.served_write = bus.accepted->write;
      if (const auto kind = kind_of(*bus.accepted))
        beside_stream_.hit(*kind,
                           pins.waits(Port::kStreamOut) ? 2 : pins.is_valid(Port::kStreamIn));
    }
    if (bus.answered) note_answer(*bus.answered, bus.response);
  }
}

// A distance is from the access to a neighbouring event. It is negative if that event came first.
void AccessCoverage::note_offer(const Monitor& pins, const Access& access) {
  const std::size_t row = register_at(access.address);
  register_strobes_.hit(row, access.write ? access.strobes : kReadColumn);
  if (access.write) strobes_.hit(access.strobes / 4, access.strobes % 4);
  for (unsigned neighbour = 0; neighbour < kNeighbours; ++neighbour) {
    const auto& latest = latest_[neighbour];
    if (!latest || pins.cycle - *latest > kFarthest) continue;
    neighbours_.hit(row, neighbour);
    distances_.hit(neighbour, kFarthest - (pins.cycle - *latest));
  }
  note_neighbour(pins.cycle, kAccess);
  latest_register_ = row;
}

void AccessCoverage::note_neighbour(Cycle cycle, Neighbour neighbour) {
  if (const auto& offer = latest_[kAccess]; offer && cycle - *offer <= kFarthest) {
    neighbours_.hit(latest_register_, neighbour);
    distances_.hit(neighbour, kFarthest + (cycle - *offer));
  }
  latest_[neighbour] = cycle;
}

void AccessCoverage::note_answer(const Access& access, const Response& response) {
  const std::size_t row = register_at(access.address);
  if (response.status != Response::kOkay) bus_.hit(access.write ? kWriteRefused : kReadRefused);
  if (access.write) {
    epoch_.written.set(row);
    return;
  }
  if (epoch_.follows_reset && !epoch_.written.test(row)) clean_.hit(row);
  if (row == kAll.size() - 1 && response.data != 0)
    counts_.hit(std::bit_width(response.data) - 1, access.address / 4 % kComponentCount);
  if ((access.address & ~3U) != kHistStatus) return;
  epoch_.saturated = response.data != 0;
  for (unsigned c = 0; c < kComponentCount; ++c) {
    if (contains(kHistStatusSaturated.get(response.data), c)) saturation_.hit(c);
  }
}

void AccessCoverage::note_reset(const Monitor& pins, const model::RegisterFile& registers) {
  if (pins.after_reset) {
    ++epoch_.reset_cycles;
    latest_[kReset] = pins.cycle;
    return;
  }
  note_neighbour(pins.cycle, kReset);
  const auto dirty = [&](DirtyRow row, bool is_dirty) {
    if (is_dirty) dirty_.hit(row);
  };
  const auto& [reads, writes] = pins.buses;
  const Channels waited = pins.waited;
  dirty(kBeatInBuffer, pins.is_valid(Port::kStreamOut));
  dirty(kBeatsTaken,
        epoch_.took_beat && registers.settings().counted != 0 && registers.settings().tracked != 0);
  dirty(kHalfWrite, writes.open.empty() &&
                        (waited & (only(Port::kWriteAddress) | only(Port::kWriteData))) != 0);
  dirty(kOpenRead, reads.accepted_open != 0);
  dirty(kOpenWrite, writes.accepted_open != 0);
  dirty(kWaitingResponse, (waited & (only(Port::kWriteResponse) | only(Port::kReadData))) != 0);
  if (epoch_.served_write) dirty_.hit(*epoch_.served_write ? kWriteLast : kReadLast);
  dirty(kHistogramSettings, kHistControlEnable.get(registers.peek(kHistControl).data) != 0);
  dirty(kTable, registers.statistics().width() != 0);
  dirty(kMinmaxSettings, kMinmaxControlEnable.get(registers.peek(kMinmaxControl).data) != 0);
  dirty(kSaturated, epoch_.saturated);
  if (pins.is_valid(Port::kStreamOut)) bus_.hit(kResetInStream);
  if (reads.accepted_open + writes.accepted_open != 0) bus_.hit(kResetInAccess);
  epoch_ = {.follows_reset = true, .reset_cycles = 1};
}

}  // namespace glimu
