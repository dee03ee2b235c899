// The histogram and minmax commands. The tables themselves are stored only in the unit.
#pragma once

#include <array>
#include <optional>

#include "gl/packed.hpp"
#include "gl/rules.hpp"
#include "requests/unit.hpp"

namespace glimu::gl {

/// The arguments of glGetHistogram and glGetMinmax, and of their glGetn forms.
struct ReadBack {
  Enum target;
  bool reset;
  Enum format;
  Enum type;
  std::optional<std::int32_t> buffer_size = std::nullopt;
};

class Imaging {
 public:
  Imaging(Unit& unit, const Limits& limits, const Rules& rules, const StorageModes& pack);

  void histogram(Enum target, std::int32_t width, Enum internal_format, bool sink);
  void minmax(Enum target, Enum internal_format, bool sink);
  void reset(Statistic statistic, Enum target);
  Packed read(Statistic statistic, const ReadBack& arguments);
  [[nodiscard]] std::uint32_t histogram_parameter(Enum target, Enum name) const;
  [[nodiscard]] std::uint32_t minmax_parameter(Enum target, Enum name) const;

  void enable(Enum capability, bool enabled);
  [[nodiscard]] bool is_enabled(Enum capability) const;

 private:
  struct Definition {
    std::uint32_t width;
    const InternalFormat* format = &find_table_format(GL_RGBA);  // null in a refused proxy
    bool sink = false;
  };

  Unit& unit_;
  Rules rules_;
  const StorageModes& pack_;
  Limits limits_;
  Definition histogram_{0};
  Definition proxy_{0};
  Definition minmax_{2};
  std::array<bool, 2> enabled_{};
};

}  // namespace glimu::gl
