// The colour table commands. The entries are stored only in the unit.
#pragma once

#include "gl/packed.hpp"
#include "gl/stage_port.hpp"

namespace glimu::gl {

class ColorTables {
 public:
  ColorTables(StagePort& port, const StorageModes& pack) : port_(port), pack_(pack) {}

  static void refuse_proxy(Enum target);
  void define(Enum target, Enum internal_format, std::int32_t width, const ImageSource& source);
  void load(Enum target, std::int32_t start, std::int32_t count, const ImageSource& source);
  Packed read(Enum target, Enum format, Enum type);

  /// A writable reference to a table's scale or bias.
  Rgba& vector(Enum target, Enum name);
  std::vector<double> parameter(Enum target, Enum name);

  /// The enable flag for this capability, or null if it is not a colour table.
  bool* enabled(Enum capability);
  /// The tables that are enabled and have entries, a bit for each.
  [[nodiscard]] std::uint32_t acting() const;

 private:
  struct Shape {
    std::uint32_t width = 0;
    const InternalFormat* format = &find_table_format(GL_RGBA);  // null in a refused proxy
  };
  struct State {
    Shape shape, proxy;
    ScaleBias loading;
    bool enabled = false;
  };

  /// Throws unless the unit has such a table.
  [[nodiscard]] unsigned index_of(Enum target, bool allow_proxy = false) const;
  void store(unsigned index, std::uint32_t first, const std::vector<Rgba>& pixels);

  StagePort& port_;
  const StorageModes& pack_;
  std::array<State, 3> tables_;
};

}  // namespace glimu::gl
