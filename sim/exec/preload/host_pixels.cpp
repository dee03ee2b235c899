#include "preload/host_pixels.hpp"

#include <cmath>
#include <cstring>
#include <limits>

#include "gl/pixel_transfer.hpp"

namespace glimu::preload {
namespace {

// Converts floats back to integer samples in place, if each one represents a sample. A float is
// slightly off the value that it was made from, and so might land in the wrong bin.
template <typename Sample>
bool narrow(Bytes& bytes) {
  constexpr float kLargest = std::numeric_limits<Sample>::max();
  std::vector<Sample> samples(bytes.size() / sizeof(float));
  for (std::size_t i = 0; i < samples.size(); ++i) {
    float value = 0;
    std::memcpy(&value, &bytes[i * sizeof value], sizeof value);
    if (!(value >= 0 && value <= 1)) return false;
    samples[i] = static_cast<Sample>(value * kLargest + 0.5F);
    if (std::abs(samples[i] / kLargest - value) > value * std::numeric_limits<float>::epsilon())
      return false;
  }
  bytes.resize(samples.size() * sizeof(Sample));
  std::memcpy(bytes.data(), samples.data(), bytes.size());
  return true;
}

}  // namespace

PlainPixels::PlainPixels(Direction direction) : without_buffer_(direction) {
  const auto set_mode = [&](Enum name, Int plain) {
    const Int value = host_integer(name, plain);
    if (value == plain) return;
    modes_.emplace_back(name, value);
    host<"glPixelStorei">(name, plain);
  };
  constexpr gl::StorageModes kInitial;
  for (const gl::StorageMode& mode : gl::kStorageModes)
    set_mode(direction == Direction::kPack ? mode.pack : mode.unpack, kInitial.*mode.member);
  if (direction == Direction::kPack) set_mode(GL_PACK_INVERT_MESA, 0);

  const auto neutralize = [&](Enum name, float neutral) {
    const float value = host_float(name, neutral);
    if (value == neutral) return;
    transfer_.emplace_back(name, value);
    host<"glPixelTransferf">(name, neutral);
  };
  for (const Enum scale : gl::kScaleNames) neutralize(scale, 1);
  for (const Enum bias : gl::kBiasNames) neutralize(bias, 0);
  neutralize(GL_MAP_COLOR, 0);
}

PlainPixels::~PlainPixels() {
  for (const auto& [name, value] : modes_) host<"glPixelStorei">(name, value);
  for (const auto& [name, value] : transfer_) host<"glPixelTransferf">(name, value);
}

ClientImage read_frame_buffer(const Rectangle& area) {
  ClientImage image{{area.width, area.height}, GL_RGBA, GL_FLOAT, nullptr};
  image.modes.emplace();
  const std::optional<gl::Layout> layout = image.layout(*image.modes);
  if (!layout) return image;  // the unit refuses it, and says so
  Bytes bytes(layout->bytes());
  const PlainPixels plain(Direction::kPack);
  host<"glReadPixels">(area.x, area.y, area.width, area.height, GL_RGBA, GL_FLOAT, bytes.data());
  image.type = narrow<std::uint8_t>(bytes)    ? GL_UNSIGNED_BYTE
               : narrow<std::uint16_t>(bytes) ? GL_UNSIGNED_SHORT
                                              : GL_FLOAT;
  image.own(std::move(bytes));
  return image;
}

}  // namespace glimu::preload
