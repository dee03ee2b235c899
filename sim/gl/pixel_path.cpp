#include "gl/pixel_path.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "gl/unpacker.hpp"

namespace glimu::gl {
namespace {

// Splits a run of pixels, starting at the image's pixel `first`, into rows for the handler.
template <typename Element, typename Handler>
void by_rows(Size size, std::uint64_t first, std::span<Element> pixels, const Handler& handle) {
  const auto width = static_cast<std::uint64_t>(size.width);
  for (std::uint64_t x = first % width, row = first / width; !pixels.empty(); x = 0, ++row) {
    const std::size_t count = std::min(pixels.size(), width - x);
    handle(x, row, pixels.first(count));
    pixels = pixels.subspan(count);
  }
}

template <typename Handler>
void by_bursts(Size size, std::vector<Pixel>& buffer, const PixelSource& source,
               const Handler& handle) {
  for (std::uint64_t first = 0; first < size.pixels(); first += kBurstPixels) {
    buffer.resize(std::min(kBurstPixels, size.pixels() - first));
    by_rows(size, first, std::span(buffer), source);
    handle(first, std::span<const Pixel>(buffer));
  }
}

bool is_beyond_pins(const Layout& layout, const std::uint8_t* bytes) {
  if (layout.type().kind != Type::kFloat) return false;
  const PixelTransfer none;
  const Unpacker unpacker(layout, bytes, none);
  for (std::uint64_t row = 0; row < layout.size().rows(); ++row) {
    for (std::int32_t x = 0; x < layout.size().width; ++x) {
      if (std::ranges::any_of(unpacker.color(x, row), [](double c) { return c < -2 || c >= 2; }))
        return true;
    }
  }
  return false;
}

}  // namespace

const std::uint8_t* fetch(const ClientMemory& memory, const Layout& layout) {
  if (memory) return memory(layout);
  if (layout.bytes() != 0) throw Unsupported("the call reads data, but is given NULL");
  return nullptr;
}

void PixelPath::set_storage_mode(Enum name, double value) {
  const auto mode = std::ranges::find_if(kStorageModes, [&](const StorageMode& candidate) {
    return name == candidate.pack || name == candidate.unpack;
  });
  require(mode != kStorageModes.end(), GL_INVALID_ENUM);
  const bool boolean =
      mode->member == &StorageModes::swap_bytes || mode->member == &StorageModes::lsb_first;
  const std::int32_t number = boolean ? value != 0 : nearest_integer(value);
  require(number >= 0, GL_INVALID_VALUE);
  if (mode->member == &StorageModes::alignment) {
    require(std::has_single_bit(static_cast<unsigned>(number)) && number <= 8, GL_INVALID_VALUE);
  }
  StorageModes& modes = name == mode->pack ? pack : unpack;
  modes.*mode->member = number;
}

void PixelPath::keep_flowing(bool on) {
  flowing_ = on;
  if (!on) drain();
}

void PixelPath::drain() {
  if (awaited_.empty()) return;
  store(unit_.execute(request::Drain{}));
  awaited_.clear();
}

// The latest image stays in the list, since more of it may be sent.
void PixelPath::store(const Reply& reply) {
  auto [pixels, drained] = std::get<Output>(reply);
  while (true) {
    Awaited& image = awaited_.front();
    const std::size_t count = std::min(pixels.size(), image.sent - image.stored);
    by_rows(image.size, image.stored, pixels.first(count), image.destination);
    pixels = pixels.subspan(count);
    image.stored += count;
    if (drained) {
      sunk_ += image.sent - image.stored;
      image.stored = image.sent;
    }
    if (image.stored != image.sent || awaited_.size() == 1) return;
    awaited_.pop_front();
  }
}

void PixelPath::send_lines(Size size, const Filters::Filter& filter, const PixelSource& source) {
  const Size result = awaited_.back().size;
  const std::int32_t taps = filter.taps().height;
  const std::int32_t lag = filter.border_mode == GL_REDUCE ? taps - 1 : (taps - 1) / 2;
  const auto width = static_cast<std::uint64_t>(size.width);
  burst_.resize(width);
  for (std::int32_t row = 0; row < size.height; ++row) {
    source(0, row, burst_);
    const std::int32_t rows = row + 1 == size.height ? result.height : std::max(row + 1 - lag, 0);
    awaited_.back().sent = Size{result.width, rows}.pixels();
    store(unit_.execute(request::Burst{.pixels = burst_,
                                       .first = row * width,
                                       .total = size.pixels(),
                                       .row_length = width,
                                       .is_line = true}));
  }
}

bool PixelPath::send(Size size, int dimensions, const ScaleBias& scale, const PixelSource& source,
                     const PixelDestination& destination) {
  // More outstanding images than any FIFO holds beats means that a sink is consuming them.
  constexpr std::size_t kMostAwaited = 1 << 17;
  const Size result = size_after(size, dimensions);
  if (result.pixels() == 0) return true;
  stages_.prepare(size, dimensions, scale);
  const std::uint64_t sunk_before = sunk_;
  awaited_.push_back({result, diversion ? diversion(result) : destination});
  if (const Filters::Filter* filter = stages_.filters.acting_on(dimensions)) {
    send_lines(size, *filter, source);
  } else {
    by_bursts(size, burst_, source, [&](std::uint64_t first, std::span<const Pixel> pixels) {
      awaited_.back().sent += pixels.size();
      store(unit_.execute(
          request::Burst{pixels, first, size.pixels(), static_cast<std::uint64_t>(size.width)}));
    });
  }
  stages_.check_for_overflow(dimensions);
  if (!flowing_ || diversion || awaited_.size() > kMostAwaited) drain();
  return sunk_ == sunk_before;
}

ScaleBias PixelPath::share_scale(PixelTransfer& front, int dimensions, bool beyond_pins) const {
  const StagePort& port = stages_.port;
  if (!port.present() || front.maps_color()) return {};
  if (!beyond_pins && port.fits(front.first.scale) && port.fits(front.first.bias))
    return std::exchange(front.first, {});
  if (!stages_.act_on(dimensions)) return {};
  // The next stage needs the unclamped result, so scale it down to fit the pins' range, and let the
  // unit scale it back up.
  const double shrink = port.limit() / 2;
  for (Rgba* numbers : {&front.first.scale, &front.first.bias}) {
    for (double& number : *numbers) number /= shrink;
  }
  // The pins truncate, so add half of their last bit to round to nearest.
  for (double& bias : front.first.bias)
    bias += std::ldexp(0.5, -static_cast<int>(port.frac_bits()));
  return {{shrink, shrink, shrink, shrink}, {}};
}

bool PixelPath::feed(Size size, int dimensions, const SourceMaker& source,
                     const PixelDestination& destination) {
  PixelTransfer front = transfer;
  const ScaleBias scale = share_scale(front, dimensions, false);
  return send(size, dimensions, scale, watched(source(front), front, scale), destination);
}

bool PixelPath::feed(const Layout& layout, int dimensions, const ClientMemory& memory,
                     const PixelDestination& destination) {
  const std::uint8_t* bytes = fetch(memory, layout);
  PixelTransfer front = transfer;
  ScaleBias scale;
  if (layout.format().is_color()) {
    const bool matters =
        stages_.port.present() && (front.first != ScaleBias() || stages_.act_on(dimensions));
    scale = share_scale(front, dimensions, matters && is_beyond_pins(layout, bytes));
  }
  const Unpacker unpacker(layout, bytes, front);
  return send(layout.size(), dimensions, scale,
              watched(std::bind_front(&Unpacker::read, &unpacker), front, scale), destination);
}

PixelSource PixelPath::watched(PixelSource source, const PixelTransfer& front,
                               const ScaleBias& scale) {
  if (front.first == ScaleBias() || scale == ScaleBias()) return source;
  return [this, source = std::move(source)](auto x, auto row, std::span<Pixel> pixels) {
    source(x, row, pixels);
    const auto saturated = [](Fixed value) { return value == INT32_MIN || value == INT32_MAX; };
    if (std::ranges::any_of(
            pixels, [&](const Pixel& pixel) { return std::ranges::any_of(pixel, saturated); }))
      stages_.port.warn_out_of_range("a result of the scale and bias");
  };
}

Packed PixelPath::read(Size size, Encoding encoding,
                       const std::function<bool(const PixelDestination&)>& feed) {
  const Layout layout(encoding, size_after(size, 2), pack);
  require(layout.format().is_color(), GL_INVALID_OPERATION);
  Packed packed(layout);
  const bool passed = feed([&](auto x, auto row, std::span<const Pixel> pixels) {
    packed.store_colors(x, row, pixels, /*sum_luminance=*/true);
  });
  return passed ? std::move(packed) : Packed();
}

ImageSource PixelPath::source(Enum format, Enum type, ClientMemory memory) const {
  return
      [this, encoding = find_color_encoding(format, type), memory = std::move(memory)](Size size) {
        const Layout layout(encoding, size, unpack);
        const Unpacker unpacker(layout, fetch(memory, layout), transfer);
        std::vector<Rgba> pixels;
        for (std::uint64_t i = 0; i < size.pixels(); ++i)
          pixels.push_back(unpacker.color(i % size.width, i / size.width));
        return pixels;
      };
}

void copy_pixels(Size size, const PixelSource& source, const PixelDestination& destination) {
  std::vector<Pixel> buffer;
  by_bursts(size, buffer, source, [&](std::uint64_t first, std::span<const Pixel> pixels) {
    by_rows(size, first, pixels, destination);
  });
}

}  // namespace glimu::gl
