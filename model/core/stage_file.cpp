#include "core/stage_file.hpp"

#include <bit>

#include "glimu/stage_registers.hpp"

namespace glimu::model {
namespace {

using namespace reg;

constexpr std::uint32_t kWordsOfAFilter = 256;
constexpr std::uint32_t kLoadCycles = 512;
constexpr std::uint32_t kSeparable = 3;

// The register or the array that an address is in, or 0.
std::uint32_t block_of(std::uint32_t address) {
  for (const Block& block : kStageBlocks) {
    if (block.holds(address)) return block.address;
  }
  return 0;
}

// The index fields of an address.
unsigned word_at(std::uint32_t address) { return address / 4 % 4; }
unsigned scale_at(std::uint32_t address) { return address / 32 % 4; }
unsigned filter_at(std::uint32_t address) { return address / 1024 % 4; }
unsigned table_at(std::uint32_t address) { return (address - kEntry) / 0x100000; }
std::uint32_t entry_at(std::uint32_t address) { return address % 0x100000 / 16; }

}  // namespace

StageFile::StageFile(const Config& config)
    : precision(config),
      sizes_(kStageSizesMaxFilter.put(config.stages->max_filter) |
             kStageSizesLog2MaxLine.put(std::countr_zero(config.stages->max_line)) |
             kStageSizesLog2MaxTable.put(std::countr_zero(config.stages->max_table))) {
  const Value one = precision.factor_one();
  scales.fill({{one, one, one, one}, {}});
  tables.fill({kTableSizeComponents.put(kTableSizeComponents.reset)});
  filters_.fill({kFilterSizeComponents.put(kFilterSizeComponents.reset)});
  for (unsigned c = 0; c < kComponentCount; ++c) matrix[c][c] = one;
}

bool StageFile::convolving() const { return kConvolutionFilter.get(control_) != 0; }

std::size_t StageFile::bytes() const {
  std::size_t sum = sizeof *this + convolution.bytes();
  for (const Table& table : tables) sum += table.entries.size() * sizeof(Pixel);
  for (const Filter& filter : filters_) sum += filter.words.size() * sizeof(Value);
  return sum;
}

const Value* StageFile::factor_at(std::uint32_t address) const {
  const unsigned word = word_at(address);
  const unsigned scale = scale_at(address);
  switch (block_of(address)) {
    case kBorderColor: return &border_[word];
    case kScale: return scale < kScales ? &scales[scale].scale[word] : nullptr;
    case kBias: return scale < kScales ? &scales[scale].bias[word] : nullptr;
    case kMatrix: return &matrix[address / 16 % 4][word];
    case kTap: {
      const std::vector<Value>& words = filters_[filter_at(address)].words;
      return words.empty() ? nullptr : &words[address / 4 % kWordsOfAFilter];
    }
    default: return nullptr;
  }
}

std::optional<std::uint32_t> StageFile::read(std::uint32_t address) const {
  if (const Value* factor = factor_at(address)) return precision.word_of(*factor);
  const unsigned word = word_at(address);
  switch (block_of(address)) {
    case kStageSizes: return sizes_;
    case kStagePrecision:
      return kStagePrecisionIntegerBits.put(precision.integer_bits) |
             kStagePrecisionFactorFracBits.put(precision.factor_frac_bits);
    case kStageStatus: return status;
    case kStageEnable: return enables;
    case kTableSize: return word < kTables ? std::optional(tables[word].size) : std::nullopt;
    case kFilterSize: return word != 0 ? std::optional(filters_[word].size) : std::nullopt;
    case kConvolution: return control_;
    case kLastColumn: return last_column_;
    case kLastRow: return last_row_;
    case kTap: return filter_at(address) != 0 ? std::optional(0U) : std::nullopt;
    case kEntry: {
      const std::uint32_t entry = entry_at(address);
      if (table_at(address) >= kTables || entry >> kStageSizesLog2MaxTable.get(sizes_) != 0) break;
      const std::vector<Pixel>& entries = tables[table_at(address)].entries;
      return entry < entries.size() ? entries[entry][word] : 0;
    }
    default: break;
  }
  return std::nullopt;
}

std::optional<std::uint32_t> StageFile::write(std::uint32_t address, std::uint32_t data,
                                              std::uint32_t lanes) {
  const std::uint32_t word = (read(address).value_or(0) & ~lanes) | data;
  const bool first_byte = (lanes & 1) != 0;
  if (const Value* factor = factor_at(address))
    *const_cast<Value*>(factor) = precision.factor_in(word);

  std::uint32_t extra_cycles = 0;
  switch (block_of(address)) {
    case kStageSizes:
    case kStagePrecision: return std::nullopt;
    case kStageStatus: status &= ~data; return 0;
    case kStageEnable:
      enables = word &
                (kStageEnableScales.mask() | kStageEnableTables.mask() | kStageEnableMatrix.mask());
      return 0;
    case kTableSize: return define_table(tables[word_at(address)], word, first_byte);
    case kFilterSize: return define_filter(filters_[word_at(address)], word, first_byte);
    case kEntry:
      if (auto& entries = tables[table_at(address)].entries; entry_at(address) < entries.size()) {
        entries[entry_at(address)][word_at(address)] =
            precision.to_pins(precision.from_pins(static_cast<Fixed>(word)));
      }
      return 0;
    case kConvolution:
      control_ = word & (kConvolutionFilter.mask() | kConvolutionKeepSize.mask() |
                         kConvolutionReplicate.mask());
      if (first_byte && convolving()) {
        load_filter(kConvolutionFilter.get(control_));
        extra_cycles = kLoadCycles;
      }
      break;
    case kLastColumn: last_column_ = word % (1U << kStageSizesLog2MaxLine.get(sizes_)); break;
    case kLastRow: last_row_ = kLastRowValue.get(word); break;
    case kBorderColor: break;
    default: return 0;
  }
  if (lanes != 0) restart_frame();
  return extra_cycles;
}

std::optional<std::uint32_t> StageFile::define_table(Table& table, std::uint32_t word, bool sized) {
  const std::uint32_t log2_width = kTableSizeLog2Width.get(word);
  if (log2_width > kStageSizesLog2MaxTable.get(sizes_)) return std::nullopt;
  table.size =
      word & (kTableSizeLog2Width.mask() | kTableSizeDefined.mask() | kTableSizeComponents.mask());
  if (!sized) return 0;
  table.entries.assign(kTableSizeDefined.get(word) << log2_width, {});
  return table.entries.size();
}

std::optional<std::uint32_t> StageFile::define_filter(Filter& filter, std::uint32_t word,
                                                      bool sized) {
  const std::uint32_t width = kFilterSizeWidth.get(word);
  const std::uint32_t height = kFilterSizeHeight.get(word);
  if (std::max(width, height) > kStageSizesMaxFilter.get(sizes_)) return std::nullopt;
  filter.size =
      word & (kFilterSizeWidth.mask() | kFilterSizeHeight.mask() | kFilterSizeComponents.mask());
  if (!sized) return 0;
  filter.words.assign(width * height != 0 ? kWordsOfAFilter : 0, 0);
  return kWordsOfAFilter;
}

void StageFile::load_filter(std::uint32_t number) {
  const Filter& filter = filters_[number];
  Kernel& kernel = convolution.kernel;
  kernel.width = filter.words.empty() ? 1 : kFilterSizeWidth.get(filter.size);
  kernel.height = filter.words.empty() ? 1 : kFilterSizeHeight.get(filter.size);
  kernel.taps.assign(std::size_t{kernel.width} * kernel.height, {});

  bool overflow = false;
  const Value beyond = precision.factor_one() << (precision.integer_bits - 1);
  for (unsigned c = 0; c < kComponentCount; ++c) {
    const auto word = [&](std::uint32_t row, std::uint32_t column) {
      return filter.words.empty() ? 0 : filter.words[(tap_address(0, row, column, c) - kTap) / 4];
    };
    for (std::uint32_t m = 0; m < kernel.height; ++m) {
      for (std::uint32_t n = 0; n < kernel.width; ++n) {
        Value& tap = kernel.taps[m * kernel.width + n][c];
        if (!contains(kFilterSizeComponents.get(filter.size), c)) {
          tap = m == kernel.height / 2 && n == kernel.width / 2 ? precision.factor_one() : 0;
        } else if (number == kSeparable) {
          tap = precision.rounded(Sum{word(0, n)} * word(1, m), beyond, overflow);
        } else {
          tap = word(m, n);
        }
      }
    }
  }
  if (overflow) status |= kStageStatusOverflow.put(1U << kInConvolution);
}

void StageFile::restart_frame() {
  Color border;
  for (unsigned c = 0; c < kComponentCount; ++c) border[c] = precision.factor_as_value(border_[c]);
  convolution.restart(last_column_ + 1, last_row_ + 1, kConvolutionKeepSize.get(control_) != 0,
                      kConvolutionReplicate.get(control_) != 0, border);
}

}  // namespace glimu::model
