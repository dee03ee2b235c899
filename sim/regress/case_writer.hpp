// What the two kinds of random case share: a script under construction, and pixels that are
// biased toward bin boundaries and repeats.
#pragma once

#include <initializer_list>
#include <string>

#include "gl/layout.hpp"
#include "glimu/config.hpp"
#include "regress/random.hpp"

namespace glimu::regress {

/// One argument of a call, as text.
struct Argument {
  // NOLINTBEGIN(google-explicit-constructor): a call's arguments are written as a plain list.
  Argument(std::int64_t number) : text(std::to_string(number)) {}
  Argument(std::string words) : text(std::move(words)) {}
  template <std::size_t Size>
  Argument(const char (&words)[Size]) : text(words) {}  // NOLINT(modernize-avoid-c-arrays)
  // NOLINTEND(google-explicit-constructor)

  std::string text;
};

class CaseWriter {
 public:
  CaseWriter(std::uint64_t seed, const Config& hardware) : random(seed), config(hardware) {}

  void call(std::string_view name, std::initializer_list<Argument> arguments);

  /// Chooses a new table width, and returns its logarithm.
  unsigned choose_width();
  /// Usually a handful, sometimes thousands, and now and then enough to fill a small counter.
  std::int32_t pixel_count();
  /// A list with at least the bytes that the layout spans.
  std::string data(const gl::Layout& layout);
  /// Sets new gaps and stalls.
  void pace();

  Random random;
  Config config;
  std::string text;

 private:
  std::int64_t component();
  std::string element(const gl::Type& type);
  std::string pattern();

  std::uint32_t width_ = 1;
};

void write_gl_case(CaseWriter& writer);
void write_bus_case(CaseWriter& writer);

}  // namespace glimu::regress
