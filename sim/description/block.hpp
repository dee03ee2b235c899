// The description of a single block: a core with one job and plain ports. See docs/blocks.md.
#pragma once

#include <array>
#include <bitset>
#include <map>
#include <string>
#include <vector>

#include "core/arithmetic.hpp"

namespace glimu {

/// The text of each `--set`, by its key.
using SettingTexts = std::map<std::string, std::string, std::less<>>;

/// What the core may expect, and how it calculates.
struct BlockSettings {
  enum class Index { kTop, kMan, kSpec };
  enum class Sign { kTwosComplement, kUnsigned, kMagnitude };
  enum class Border { kReduce, kZero, kReplicate, kMirror, kCopy, kIgnore };
  enum class Start { kReset, kClear, kFrame };
  using Pair = std::array<std::uint32_t, 2>;

  Pair size{};      ///< 0 x 0 if sizes vary.
  Pair blanking{};  ///< After a line, and after a frame.
  bool has_gaps = true;
  bool has_noise = true;
  bool by_frame = false;
  bool may_wrap = false;
  bool needs_flush = false;
  Start start = Start::kReset;
  std::uint32_t reset_cycles = 1;
  std::uint32_t sync_cycles = 4;
  std::uint32_t settle = 16;
  std::uint32_t read_gap = 0;
  std::uint32_t lanes = 0, components = 0;  ///< 0 if the ports say.

  Pair taps{3, 3};
  Pair anchor{};  ///< Only if it is given.
  Pair shift{};
  std::vector<model::Value> kernel;  ///< Row by row, if it is fixed.
  model::Value divisor = 1;
  std::uint32_t coefficient_limit = UINT32_MAX;
  std::vector<double> offsets;
  std::vector<double> in_offsets;

  // These can be measured.
  Index index = Index::kTop;
  std::uint32_t fraction = 0;
  Sign sign = Sign::kTwosComplement;
  model::Rounding rounding = model::Rounding::kFloor;
  Border border = Border::kReduce;
  std::uint32_t latency = 1;
};

struct Block {
  enum Kind { kHistogram, kMinmax, kTable, kMatrix, kFilter };
  static constexpr std::array<std::string_view, 5> kKindNames{"histogram", "minmax", "table",
                                                              "matrix", "filter"};

  // clang-format off
  enum Role {
    kReset, kInData, kInValid, kInReady, kInFirst, kInLast, kInSync,
    kOutData, kOutValid, kOutReady, kOutFirst, kOutLast, kOutSync,
    kReadBin, kCount, kReadEnable, kReadReady, kCountValid, kMinimum, kMaximum, kClear,
    kWriteEnable, kWriteIndex, kWriteData, kCoefficients, kRoleCount,
  };
  static constexpr std::array<std::string_view, kRoleCount> kRoleNames{
    "aresetn", "in_data", "in_valid", "in_ready", "in_first", "in_last", "in_sync",
    "out_data", "out_valid", "out_ready", "out_first", "out_last", "out_sync",
    "read_bin", "count", "read_enable", "read_ready", "count_valid", "minimum", "maximum", "clear",
    "write_enable", "write_index", "write_data", "coefficients",
  };
  // clang-format on

  static constexpr unsigned kMaxLanes = 8;
  static constexpr unsigned kMaxComponentBits = 24;
  static constexpr unsigned kLongestPipeline = 64;  ///< The latencies that are measured.

  Kind kind;
  SettingTexts given{}, measured{};
  BlockSettings set{};

  // From the ports.
  std::bitset<kRoleCount> roles{};
  unsigned lanes = 1;
  std::vector<unsigned> in_bits{};     ///< Of each component.
  std::vector<unsigned> out_bits{};    ///< Of each component of the result, or of each count.
  std::vector<unsigned> entry_bits{};  ///< Of each port of `write_data`: one, or one a component.
  unsigned index_bits = 0;             ///< Of a bin or an entry.
  std::vector<unsigned> coefficient_bits{};
  /// For each coefficient, the first one that has the same port.
  std::vector<std::size_t> coefficient_twins{};

  [[nodiscard]] std::string_view kind_name() const { return kKindNames[kind]; }
  [[nodiscard]] bool has(Role role) const { return roles[role]; }
  [[nodiscard]] bool is_statistic() const { return kind == kHistogram || kind == kMinmax; }
  [[nodiscard]] bool has_sums() const { return kind == kMatrix || kind == kFilter; }
  [[nodiscard]] bool is_sized() const { return set.size[0] != 0; }
  [[nodiscard]] unsigned components() const { return in_bits.size(); }
  [[nodiscard]] std::uint32_t entries() const { return 1U << index_bits; }
  [[nodiscard]] std::uint32_t frame_blanking() const {
    return std::max(set.blanking[1], has(kInSync) ? 2 * set.sync_cycles : 0);
  }
  /// Whether results come out only while further pixels go in.
  [[nodiscard]] bool is_pushed() const { return set.needs_flush || !has(kInValid); }
  /// The taps before the one that lies on a filter's own pixel: 0 across, and 1 down.
  [[nodiscard]] std::uint32_t anchor(std::size_t axis) const {
    return given.contains("anchor") ? set.anchor[axis] : set.taps[axis] / 2;
  }
  /// The terms of one sum.
  [[nodiscard]] std::size_t terms() const {
    return kind == kFilter ? std::size_t{set.taps[0]} * set.taps[1] : components();
  }

  // The arithmetic, from the model's.
  /// The bin or the entry of a component's value.
  [[nodiscard]] std::uint32_t index_of(std::uint32_t value, unsigned component) const;
  /// The numbers that the coefficients' pins stand for, or else the fixed kernel.
  [[nodiscard]] std::vector<model::Value> factors(const std::vector<std::uint32_t>& pins) const;
  [[nodiscard]] model::Value divisor() const {
    return has(kCoefficients) ? model::Value{1} << set.fraction : set.divisor;
  }
  /// The constant term of a component's sum, from `offset` and `in_offset`.
  [[nodiscard]] model::Sum constant(const std::vector<model::Value>& factors,
                                    unsigned component) const;
  /// The factors of one component's sum.
  [[nodiscard]] const model::Value* row(const std::vector<model::Value>& factors,
                                        unsigned component) const {
    return factors.data() + (kind == kMatrix ? component * terms() : 0);
  }
};

}  // namespace glimu
