#include "regress/pin_coverage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "glimu/registers.hpp"

namespace glimu::regress {
namespace {

using namespace reg;

// A group has a bin for each row and column.
struct Cross {
  std::string_view name;
  std::vector<std::string_view> rows;
  std::vector<std::string_view> columns{""};
};

// In the order of PinCoverage::Group.
std::vector<Cross> plan() {
  return {
      {"widths x rules",
       {"1", "2", "4", "8", "16", "32", "64", "128", "256", "512", "1024", "2048", "4096"},
       {"man", "spec"}},
      {"repeat distance x stall",
       {"1 cycle", "2 cycles", "3 cycles", "4 cycles", "5 cycles"},
       {"flowing", "stalled"}},
      {"access x stream",
       {"counter read", "definition", "histogram clear", "minmax clear", "control write"},
       {"idle", "flowing", "stalled"}},
      {"sinks",
       {"histogram off", "histogram on", "histogram off with sink", "histogram sinks"},
       {"minmax off", "minmax on", "minmax off with sink", "minmax sinks"}},
      {"beats", {"below 0", "above 1", "partly filled", "all lanes in one bin"}},
      {"byte strobes", {"00", "01", "10", "11"}, {"00", "01", "10", "11"}},
      {"bus",
       {"address before data", "data before address", "read and write at once",
        "write response stalled", "read response stalled", "write refused", "read refused",
        "reset in mid-stream", "reset in mid-access"}},
      {"saturation", {"red", "green", "blue", "alpha"}},
  };
}

enum BeatRow { kBelowZero, kAboveOne, kPartlyFilled, kLanesAlike };
enum AccessRow { kCounterRead, kDefinition, kHistogramClear, kRangeClear, kControlWrite };
enum BusRow {
  kAddressFirst,
  kDataFirst,
  kAtOnce,
  kWriteStalled,
  kReadStalled,
  kWriteRefused,
  kReadRefused,
  kResetInStream,
  kResetInAccess
};

constexpr unsigned kMostColumns = 4;

unsigned stream_state(const Pins& pins) {
  if (pins.m_axis_tvalid > pins.m_axis_tready) return 2;
  return pins.s_axis_tvalid;
}

}  // namespace

void PinCoverage::hit(Group group, unsigned row, unsigned column) {
  const unsigned index = row * kMostColumns + column;
  if (index < hits_[group].size()) hits_[group].set(index);
}

void PinCoverage::on_settled(Cycle cycle, Rtl& rtl) {
  const Pins& pins = rtl.pins();
  if (pins.aresetn == 0) {
    if (pins.m_axis_tvalid != 0) hit(kBus, kResetInStream);
    if (access_open_) hit(kBus, kResetInAccess);
    access_open_ = false;
    hist_control_ = hist_size_ = minmax_control_ = 0;
    return;
  }
  if (pins.m_axis_tvalid > pins.m_axis_tready) last_stall_ = cycle;
  if ((pins.s_axis_tvalid & pins.s_axis_tready) != 0) note_beat(cycle, pins);
  if (access_open_ || (pins.s_axil_awvalid | pins.s_axil_wvalid | pins.s_axil_arvalid) != 0)
    note_bus(pins);
}

void PinCoverage::note_beat(Cycle cycle, const Pins& pins) {
  const std::span pixels(static_cast<const Pixel*>(pins.s_axis_tdata),
                         filled_lanes(pins.s_axis_tkeep, pins.lanes));
  const Pixel& first = pixels.front();
  if (first[kRed] < 0) hit(kBeats, kBelowZero);
  if (first[kRed] > kFixedOne) hit(kBeats, kAboveOne);
  if (pixels.size() < pins.lanes) hit(kBeats, kPartlyFilled);
  hit(kSinks, kHistControlEnable.get(hist_control_) + 2 * kHistControlSink.get(hist_control_),
      kMinmaxControlEnable.get(minmax_control_) + 2 * kMinmaxControlSink.get(minmax_control_));

  if (kHistControlEnable.get(hist_control_) == 0 || kHistSizeDefined.get(hist_size_) == 0) return;
  hit(kWidths, kHistSizeLog2Width.get(hist_size_), kHistControlSpecRule.get(hist_control_));
  if (pins.lanes > 1 && std::ranges::count(pixels, first) == pins.lanes) hit(kBeats, kLanesAlike);
  // Equal pixels share their bins, and only the nearest one is forwarded from.
  for (std::size_t back = 1; back <= std::min<std::size_t>(beats_, kLongestRepeat); ++back) {
    const Beat& earlier = recent_beats_[(beats_ - back) % kLongestRepeat];
    if (earlier.first != first) continue;
    if (cycle - earlier.cycle <= kLongestRepeat)
      hit(kRepeats, cycle - earlier.cycle - 1, last_stall_ >= earlier.cycle);
    break;
  }
  recent_beats_[beats_++ % kLongestRepeat] = {cycle, first};
}

void PinCoverage::note_bus(const Pins& pins) {
  if (pins.s_axil_awvalid != pins.s_axil_wvalid)
    hit(kBus, pins.s_axil_awvalid != 0 ? kAddressFirst : kDataFirst);
  if ((pins.s_axil_awvalid & pins.s_axil_wvalid & pins.s_axil_arvalid) != 0) hit(kBus, kAtOnce);
  if (pins.s_axil_bvalid != 0) {
    if (pins.s_axil_bresp != Response::kOkay) hit(kBus, kWriteRefused);
    access_open_ = pins.s_axil_bready == 0;
    if (access_open_) hit(kBus, kWriteStalled);
  }
  if (pins.s_axil_rvalid != 0) {
    if (pins.s_axil_rresp != Response::kOkay) hit(kBus, kReadRefused);
    access_open_ = pins.s_axil_rready == 0;
    if (access_open_) hit(kBus, kReadStalled);
    for (unsigned c = 0; c < kComponentCount && read_address_ == kHistStatus; ++c) {
      if (contains(kHistStatusSaturated.get(pins.s_axil_rdata), c)) hit(kSaturation, c);
    }
  }
  if ((pins.s_axil_arvalid & pins.s_axil_arready) != 0) {
    access_open_ = true;
    read_address_ = pins.s_axil_araddr;
    if (read_address_ >> 16 == kCount >> 16) hit(kOverlaps, kCounterRead, stream_state(pins));
  }
  if ((pins.s_axil_wvalid & pins.s_axil_wready) != 0) note_write(pins);
}

void PinCoverage::note_write(const Pins& pins) {
  access_open_ = true;
  hit(kStrobes, pins.s_axil_wstrb / 4, pins.s_axil_wstrb % 4);
  const auto update = [&](std::uint32_t& word, AccessRow row) {
    for (unsigned byte = 0; byte < 4; ++byte) {
      const std::uint32_t mask = (pins.s_axil_wstrb >> byte & 1U) * (0xFFU << 8 * byte);
      word = (word & ~mask) | (pins.s_axil_wdata & mask);
    }
    hit(kOverlaps, row, stream_state(pins));
  };
  std::uint32_t write_only = 0;
  switch (pins.s_axil_awaddr & ~3U) {
    case kHistControl: return update(hist_control_, kControlWrite);
    case kMinmaxControl: return update(minmax_control_, kControlWrite);
    case kHistSize: return update(hist_size_, kDefinition);
    case kHistClear: return update(write_only, kHistogramClear);
    case kMinmaxClear: return update(write_only, kRangeClear);
    default: return;
  }
}

void PinCoverage::add_to(Coverage& coverage) const {
  const auto* hits = hits_.begin();
  for (const Cross& cross : plan()) {
    for (std::size_t row = 0; row < cross.rows.size(); ++row) {
      for (std::size_t column = 0; column < cross.columns.size(); ++column) {
        const std::string name =
            fmt::format("functional/{}/{}{}{}", cross.name, cross.rows[row],
                        cross.columns.size() > 1 ? ", " : "", cross.columns[column]);
        coverage[name] |= hits->test(row * kMostColumns + column);
      }
    }
    ++hits;
  }
}

}  // namespace glimu::regress
