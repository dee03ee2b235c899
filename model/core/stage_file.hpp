// The registers that glimu_pipeline adds, and the settings that they hold.
#pragma once

#include <optional>
#include <vector>

#include "core/convolution.hpp"
#include "core/register_file.hpp"

namespace glimu::model {

inline constexpr unsigned kScales = 3;
inline constexpr unsigned kTables = 3;

class StageFile {
 public:
  struct Scale {
    Color scale, bias;

    bool operator==(const Scale&) const = default;
  };
  struct Table {
    std::uint32_t size;  ///< The value of the size register.
    std::vector<Pixel> entries{};

    bool operator==(const Table&) const = default;
  };

  explicit StageFile(const Config& config);

  /// Empty if the address is not one of these registers.
  [[nodiscard]] std::optional<std::uint32_t> read(std::uint32_t address) const;
  /// The address must be one of these registers. Returns the extra cycles that the write takes, or
  /// nothing if it is refused.
  std::optional<std::uint32_t> write(std::uint32_t address, std::uint32_t data,
                                     std::uint32_t lanes);

  [[nodiscard]] bool convolving() const;
  /// The approximate memory size of a copy.
  [[nodiscard]] std::size_t bytes() const;

  bool operator==(const StageFile&) const = default;

  Precision precision;
  std::uint32_t status = 0;
  std::uint32_t enables = 0;
  std::array<Scale, kScales> scales;
  std::array<Table, kTables> tables;
  std::array<Color, kComponentCount> matrix{};  ///< Row by row.
  Convolution convolution{precision};

 private:
  struct Filter {
    std::uint32_t size;          // the value of the size register
    std::vector<Value> words{};  // empty for an empty filter

    bool operator==(const Filter&) const = default;
  };

  /// The coefficient that an address holds, if any.
  [[nodiscard]] const Value* factor_at(std::uint32_t address) const;
  std::optional<std::uint32_t> define_table(Table& table, std::uint32_t word, bool sized);
  std::optional<std::uint32_t> define_filter(Filter& filter, std::uint32_t word, bool sized);
  void load_filter(std::uint32_t number);
  void restart_frame();

  std::uint32_t sizes_;  // the value of STAGE_SIZES
  std::array<Filter, 4> filters_;
  std::uint32_t control_ = 0;
  std::uint32_t last_column_ = 0;
  std::uint32_t last_row_ = 0;
  Color border_{};
};

}  // namespace glimu::model
