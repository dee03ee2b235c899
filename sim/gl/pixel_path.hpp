// The path that every pixel takes: from a source, through the unit, to a destination.
#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "gl/packed.hpp"
#include "gl/stages.hpp"

namespace glimu::gl {

/// Each handles part of one row, from column `x`.
using PixelSource = std::function<void(std::uint64_t x, std::uint64_t row, std::span<Pixel>)>;
using PixelDestination =
    std::function<void(std::uint64_t x, std::uint64_t row, std::span<const Pixel>)>;

/// A command's pointer argument. Its `layout.bytes()` bytes are fetched only after the command has
/// passed its checks. An empty function means NULL.
using ClientMemory = std::function<const std::uint8_t*(const Layout& layout)>;

/// The bytes behind a pointer. Throws Unsupported if NULL is given where some are needed.
const std::uint8_t* fetch(const ClientMemory& memory, const Layout& layout);

class PixelPath {
 public:
  /// Makes an image's source, given the part of the pixel transfer that the front end must do.
  using SourceMaker = std::function<PixelSource(const PixelTransfer&)>;

  PixelPath(Unit& unit, Stages& stages, StorageModes& pack_modes)
      : pack(pack_modes), unit_(unit), stages_(stages) {}

  /// glPixelStore.
  void set_storage_mode(Enum name, double value);

  /// While this is on, `feed` returns with its last pixels still inside the unit, so that the next
  /// image follows without a gap. Turning it off waits for them, and stores them.
  void keep_flowing(bool on);

  /// An image's output size. Its number of dimensions selects the filter.
  [[nodiscard]] Size size_after(Size size, int dimensions) const {
    return stages_.size_after(size, dimensions);
  }

  /// Sends an image whose colours are within [0, 1] through the unit. Returns false if a sink is
  /// known to have consumed it.
  bool feed(Size size, int dimensions, const SourceMaker& source,
            const PixelDestination& destination);
  /// The same, for an image in client memory.
  bool feed(const Layout& layout, int dimensions, const ClientMemory& memory,
            const PixelDestination& destination);

  /// As glReadPixels: packs the 2D image that `feed` produces. Empty if a sink consumed it.
  Packed read(Size size, Encoding encoding,
              const std::function<bool(const PixelDestination&)>& feed);

  /// A table or a filter in client memory.
  [[nodiscard]] ImageSource source(Enum format, Enum type, ClientMemory memory) const;

  /// The number of pixels that sinks have consumed so far.
  [[nodiscard]] std::uint64_t sunk() const { return sunk_; }

  StorageModes& pack;
  StorageModes unpack;
  PixelTransfer transfer;
  /// If set, it replaces the command's destination, and is called with each result's size. `feed`
  /// then returns only after all the pixels have come out.
  std::function<PixelDestination(Size)> diversion;

 private:
  // An image with outstanding pixels: sent to the unit, but not yet received.
  struct Awaited {
    Size size;
    PixelDestination destination;
    std::uint64_t stored = 0;
    std::uint64_t sent = 0;  // the output pixels expected from the input so far
  };

  /// Returns the unit's part of the first scale and bias, and leaves the rest in `front`.
  ScaleBias share_scale(PixelTransfer& front, int dimensions, bool beyond_pins) const;
  /// Warns of colours that are still out of range after the front end has scaled them down.
  PixelSource watched(PixelSource source, const PixelTransfer& front, const ScaleBias& scale);
  bool send(Size size, int dimensions, const ScaleBias& scale, const PixelSource& source,
            const PixelDestination& destination);
  void send_lines(Size size, const Filters::Filter& filter, const PixelSource& source);
  void store(const Reply& reply);
  void drain();

  Unit& unit_;
  Stages& stages_;
  std::deque<Awaited> awaited_;
  bool flowing_ = false;
  std::vector<Pixel> burst_;
  std::uint64_t sunk_ = 0;
};

/// Copies an image straight from a source to a destination, without the unit.
void copy_pixels(Size size, const PixelSource& source, const PixelDestination& destination);

}  // namespace glimu::gl
