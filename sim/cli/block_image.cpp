#include "cli/block_image.hpp"

#include <cmath>
#include <cstring>

#include "gl/pixel_transfer.hpp"
#include "gl/unpacker.hpp"
#include "support/errors.hpp"

namespace glimu::cli {
namespace {

double largest_of(unsigned bits) { return std::ldexp(1, static_cast<int>(bits)) - 1; }

// Top row first, as the core's pins have them.
struct Picture {
  std::int64_t width, height;
  std::vector<Pixel> pixels = std::vector<Pixel>(width * height);

  [[nodiscard]] const Pixel& nearest(std::int64_t x, std::int64_t y) const {
    return pixels[std::clamp<std::int64_t>(y, 0, height - 1) * width +
                  std::clamp<std::int64_t>(x, 0, width - 1)];
  }
};

Picture picture_of(const Image& image, const Block& block) {
  const gl::PixelTransfer plain;
  const gl::Unpacker unpacker(image.layout, image.bytes.data(), plain);
  Picture picture{image.layout.size().width, image.layout.size().height};
  for (std::int64_t at = 0; Pixel & pixel : picture.pixels) {
    auto color = unpacker.color(at % picture.width, picture.height - 1 - at / picture.width);
    if (block.components() == 1)
      color[0] = .299 * color[kRed] + .587 * color[kGreen] + .114 * color[kBlue];
    for (unsigned c = 0; c < block.components(); ++c)
      pixel[c] = static_cast<Fixed>(
          std::lround(std::clamp<double>(color[c], 0, 1) * largest_of(block.in_bits[c])));
    ++at;
  }
  return picture;
}

Image image_of(const Picture& picture, const std::vector<unsigned>& bits) {
  const bool is_deep = std::ranges::max(bits) > 8;
  const std::size_t channels = bits.size() == 2 ? 3 : bits.size();
  Image image(picture.width, picture.height, channels,
              is_deep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE);
  for (std::int64_t at = 0; const Pixel& pixel : picture.pixels) {
    for (std::size_t c = 0; c < bits.size(); ++c) {
      const auto sample = static_cast<std::uint16_t>(
          std::lround(pixel[c] * largest_of(is_deep ? 16 : 8) / largest_of(bits[c])));
      const std::size_t size = is_deep ? 2 : 1;
      std::memcpy(
          image.row_from_top(at / picture.width) + (at % picture.width * channels + c) * size,
          &sample, size);
    }
    ++at;
  }
  return image;
}

// The numbers for the coefficients' ports. Without an effect, the core leaves the picture as it is.
std::vector<double> wanted_factors(const Block& block, const Effects& effects) {
  std::vector<double> factors(block.coefficient_bits.size());
  if (block.kind == Block::kMatrix) {
    for (std::size_t i = 0; i < factors.size(); ++i)
      factors[i] =
          effects.matrix.value_or(gl::kIdentity)[4 * (i % block.terms()) + i / block.terms()];
    return factors;
  }
  const Kernel kernel = effects.filter.value_or(Kernel{{1, 1}, {1}});
  const auto [columns, rows] = block.set.taps;
  const std::uint32_t width = kernel.size.width, height = kernel.size.height;
  if (width > columns || height > rows || kernel.bias != 0)
    throw InputError("glimu: --filter must fit the core's {} x {} taps, and add no bias", columns,
                     rows);
  for (std::uint32_t i = 0; i < kernel.taps.size(); ++i)
    factors[(rows / 2 - height / 2 + height - 1 - i / width) * columns + columns / 2 - width / 2 +
            i % width] = kernel.taps[i];
  return factors;
}

request::Coefficients coefficients_for(const Block& block, const Effects& effects) {
  const double one = std::ldexp(static_cast<double>(block.divisor()),
                                static_cast<int>(block.out_bits[0] - block.in_bits[0]));
  std::vector<model::Value> wanted;
  std::vector<std::uint32_t> pins;
  for (const double factor : wanted_factors(block, effects)) {
    const unsigned bits = block.coefficient_bits[wanted.size()];
    const model::Value value =
        wanted.emplace_back(std::llround(std::clamp(factor * one, -1e15, 1e15)));
    const bool is_flagged = value < 0 && block.set.sign == BlockSettings::Sign::kMagnitude;
    pins.push_back((is_flagged ? (model::Value{1} << (bits - 1)) - value : value) &
                   static_cast<model::Value>(largest_of(bits)));
  }
  const std::vector<model::Value> held = block.factors(pins);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (held[block.coefficient_twins[i]] == wanted[i]) continue;
    throw InputError("glimu: the core's coefficient {} can't be {:.6g}; choose others with --{}", i,
                     static_cast<double>(wanted[i]) / one, block.kind_name());
  }
  return {{pins.begin(), pins.end()}};
}

request::Entries entries_for(const Block& block, const Effects& effects) {
  request::Entries entries{0, static_cast<unsigned>(block.entry_bits.size()),
                           std::vector<Pixel>(block.entries())};
  const std::vector<float> colors =
      effects.table ? effects.table(block.entries()) : std::vector<float>();
  for (std::size_t index = 0; index < block.entries(); ++index) {
    for (unsigned c = 0; c < entries.components; ++c) {
      const double level = colors.empty() || c == kAlpha
                               ? static_cast<double>(index) / (block.entries() - 1)
                               : colors[index * (colors.size() / 3) / block.entries() * 3 + c];
      entries.values[index][c] = static_cast<Fixed>(
          std::lround(std::clamp(level, 0.0, 1.0) * largest_of(block.entry_bits[c])));
    }
  }
  return entries;
}

class PictureSender {
 public:
  PictureSender(Unit& unit, const Block& block, Picture input)
      : unit_(unit), block_(block), input_(std::move(input)) {}

  Picture filtered(std::vector<std::string>& warnings) {
    const auto [width, height] = block_.set.size;
    const bool reduces = block_.set.border == BlockSettings::Border::kReduce;
    const std::int64_t lost_x = reduces ? block_.set.taps[0] - 1 : 0,
                       lost_y = reduces ? block_.set.taps[1] - 1 : 0;
    if (input_.width == width && input_.height == height)
      return {width - lost_x, height - lost_y, results_of(width, height, input_.pixels)};

    warnings.push_back(fmt::format(
        "the core is built for {} x {}, so the picture went through it in overlapping tiles", width,
        height));
    // For each axis: the margin before a tile's own part, that part's length, and where its results
    // start.
    const auto axis = [&](std::size_t which) {
      const std::int64_t taps = block_.set.taps[which], shift = block_.set.shift[which];
      const std::int64_t before = reduces ? taps / 2 : block_.anchor(which);
      return std::array<std::int64_t, 3>{
          before, block_.set.size[which] - before - std::max(taps - 1 - before, shift),
          reduces ? 0 : before + shift};
    };
    const auto across = axis(0), down = axis(1);
    Picture output{input_.width, input_.height};
    for (std::int64_t top = 0; top < input_.height; top += down[1]) {
      for (std::int64_t left = 0; left < input_.width; left += across[1]) {
        std::vector<Pixel> tile;
        for (std::int64_t at = 0; at < std::int64_t{width} * height; ++at)
          tile.push_back(input_.nearest(left - across[0] + at % width, top - down[0] + at / width));
        const std::vector<Pixel> results = results_of(width, height, std::move(tile));
        for (std::int64_t y = 0; y < std::min(down[1], input_.height - top); ++y) {
          std::copy_n(&results[(y + down[2]) * (width - lost_x) + across[2]],
                      std::min(across[1], input_.width - left),
                      &output.pixels[(top + y) * output.width + left]);
        }
      }
    }
    return output;
  }

  Picture mapped() {
    Picture output{input_.width, input_.height, {}};
    in_frames([&](std::uint32_t width, std::uint32_t height, std::vector<Pixel> pixels) {
      std::ranges::copy(results_of(width, height, std::move(pixels)),
                        std::back_inserter(output.pixels));
    });
    output.pixels.resize(input_.pixels.size());
    return output;
  }

  /// For each bin, or for the minima and the maxima.
  Table statistics() {
    Table total;
    const std::size_t padding =
        in_frames([&](std::uint32_t width, std::uint32_t height, std::vector<Pixel> pixels) {
          unit_.execute(request::Frame{width, height, block_.components(), std::move(pixels)});
          const Table part = std::get<Table>(unit_.execute(request::Inspect{}));
          if (total.empty() || !block_.set.by_frame) return void(total = part);
          for (std::size_t row = 0; row < part.size(); ++row) {
            for (unsigned c = 0; c < kComponentCount; ++c) {
              std::uint32_t& value = total[row][c];
              value = block_.kind == Block::kHistogram ? value + part[row][c]
                      : row == 0                       ? std::min(value, part[row][c])
                                                       : std::max(value, part[row][c]);
            }
          }
        });
    for (unsigned c = 0; c < block_.components() && block_.kind == Block::kHistogram; ++c) {
      std::uint32_t& count = total[block_.index_of(input_.pixels.back()[c], c)][c];
      count -= std::min<std::size_t>(count, padding);
    }
    return total;
  }

 private:
  std::vector<Pixel> results_of(std::uint32_t width, std::uint32_t height,
                                std::vector<Pixel> pixels) {
    unit_.execute(request::Frame{.width = width,
                                 .height = height,
                                 .components = block_.components(),
                                 .pixels = std::move(pixels),
                                 .keeps_output = true});
    const auto results = std::get<Output>(unit_.execute(request::Drain{})).pixels;
    return {results.begin(), results.end()};
  }

  // The last pixel repeats to fill the last frame. Returns how often.
  std::size_t in_frames(const auto& send) {
    const auto line =
        static_cast<std::uint32_t>((input_.width + block_.lanes - 1) / block_.lanes * block_.lanes);
    const auto [width, height] =
        block_.is_sized()
            ? block_.set.size
            : BlockSettings::Pair{
                  line, static_cast<std::uint32_t>((input_.pixels.size() + line - 1) / line)};
    const std::size_t each = std::size_t{width} * height, all = input_.pixels.size();
    for (std::size_t first = 0; first < all; first += each) {
      const auto part = std::span(input_.pixels).subspan(first, std::min(each, all - first));
      std::vector<Pixel> pixels(part.begin(), part.end());
      pixels.resize(each, input_.pixels.back());
      send(width, height, std::move(pixels));
    }
    return (each - all % each) % each;
  }

  Unit& unit_;
  const Block& block_;
  Picture input_;
};

// A component's counts, and the range of its occupied bins.
Channel channel_of(std::size_t component, std::size_t components,
                   std::vector<std::uint32_t> counts) {
  constexpr std::array<std::string_view, kComponentCount> kNames{"red", "green", "blue", "alpha"};
  const auto is_used = [](std::uint32_t count) { return count != 0; };
  const auto last = static_cast<double>(std::max<std::size_t>(counts.size(), 2) - 1);
  const double low =
      static_cast<double>(std::ranges::find_if(counts, is_used) - counts.begin()) / last;
  const double high =
      1 -
      static_cast<double>(std::find_if(counts.rbegin(), counts.rend(), is_used) - counts.rbegin()) /
          last;
  return {components == 1 ? "luminance" : kNames[component], std::move(counts), low, high};
}

}  // namespace

BlockPicture send_picture(Unit& unit, const Block& block, const Image& image,
                          const std::string& file, const Effects& effects) {
  const auto check = [&](bool is_given, bool is_possible, const char* option) {
    if (is_given && !is_possible)
      throw InputError("glimu: this {} has no ports that --{} could set", block.kind_name(),
                       option);
  };
  check(effects.filter.has_value(), block.kind == Block::kFilter && block.has(Block::kCoefficients),
        "filter");
  check(effects.matrix.has_value(), block.kind == Block::kMatrix && block.has(Block::kCoefficients),
        "matrix");
  check(static_cast<bool>(effects.table), block.kind == Block::kTable, "table");

  BlockPicture result;
  unit.execute(request::Label{.file = file, .text = "the picture"});
  if (block.has(Block::kCoefficients)) unit.execute(coefficients_for(block, effects));
  if (block.kind == Block::kTable) unit.execute(entries_for(block, effects));
  if ((block.has(Block::kCoefficients) || block.kind == Block::kTable) && !effects.any())
    result.warnings.push_back(fmt::format(
        "without --{}, the core was set to leave the picture as it is", block.kind_name()));

  PictureSender sender(unit, block, picture_of(image, block));
  const std::size_t components = block.out_bits.size();
  if (block.is_statistic()) {
    const Table table = sender.statistics();
    for (unsigned c = 0; c < components; ++c) {
      std::vector<std::uint32_t> counts;
      for (const auto& row : block.kind == Block::kHistogram ? table : Table())
        counts.push_back(row[c]);
      Channel& channel = result.channels.emplace_back(channel_of(c, components, std::move(counts)));
      if (block.kind != Block::kMinmax) continue;
      channel.minimum = table[0][c] / largest_of(block.in_bits[c]);
      channel.maximum = table[1][c] / largest_of(block.in_bits[c]);
    }
    return result;
  }
  const Picture output =
      block.kind == Block::kFilter ? sender.filtered(result.warnings) : sender.mapped();
  for (unsigned c = 0; c < components; ++c) {
    const unsigned bits = std::min(block.out_bits[c], 8U);
    std::vector<std::uint32_t> counts(1 << bits);
    for (const Pixel& pixel : output.pixels) ++counts[pixel[c] >> (block.out_bits[c] - bits)];
    result.channels.push_back(channel_of(c, components, std::move(counts)));
  }
  result.output = image_of(output, block.out_bits);
  return result;
}

}  // namespace glimu::cli
