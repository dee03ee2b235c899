// Writes GTKWave's FST format directly, so that no FST library is needed. Verilator includes one
// only up to 5.048.
//
// A file is a header, blocks of changes, the signals' widths and their names. Each of these is a
// section: a tag, a length that counts itself, and a body. Fixed numbers are 64-bit and big-endian.
#include <zlib.h>

#include <array>
#include <bit>
#include <numbers>
#include <vector>

#include "support/outputs.hpp"
#include "waves/encoder.hpp"

namespace glimu::waves {
namespace {

enum Tag : char { kHeader = 0, kChanges = 1, kWidths = 3, kNames = 4 };
enum Entry : unsigned char { kModule = 0, kWire = 16, kString = 21, kScope = 254, kUpscope = 255 };

constexpr std::size_t kBlockBytes = 16 << 20;
constexpr std::size_t kVersionAndDateBytes = 128 + 119;
constexpr char kNanoseconds = -9;
constexpr int kZlib = 15, kGzip = 31;  // as deflateInit2 tells them apart

std::string fixed(std::uint64_t number) {
  std::string bytes;
  for (int shift = 56; shift >= 0; shift -= 8) bytes += static_cast<char>(number >> shift);
  return bytes;
}

// Seven bits to a byte, lowest first.
std::string varint(std::uint64_t number) {
  std::string bytes;
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  return bytes += static_cast<char>(number);
}

std::string section(Tag tag, const std::string& body) {
  return static_cast<char>(tag) + fixed(8 + body.size()) + body;
}

std::string deflated(const std::string& bytes, int wrapper) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, wrapper, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  std::string result(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(result.data());
  stream.avail_out = result.size();
  deflate(&stream, Z_FINISH);
  result.resize(stream.total_out);
  deflateEnd(&stream);
  return result;
}

// A reader treats data as uncompressed unless it is shorter than its stated size.
std::string packed(const std::string& bytes) {
  constexpr std::size_t kWorthTrying = 64;
  const std::string smaller = bytes.size() > kWorthTrying ? deflated(bytes, kZlib) : bytes;
  return smaller.size() < bytes.size() ? smaller : bytes;
}

// Each change starts with the number of time steps since the signal's last one in the block.
void add_change(std::string& bytes, std::uint64_t steps, unsigned width, std::string_view value) {
  const bool binary = value.find_first_not_of("01") == std::string_view::npos;
  if (width == kTextWidth) {
    bytes.append(varint(steps << 1)).append(varint(value.size())).append(value);
  } else if (width == 1) {
    bytes +=
        varint(binary ? steps << 2 | (value == "1" ? 2 : 0) : steps << 4 | (value == "z" ? 3 : 1));
  } else if (!binary) {
    bytes.append(varint(steps << 1 | 1)).append(value);
  } else {
    bytes += varint(steps << 1);
    for (unsigned first = 0; first < width; first += 8) {
      unsigned byte = 0;
      for (unsigned i = first; i < first + 8; ++i)
        byte = byte << 1 | (i < width ? value[i] & 1 : 0);
      bytes += static_cast<char>(byte);
    }
  }
}

class FstEncoder final : public Encoder {
 public:
  explicit FstEncoder(PendingFile& file) : file_(file) { file_.append(header()); }

  void enter_scope(const std::string& name) override {
    names_ += std::string{static_cast<char>(kScope), kModule} + name + std::string(2, '\0');
    ++scopes_;
  }

  void leave_scope() override { names_ += static_cast<char>(kUpscope); }

  void declare(Signal signal, const std::string& name, unsigned width) override {
    const bool known = signal <= tracks_.size();
    names_ += std::string{static_cast<char>(width == kTextWidth ? kString : kWire), '\0'} + name +
              '\0' + varint(width) + varint(known ? signal : 0);
    ++variables_;
    if (known) return;
    widths_ += varint(width == kTextWidth ? UINT32_MAX : width);
    tracks_.push_back({.place = values_.size()});
    values_.append(width, 'x');
  }

  void set_time(std::uint64_t time) override {
    if (buffered_ > kBlockBytes) write_block();
    if (steps_ == 0) {
      block_start_ = time;
      values_at_start_ = values_;
      if (blocks_ == 0) first_time_ = time;
    }
    times_ += varint(time - (steps_++ == 0 ? 0 : time_));
    time_ = time;
  }

  void set(Signal signal, unsigned width, std::string_view value) override {
    Track& track = tracks_[signal - 1];
    const std::size_t before = track.changes.size();
    add_change(track.changes, steps_ - 1 - track.step, width, value);
    track.step = steps_ - 1;
    buffered_ += track.changes.size() - before;
    value.copy(values_.data() + track.place, width);
  }

  void finish() override {
    write_block();
    file_.append(section(kWidths, fixed(widths_.size()) + fixed(tracks_.size()) + packed(widths_)));
    file_.append(section(kNames, fixed(names_.size()) + deflated(names_, kGzip)));
    file_.overwrite_start(header());
  }

 private:
  struct Track {
    std::size_t place;  // in `values_`
    std::string changes{};
    std::uint64_t step = 0;
  };

  [[nodiscard]] std::string header() const {
    const auto byte_order = std::bit_cast<std::array<char, 8>>(std::numbers::e);
    std::string version = "glimu";
    version.resize(kVersionAndDateBytes);
    // The header ends with the source language, which is Verilog, and a time offset.
    return section(kHeader, fixed(first_time_) + fixed(time_) + std::string(byte_order.data(), 8) +
                                fixed(kBlockBytes) + fixed(scopes_) + fixed(variables_) +
                                fixed(tracks_.size()) + fixed(blocks_) + kNanoseconds + version +
                                '\0' + fixed(0));
  }

  // A block holds the initial values, each signal's changes, an index to those, and the times.
  void write_block() {
    std::string changes = "Z";  // compressed with zlib
    std::string index;
    std::size_t last_start = 0;
    for (Track& track : tracks_) {
      // An odd entry is the offset from the previous signal's changes. 2 skips an unchanged signal.
      if (track.changes.empty()) {
        index += varint(2);
        continue;
      }
      index += varint((changes.size() - last_start) << 1 | 1);
      last_start = changes.size();
      const std::string data = packed(track.changes);
      changes += varint(data.size() < track.changes.size() ? track.changes.size() : 0) + data;
      track.changes = {};
      track.step = 0;
    }
    const std::string values = packed(values_at_start_);
    const std::string times = packed(times_);
    const std::string count = varint(tracks_.size());
    file_.append(section(kChanges, fixed(block_start_) + fixed(time_) + fixed(buffered_) +
                                       varint(values_.size()) + varint(values.size()) + count +
                                       values + count + changes + index + fixed(index.size()) +
                                       times + fixed(times_.size()) + fixed(times.size()) +
                                       fixed(steps_)));
    ++blocks_;
    times_.clear();
    steps_ = buffered_ = 0;
  }

  PendingFile& file_;
  std::string names_, widths_;
  std::vector<Track> tracks_;
  std::string values_;  // of every signal, side by side
  std::uint64_t scopes_ = 0, variables_ = 0, blocks_ = 0, first_time_ = 0, time_ = 0;

  // These belong to the block that is being collected.
  std::string values_at_start_, times_;
  std::uint64_t block_start_ = 0, steps_ = 0, buffered_ = 0;
};

}  // namespace

std::unique_ptr<Encoder> fst_encoder(PendingFile& file) {
  return std::make_unique<FstEncoder>(file);
}

}  // namespace glimu::waves
