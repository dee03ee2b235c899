#include "requests/names.hpp"

#include <fmt/core.h>

#include "glimu/stage_registers.hpp"

namespace glimu {
namespace {

constexpr std::uint32_t kLargestTable = 65536;

double as_real(Fixed value) { return static_cast<double>(value) / kFixedOne; }

bool is_count(std::uint32_t address) {
  return address >= reg::kCount && address < reg::count_address(kLargestTable, 0);
}

std::string index_in(const reg::Block& block, std::uint32_t address) {
  const std::uint32_t offset = address - block.address;
  const std::uint32_t word = offset / 4 % kComponentCount;
  const std::string_view component = kComponentNames[word];
  switch (block.address) {
    case reg::kTableSize:
    case reg::kFilterSize: return fmt::format("[{}]", word);
    case reg::kBorderColor: return fmt::format("[{}]", component);
    case reg::kScale:
    case reg::kBias: return fmt::format("[{}, {}]", offset / 32, component);
    case reg::kMatrix: return fmt::format("[row {}, column {}]", offset / 16, word);
    case reg::kTap:
      return fmt::format("[filter {}, row {}, column {}, {}]", offset / 1024, offset / 128 % 8,
                         offset / 16 % 8, component);
    case reg::kEntry:
      return fmt::format("[table {}, entry {}, {}]", offset >> 20, offset / 16 % kLargestTable,
                         component);
    default: return "";
  }
}

}  // namespace

std::string register_name(std::uint32_t address) {
  const std::string_view component = kComponentNames[address / 4 % kComponentCount];
  if (is_count(address)) {
    return fmt::format("COUNT[bin {}, {}]", (address - reg::kCount) / 16, component);
  }
  for (const reg::Register& entry : reg::kAll) {
    if (entry.per_component && entry.address == (address & ~15U)) {
      return fmt::format("{}[{}]", entry.name, component);
    }
    if (entry.address == (address & ~3U)) return std::string(entry.name);
  }
  for (const reg::Block& block : reg::kStageBlocks) {
    if (block.holds(address)) return std::string(block.name) + index_in(block, address);
  }
  return fmt::format("0x{:06x}", address);
}

std::optional<std::uint32_t> register_address(std::string_view name) {
  for (const reg::Register& entry : reg::kAll) {
    if (entry.name == name) return entry.address;
  }
  for (const reg::Block& block : reg::kStageBlocks) {
    if (block.name == name) return block.address;
  }
  return std::nullopt;
}

std::string describe(Fixed value) {
  return fmt::format("0x{:08x} ({:.6g})", static_cast<std::uint32_t>(value), as_real(value));
}

std::string describe(const Pixel& pixel) {
  return fmt::format("({:.6g}, {:.6g}, {:.6g}, {:.6g})", as_real(pixel[kRed]),
                     as_real(pixel[kGreen]), as_real(pixel[kBlue]), as_real(pixel[kAlpha]));
}

std::string describe(const Access& access) {
  return (access.write ? "the write to " : "the read of ") + register_name(access.address);
}

std::string describe_value(std::uint32_t address, std::uint32_t value) {
  if (is_count(address)) return std::to_string(value);
  const std::uint32_t array = address & ~15U;
  if (array == reg::kMinimum || array == reg::kMaximum) return describe(static_cast<Fixed>(value));
  return fmt::format("0x{:08x}", value);
}

std::string_view status_name(std::uint32_t status) {
  constexpr std::array<std::string_view, 4> kNames{"OKAY", "EXOKAY", "SLVERR", "DECERR"};
  return kNames[status % kNames.size()];
}

}  // namespace glimu
