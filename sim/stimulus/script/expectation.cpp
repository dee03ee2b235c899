// first_mismatch: checks a result against what follows `==`.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "script/data.hpp"
#include "script/printer.hpp"
#include "script/result.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::script {
namespace {

bool floats_match(double expected, double actual) {
  constexpr double kTolerance = 1e-6;
  return std::isfinite(expected) &&
         std::abs(expected - actual) <= kTolerance * std::max(1.0, std::abs(expected));
}

// The bits of an element that hold a field: all of them, unless several fields share it.
std::uint32_t bits_of_field(const gl::Layout& layout, std::uint64_t bit, unsigned field) {
  const gl::Type& type = layout.type();
  std::uint32_t mask = ~0U;
  if (type.packed_fields != 0)
    mask = ((1U << type.field_bits(field)) - 1) << type.field_shift(field);
  std::uint32_t in_memory = 0;
  layout.store(reinterpret_cast<std::uint8_t*>(&in_memory), bit % 8, mask);
  return in_memory;
}

// Names the first field within an element that has one of the wrong bits, as in "bin 3, green".
std::string place_of(Returns returns, const gl::Layout& layout, std::uint64_t element,
                     std::uint32_t wrong_bits) {
  const gl::Type& type = layout.type();
  const std::uint64_t element_bits = std::uint64_t{8} * type.bytes;
  const std::uint64_t start = element * element_bits;
  const gl::Size size = layout.size();
  for (std::uint64_t row = 0; returns != Returns::kParameter && row < size.rows(); ++row) {
    const std::uint64_t row_start = layout.bit_of(0, row);
    for (std::uint64_t x = (std::max(start, row_start) - row_start) / layout.pixel_bits();
         x < static_cast<std::uint64_t>(size.width) && layout.bit_of(x, row) < start + element_bits;
         ++x) {
      for (unsigned field = 0; field < layout.format().fields; ++field) {
        const std::uint64_t bit =
            layout.bit_of(x, row) + (type.packed_fields != 0 ? 0 : field * type.field_bits(0));
        if (bit / element_bits != element || (bits_of_field(layout, bit, field) & wrong_bits) == 0)
          continue;
        const std::string entry = returns == Returns::kBins ? fmt::format("bin {}", x)
                                  : returns == Returns::kRange
                                      ? (x == 0 ? "minimum" : "maximum")
                                      : fmt::format("pixel ({}, {})", x, row);
        return fmt::format("{}, {} (element {})", entry, field_name(layout.format(), field),
                           element);
      }
    }
  }
  return fmt::format("element {}", element);
}

std::optional<Mistake> compare_lists(Returns returns, const gl::Packed& actual,
                                     const List& expected, Offset at) {
  const bool is_float = actual.layout().type().kind == gl::Type::kFloat;
  const std::string lengths =
      expected.size == actual.elements()
          ? ""
          : fmt::format("expected {}, got {}", counted(expected.size, "element"),
                        grouped(actual.elements()));
  ListReader reader(expected);
  for (std::size_t i = 0; i < std::min(expected.size, actual.elements()); ++i) {
    const List::Item& item = reader.next();
    const bool expects_value = item.kind == List::Item::kNumber;
    const double value = actual.value(i);
    const bool both_values = expects_value && actual.is_written(i);
    if (both_values ? (is_float ? floats_match(item.number, value) : item.number == value)
                    : expects_value == actual.is_written(i)) {
      continue;
    }
    const bool bitwise =
        both_values && !is_float && value >= 0 && is_integer_in(item.number, 0, UINT32_MAX);
    const std::uint32_t wrong_bits =
        bitwise ? static_cast<std::uint32_t>(item.number) ^ static_cast<std::uint32_t>(value) : ~0U;
    return Mistake(
        item.offset,
        fmt::format("{}: expected {}, got {}{}", place_of(returns, actual.layout(), i, wrong_bits),
                    expects_value ? format_element(returns, item.number, false) : "_",
                    actual.is_written(i) ? format_element(returns, value, is_float) : "_",
                    lengths.empty() ? "" : "; also " + lengths));
  }
  return lengths.empty() ? std::nullopt : std::optional(Mistake(at, lengths));
}

// A file can't mark an element as unwritten, so a zero also matches an unwritten element.
List list_in(const Path& file, const gl::Packed& actual, Offset at) try {
  const gl::Type& type = actual.layout().type();
  const std::string bytes = read_file(file, gl::Packed::kMaxBytes);
  if (bytes.size() % type.bytes != 0)
    throw InputError("{}: it ends within an element of the result's type", file.string());
  List list{.items = {}, .size = bytes.size() / type.bytes};
  for (std::size_t i = 0; i < std::min(list.size, actual.elements()); ++i) {
    const double value = type.value_at(&bytes[i * type.bytes]);
    const bool untouched = value == 0 && !actual.is_written(i);
    list.items.push_back({untouched ? List::Item::kUntouched : List::Item::kNumber, at, value});
  }
  return list;
} catch (const InputError& error) {
  throw Mistake(at, error.what());
}

}  // namespace

// The parser has checked that the expectation is of the result's kind.
std::optional<Mistake> first_mismatch(Returns returns, const Result& result, const Value& expected,
                                      const Path& folder) {
  if (const auto* packed = std::get_if<gl::Packed>(&result)) {
    if (const auto* file = std::get_if<FileData>(&expected.content)) {
      return compare_lists(returns, *packed,
                           list_in(file->find_in(folder), *packed, expected.offset),
                           expected.offset);
    }
    return compare_lists(returns, *packed, std::get<List>(expected.content), expected.offset);
  }
  const auto* number = std::get_if<double>(&expected.content);
  const std::string wanted =
      number != nullptr ? format_element(returns, *number, false) : format_value(expected);
  const std::string actual = format_result(returns, result);
  if (wanted == actual) return std::nullopt;
  return Mistake(expected.offset, fmt::format("expected {}, got {}", wanted, actual));
}

}  // namespace glimu::script
