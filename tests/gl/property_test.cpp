// RapidCheck properties. Their seed is fixed in tests/CMakeLists.txt.
#include "testing.hpp"
//
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <random>

#include "gl/context.hpp"
#include "gl/unpacker.hpp"

namespace glimu::test {
namespace {

int any(int least, int most) { return *rc::gen::resize(100, rc::gen::inRange(least, most + 1)); }

gl::Encoding any_encoding() {
  const gl::Type& type = gl::types()[any(0, 19)];
  const gl::Enum format = type.packed_fields == 3   ? GL_RGB
                          : type.packed_fields == 4 ? GL_BGRA
                                                    : gl::formats()[any(0, 9)].name;
  return gl::find_encoding(format, type.name);
}

gl::Layout any_layout(gl::Encoding encoding, int widest) {
  const gl::Size size{any(1, widest), any(1, 3), any(1, 2)};
  return {encoding,
          size,
          {any(0, 1), any(0, 1), any(0, 1) * (size.width + 3), any(0, 2), any(0, 9), 1 << any(0, 3),
           any(0, 1) * 4, any(0, 1)},
          true};
}

template <typename Element>
std::vector<Element> noise(std::size_t count) {
  std::mt19937 random(any(0, 1 << 30));
  std::vector<Element> elements(count);
  for (auto& byte : std::as_writable_bytes(std::span(elements)))
    byte = static_cast<std::byte>(random());
  return elements;
}

// Both tables, after the pixels have gone in as bursts of at most `burst`.
std::pair<Table, Table> tables_after(std::span<const Pixel> pixels, std::uint32_t width,
                                     std::size_t burst) {
  Simulation unit({.unit = describe("wide")});
  unit.execute(request::DefineHistogram{width, kAllComponents, false, IndexRule::kMan});
  unit.execute(request::Enable{Statistic::kHistogram, true});
  unit.execute(request::Enable{Statistic::kMinmax, true});
  for (std::size_t first = 0; first < pixels.size(); first += burst) {
    unit.execute(request::Burst{pixels.subspan(first, std::min(burst, pixels.size() - first))});
  }
  return {
      std::get<Table>(unit.execute(request::Read{Statistic::kHistogram, width, kAllComponents})),
      std::get<Table>(unit.execute(request::Read{Statistic::kMinmax, 2, kAllComponents}))};
}

RC_GTEST_PROP(Property, UnpackingThenPackingGivesTheSameBits, ()) {
  const gl::Layout layout = any_layout(any_encoding(), 12);
  RC_PRE(layout.type().field_bits(0) <= 16);
  auto memory = noise<std::uint8_t>(layout.bytes());
  // A negative value would clamp to 0.
  for (std::uint8_t& byte : memory) byte &= layout.type().kind == gl::Type::kSigned ? 0x7F : 0xFF;
  const gl::PixelTransfer unchanged;
  const gl::Unpacker unpacker(layout, memory.data(), unchanged);
  gl::Packed packed(layout);
  gl::copy_pixels(layout.size(), std::bind_front(&gl::Unpacker::read, &unpacker),
                  [&](auto x, auto row, auto pixels) { packed.store_colors(x, row, pixels); });
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < memory.size(); ++i) {
    RC_ASSERT(packed.bytes()[i] == (memory[i] & packed.written()[i]));
    bits += std::popcount(packed.written()[i]);
  }
  RC_ASSERT(bits == layout.size().pixels() * layout.pixel_bits());
}

RC_GTEST_PROP(Property, UnpackingByTableEqualsUnpackingPlainly, ()) {
  const gl::Enum format = any(0, 1) == 0 ? GL_RGBA : gl::formats()[any(0, 9)].name;
  const gl::Layout layout =
      any_layout(gl::find_encoding(format, any(0, 3) == 0 ? GL_BYTE : GL_UNSIGNED_BYTE), 600);
  const auto memory = noise<std::uint8_t>(layout.bytes());
  gl::PixelTransfer transfer;
  if (any(0, 2) == 0) transfer.set(gl::kScaleNames[any(0, 3)], any(-30, 30) / 10.0);
  const gl::Unpacker unpacker(layout, memory.data(), transfer);
  std::vector<Pixel> fast(layout.size().width);
  std::vector<Pixel> plain(fast.size());
  unpacker.read(0, layout.size().rows() - 1, fast);
  unpacker.read_plainly(0, layout.size().rows() - 1, plain);
  RC_ASSERT(fast == plain);
}

RC_GTEST_PROP(Property, ASurfaceRoundsToTheNearestByte, ()) {
  auto pixels = noise<Pixel>(any(1, 50));
  for (Pixel& pixel : pixels) pixel = {pixel[kRed] & (kFixedOne - 1), kFixedOne, kFixedOne / 2, 0};
  const gl::Size size{static_cast<std::int32_t>(pixels.size())};
  gl::Surface surface(size);
  surface.destination({}, size)(0, 0, pixels);
  std::vector<Pixel> stored(pixels.size());
  const gl::PixelTransfer unchanged;
  surface.source({}, unchanged)(0, 0, stored);
  for (std::size_t i = 0; i < 4 * pixels.size(); ++i) {
    const std::int64_t byte =
        (std::int64_t{pixels[i / 4][i % 4]} * 255 + kFixedOne / 2) / kFixedOne;
    RC_ASSERT(stored[i / 4][i % 4] == byte * kFixedOne / 255);
  }
}

RC_GTEST_PROP(Property, CountsSumToThePixels, ()) {
  const auto pixels = noise<Pixel>(any(0, 300));
  std::array<std::size_t, kComponentCount> sums{};
  for (const auto& bin : tables_after(pixels, 1U << any(0, 6), kBurstPixels).first) {
    for (unsigned c = 0; c < kComponentCount; ++c) sums[c] += bin[c];
  }
  RC_ASSERT(std::ranges::count(sums, pixels.size()) == 4);
}

RC_GTEST_PROP(Property, ResultsDependNeitherOnOrderNorOnBursts, ()) {
  auto pixels = noise<Pixel>(any(1, 300));
  const std::uint32_t width = 1U << any(0, 6);
  const auto whole = tables_after(pixels, width, kBurstPixels);
  RC_ASSERT(tables_after(pixels, width, any(1, 40)) == whole);
  std::ranges::sort(pixels);
  RC_ASSERT(tables_after(pixels, width, kBurstPixels) == whole);
}

}  // namespace
}  // namespace glimu::test
