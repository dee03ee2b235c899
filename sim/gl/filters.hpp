// The convolution commands. The filters' taps are stored only in the unit.
#pragma once

#include "gl/packed.hpp"
#include "gl/rules.hpp"
#include "gl/stage_port.hpp"

namespace glimu::gl {

class Filters {
 public:
  struct Filter {
    unsigned number;  ///< The filter's index in the unit.
    Size size{0, 0};
    const InternalFormat* format = &find_table_format(GL_RGBA);
    Enum border_mode = GL_REDUCE;
    Rgba border_color{};
    ScaleBias loading{};
    bool enabled = false;
    std::uint64_t definitions = 0;

    /// The effective size: an empty filter acts as one tap.
    [[nodiscard]] Size taps() const { return size.pixels() != 0 ? size : Size{1, 1}; }
  };

  Filters(StagePort& port, const Rules& rules, const StorageModes& pack)
      : port_(port), rules_(rules), pack_(pack) {}

  /// `dimensions` is the 1 or 2 in the command's name.
  void define(int dimensions, Enum target, Enum internal_format, Size size,
              const ImageSource& source);
  void define_separable(Enum target, Enum internal_format, Size size, const ImageSource& row,
                        const ImageSource& column);
  Packed read(Enum target, Enum format, Enum type);
  /// The row, and then the column.
  Packed read_separable(Enum target, Enum format, Enum type);

  void set_border_mode(Enum target, Enum name, double mode);
  /// A writable reference to a filter's scale, bias or border colour.
  Rgba& vector(Enum target, Enum name);
  std::vector<double> parameter(Enum target, Enum name);

  /// The enable flag for this capability, or null if it is not a filter.
  bool* enabled(Enum capability);
  /// The filter that acts on images with this number of dimensions, if any.
  [[nodiscard]] const Filter* acting_on(int dimensions) const;

 private:
  Filter& find(Enum target, bool valid = true);
  [[nodiscard]] const InternalFormat& check(Enum internal_format, Size size) const;
  void store(Filter& filter, const InternalFormat& format, Size size,
             const std::vector<std::vector<Rgba>>& rows);
  Packed read_rows(const Filter& filter, std::uint32_t first, Size size, Encoding encoding);

  StagePort& port_;
  Rules rules_;
  const StorageModes& pack_;
  std::array<Filter, 3> filters_{{{1}, {2}, {3}}};
};

}  // namespace glimu::gl
