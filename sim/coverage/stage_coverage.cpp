#include "coverage/stage_coverage.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "glimu/stage_registers.hpp"
#include "requests/stage_requests.hpp"

namespace glimu {
namespace {

using namespace reg;

const Labels kBorders{"reduced", "constant border", "replicated border"};
constexpr unsigned kFrameFaults = 4;
enum Shape { kOneColumn, kNarrow, kLow, kLongestLine, kTall };
enum Use { kRead, kWritten, kInMidFrame };
enum Clearing { kOne, kZero, kUnstrobed };
enum Event { kAccess, kReset, kStall };

Labels filter_sizes(unsigned largest) {
  Labels labels;
  for (unsigned i = 0; i < largest * largest; ++i)
    labels.push_back(fmt::format("{} x {}", i % largest + 1, i / largest + 1));
  return labels;
}

Labels block_names() {
  Labels labels;
  for (const Block& block : kStageBlocks) labels.emplace_back(block.name);
  return labels;
}

}  // namespace

StageCoverage::StageCoverage(Crosses& plan, const Config& config)
    : config_(config),
      stages_(plan.add("stages",
                       {"scale 0", "scale 1", "scale 2", "table 0", "table 1", "table 2", "matrix",
                        "convolution"},
                       {"alone", "with all others"})),
      tables_(plan.add("colour tables x widths", numbered("table {}", 0, 2),
                       numbered("2^{} entries", 0, std::countr_zero(config.stages->max_table)))),
      sizes_(plan.add("filter sizes x borders", filter_sizes(config.stages->max_filter), kBorders)),
      filters_(plan.add("filters", numbered("filter {}", 1, 3),
                        {"all components", "some components", "empty"})),
      shapes_(plan.add("frames", {"one column", "narrower than the filter", "lower than the filter",
                                  "the longest line", "more than 65,536 rows"})),
      faults_(plan.add("malformed frames x borders",
                       {"short line", "long line", "short frame", "long frame"}, kBorders)),
      flags_(plan.add("raised flags x writes",
                      {"scale 0", "convolution", "scale 1", "matrix", "scale 2", "short line",
                       "long line", "short frame", "long frame"},
                      {"a 1", "a 0", "a 1 without its strobe"})),
      registers_(
          plan.add("stage registers", block_names(), {"read", "written", "written in mid-frame"})),
      events_(plan.add("during padding", {"an access", "a reset", "a stall"})) {}

std::uint32_t StageCoverage::word(std::uint32_t address) const {
  return file_.read(address).value_or(0);
}

unsigned StageCoverage::border() const {
  const std::uint32_t control = word(kConvolution);
  return kConvolutionKeepSize.get(control) << kConvolutionReplicate.get(control);
}

void StageCoverage::note(const Monitor& pins) {
  if (padding_ && pins.in_reset) events_.hit(kReset);
  if (padding_ && pins.waits(Port::kStreamOut)) events_.hit(kStall);
  if (padding_ && (pins.buses[false].accepted || pins.buses[true].accepted)) events_.hit(kAccess);
  if (pins.out().s_axis_tready != 0 || pins.in_reset) padding_ = false;
  for (const bool write : {false, true}) {
    if (pins.buses[write].answered) note_access(pins, write);
  }
  if (pins.moves(Port::kStreamIn) && pins.in().s_axis_tkeep[0] == kWholeLane) note_pixel(pins.in());
  if (pins.in_reset) file_ = model::StageFile(config_);
  if (pins.in_reset || pins.moves(Port::kStreamIn)) raised_ = 0;
}

void StageCoverage::note_run(std::size_t beats) {
  if (file_.convolving()) file_.convolution.frame.advance(beats);
}

void StageCoverage::note_access(const Monitor& pins, bool write) {
  const Monitor::Bus& bus = pins.buses[write];
  const Access access = bus.answered.value_or(Access{});
  const std::uint32_t address = model::word_address(access.address);
  if (!file_.read(address)) return;
  if (address == kStageStatus) note_status(access, bus.response.data);
  const std::size_t row =
      std::ranges::find_if(kStageBlocks, [&](const Block& block) { return block.holds(address); }) -
      kStageBlocks.begin();
  registers_.hit(row, write ? kWritten : kRead);
  if (write) {
    if (file_.convolving() && !file_.convolution.frame.wants_user())
      registers_.hit(row, kInMidFrame);
    const std::uint32_t lanes = model::strobed_bits(access.strobes);
    file_.write(address, access.data & lanes, lanes);
  }
}

// A write counts only between two reads, with no beat that could raise a flag again.
void StageCoverage::note_status(const Access& access, std::uint32_t read) {
  if (access.write) {
    if (std::exchange(clearing_, access)) raised_ = 0;
    return;
  }
  const unsigned overflows = kStageStatusOverflow.width;
  for (unsigned flag = 0; clearing_ && flag < overflows + kFrameFaults; ++flag) {
    const unsigned bit = flag < overflows ? flag : kStageStatusShortLine.lsb + flag - overflows;
    const bool one = contains(clearing_->data, bit);
    const bool strobed = contains(clearing_->strobes, bit / 8);
    if (contains(raised_, bit) && (one || strobed))
      flags_.hit(flag, !strobed ? kUnstrobed : one ? kOne : kZero);
  }
  raised_ = read;
  clearing_.reset();
}

void StageCoverage::note_pixel(const Inputs& in) {
  std::uint32_t on = kStageEnableScales.get(file_.enables) |
                     kStageEnableMatrix.get(file_.enables) << 6 | unsigned{file_.convolving()} << 7;
  for (unsigned index = 0; index < model::kTables; ++index) {
    const std::size_t width = file_.tables[index].entries.size();
    if (width == 0 || !contains(kStageEnableTables.get(file_.enables), index)) continue;
    on |= 8U << index;
    tables_.hit(index, std::countr_zero(width));
  }
  if (std::has_single_bit(on)) stages_.hit(std::countr_zero(on), 0);
  for (unsigned stage = 0; stage < 8 && on == 0xFF; ++stage) stages_.hit(stage, 1);
  if (!file_.convolving()) return;

  model::Frame& frame = file_.convolution.frame;
  std::uint32_t status = 0;
  const bool admitted = frame.admit(in.s_axis_tlast != 0, in.s_axis_tuser != 0, status);
  for (unsigned fault = 0; fault < kFrameFaults; ++fault) {
    if (contains(status, kStageStatusShortLine.lsb + fault)) faults_.hit(fault, border());
  }
  if (!admitted) return;
  frame.advance();
  padding_ = frame.padding();
  while (frame.padding()) frame.advance();
  if (frame.wants_user()) note_whole_frame();
}

void StageCoverage::note_whole_frame() {
  const auto& [columns, rows] =
      std::tie(file_.convolution.frame.columns, file_.convolution.frame.rows);
  const bool yields = columns.end() > columns.first_output() && rows.end() > rows.first_output();
  if (!yields) return;
  sizes_.hit((rows.taps - 1) * config_.stages->max_filter + columns.taps - 1, border());
  const std::uint32_t number = kConvolutionFilter.get(word(kConvolution));
  const std::uint32_t size = word(kFilterSize + 4 * number);
  const bool empty = kFilterSizeWidth.get(size) * kFilterSizeHeight.get(size) == 0;
  filters_.hit(number - 1, empty ? 2 : kFilterSizeComponents.get(size) != kAllComponents);
  if (columns.pixels == 1) shapes_.hit(kOneColumn);
  if (columns.pixels < columns.taps) shapes_.hit(kNarrow);
  if (rows.pixels < rows.taps) shapes_.hit(kLow);
  if (columns.pixels == config_.stages->max_line) shapes_.hit(kLongestLine);
  if (rows.pixels > kTallestFrame) shapes_.hit(kTall);
}

}  // namespace glimu
