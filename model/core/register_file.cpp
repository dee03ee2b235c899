#include "core/register_file.hpp"

#include <bit>

#include "glimu/registers.hpp"

namespace glimu::model {
namespace {

using namespace reg;

constexpr std::uint32_t kHistControlBits = kHistControlEnable.mask() | kHistControlSink.mask() |
                                           kHistControlSpecRule.mask() |
                                           kHistControlComponents.mask();
constexpr std::uint32_t kMinmaxControlBits =
    kMinmaxControlEnable.mask() | kMinmaxControlSink.mask() | kMinmaxControlComponents.mask();

constexpr std::uint32_t at_reset(const Field& field) { return field.put(field.reset); }

bool is_set(const Field& flag, std::uint32_t word) { return flag.get(word) != 0; }

unsigned component_at(std::uint32_t address) { return address / 4 % kComponentCount; }
std::uint32_t bin_at(std::uint32_t address) { return (address - kCount) / 16; }

}  // namespace

std::uint32_t word_address(std::uint32_t address) { return address % kAddressSpace & ~3U; }

std::uint32_t strobed_bits(std::uint8_t strobes) {
  std::uint32_t bits = 0;
  for (unsigned byte = 0; byte < 4; ++byte) {
    if ((strobes >> byte & 1U) != 0) bits |= 0xFFU << 8 * byte;
  }
  return bits;
}

RegisterFile::Outcome RegisterFile::outcome_of(std::optional<std::uint32_t> cleared) {
  return {{.status = cleared ? Response::kOkay : Response::kSlaveError}, cleared.value_or(0)};
}

RegisterFile::RegisterFile(const Config& config)
    : config_(config),
      statistics_(config),
      hist_control_(at_reset(kHistControlComponents)),
      minmax_control_(at_reset(kMinmaxControlComponents)) {
  decode_controls();
}

RegisterFile::Outcome RegisterFile::access(const Access& access) {
  const std::uint32_t address = word_address(access.address);
  if (!access.write) {
    if (is_count(address)) statistics_.note_read(bin_at(address), component_at(address));
    return {peek(address)};
  }
  const std::uint32_t lanes = strobed_bits(access.strobes);
  const auto cleared_bins = write(address, access.data & lanes, lanes);
  decode_controls();
  return outcome_of(cleared_bins);
}

Response RegisterFile::peek(std::uint32_t address) const {
  const auto data = read(word_address(address));
  return {.data = data.value_or(0), .status = data ? Response::kOkay : Response::kSlaveError};
}

bool RegisterFile::is_count(std::uint32_t address) const {
  return address >= kCount && address < count_address(config_.max_width, 0);
}

std::optional<std::uint32_t> RegisterFile::read(std::uint32_t address) const {
  const unsigned component = component_at(address);
  if (is_count(address)) return statistics_.count(bin_at(address), component);
  if (address - 4 * component == kMinimum) return statistics_.minimum()[component];
  if (address - 4 * component == kMaximum) return statistics_.maximum()[component];
  switch (address) {
    case kId: return at_reset(kIdMagic);
    case kVersion: return at_reset(kVersionMajor) | kVersionMinor.put(config_.stages ? 1 : 0);
    case kParameters:
      return kParametersLanes.put(config_.lanes) |
             kParametersLog2MaxWidth.put(std::countr_zero(config_.max_width)) |
             kParametersCounterBits.put(config_.counter_bits) |
             kParametersFracBits.put(config_.frac_bits);
    case kHistControl: return hist_control_;
    case kHistSize: return hist_size_;
    case kHistStatus: return kHistStatusSaturated.put(statistics_.saturated());
    case kMinmaxControl: return minmax_control_;
    case kHistClear:
    case kMinmaxClear: return 0;
    default: return std::nullopt;
  }
}

std::optional<std::uint32_t> RegisterFile::write(std::uint32_t address, std::uint32_t data,
                                                 std::uint32_t lanes) {
  switch (address) {
    case kHistControl:
      hist_control_ = ((hist_control_ & ~lanes) | data) & kHistControlBits;
      return 0;
    case kHistSize: {
      if (!is_set(kHistSizeLog2Width, lanes)) return 0;
      const std::uint32_t width = 1U << kHistSizeLog2Width.get(data);
      if (width > config_.max_width) return std::nullopt;
      hist_size_ = data & (kHistSizeLog2Width.mask() | kHistSizeDefined.mask());
      statistics_.define_table(is_set(kHistSizeDefined, data) ? width : 0);
      return statistics_.width();
    }
    case kHistClear:
      if (!is_set(kHistClearComponents, lanes)) return 0;
      statistics_.clear_counts(kHistClearComponents.get(data));
      return statistics_.width();
    case kHistStatus: statistics_.clear_saturated(kHistStatusSaturated.get(data)); return 0;
    case kMinmaxControl:
      minmax_control_ = ((minmax_control_ & ~lanes) | data) & kMinmaxControlBits;
      return 0;
    case kMinmaxClear: statistics_.clear_range(kMinmaxClearComponents.get(data)); return 0;
    default: return std::nullopt;
  }
}

void RegisterFile::decode_controls() {
  const bool counting = is_set(kHistControlEnable, hist_control_);
  const bool sunk = counting && is_set(kHistControlSink, hist_control_);
  const bool tracking = is_set(kMinmaxControlEnable, minmax_control_) && !sunk;
  passes_ = !sunk && !(tracking && is_set(kMinmaxControlSink, minmax_control_));
  settings_ = {
      .counted = counting ? kHistControlComponents.get(hist_control_) : 0,
      .tracked = tracking ? kMinmaxControlComponents.get(minmax_control_) : 0,
      .rule = is_set(kHistControlSpecRule, hist_control_) ? IndexRule::kSpec : IndexRule::kMan};
}

void RegisterFile::take(std::span<const Pixel> pixels, Pixel* output) {
  if (!pixels.empty()) statistics_.take(pixels, settings(), passes() ? output : nullptr);
}

bool RegisterFile::operator==(const RegisterFile& other) const {
  return hist_control_ == other.hist_control_ && hist_size_ == other.hist_size_ &&
         minmax_control_ == other.minmax_control_ && statistics_ == other.statistics_;
}

}  // namespace glimu::model
