// PBM, PGM and PPM in text or binary, PAM and PFM. A file may be several of them in a row.
#include <fmt/core.h>

#include <bit>
#include <cctype>
#include <charconv>
#include <cmath>

#include "image/decoders.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::image {
namespace {

// Reads one image, from the stream's position.
class NetpbmReader {
 public:
  explicit NetpbmReader(const Input& file)
      : file_(file), kind_(file.peek(file.position() + 1, 1)[0]) {
    file_.seek(file_.position() + 2);
    kind_ == '7' ? read_named_fields() : read_fields();
    if (largest_ == 0 || largest_ > 0xFFFF) fail("the largest value must be from 1 to 65535");
    if (height_ != 0 && row_bytes() > file_.remaining() / height_) throw file_.truncated();
    if (is_binary()) skip_separator();
  }

  Stored read() {
    Stored stored =
        is_float() ? Stored(Image(width_, height_, channels_, GL_FLOAT))
                   : Stored(width_, height_, channels_, {largest_, largest_, largest_, largest_});
    const bool as_stored = is_binary() && !is_bitmap();
    const bool swapped = is_float() ? big_endian_ : largest_ > 0xFF;
    for (std::uint32_t y = 0; y < height_; ++y) {
      std::uint8_t* row = is_float() ? stored.image.row(y) : stored.image.row_from_top(y);
      if (as_stored) file_.read(row, row_bytes());
      if (as_stored && swapped) swap_bytes(row);
      for (std::uint64_t i = 0; !as_stored && i < row_samples(); ++i) stored.put(row, i, sample(i));
    }
    return stored;
  }

  void skip() {
    if (is_binary()) return file_.seek(file_.position() + row_bytes() * height_);
    for (std::uint64_t i = 0; i < row_samples() * height_; ++i) sample(i);
  }

 private:
  [[nodiscard]] bool is_binary() const { return kind_ >= '4'; }
  [[nodiscard]] bool is_bitmap() const { return kind_ == '1' || kind_ == '4'; }
  [[nodiscard]] bool is_float() const { return kind_ == 'F' || kind_ == 'f'; }
  [[nodiscard]] unsigned sample_bytes() const {
    return is_float() ? 4 : is_binary() && largest_ > 0xFF ? 2 : 1;
  }
  [[nodiscard]] std::uint64_t row_samples() const { return std::uint64_t{width_} * channels_; }
  /// For a text format, this is a lower bound.
  [[nodiscard]] std::uint64_t row_bytes() const {
    return kind_ == '4' ? (row_samples() + 7) / 8 : row_samples() * sample_bytes();
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw file_.bad(kind_ == '7' ? "PAM" : is_float() ? "PFM" : "PNM", cause);
  }

  void read_fields() {
    channels_ = kind_ == '3' || kind_ == '6' || kind_ == 'F' ? 3 : 1;
    width_ = number();
    height_ = number();
    if (!is_float() && !is_bitmap()) largest_ = number();
    if (!is_float()) return;
    const std::string text = word();
    double scale = 0;
    std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), text.data() + text.size(), scale);
    if (!std::isnormal(scale)) fail("expected a scale, whose sign gives the byte order");
    big_endian_ = scale > 0;
  }

  void read_named_fields() {
    largest_ = 0;
    for (std::string name = word(); name != "ENDHDR"; name = word()) {
      std::uint32_t* field = name == "WIDTH"    ? &width_
                             : name == "HEIGHT" ? &height_
                             : name == "DEPTH"  ? &channels_
                             : name == "MAXVAL" ? &largest_
                                                : nullptr;
      if (field != nullptr) {
        *field = number();
        continue;
      }
      if (name != "TUPLTYPE")
        fail(fmt::format("'{}' is no field of its header", on_one_line(name)));
      if (file_.peek(file_.position(), 5) == " CMYK")
        throw Malformed("the PAM is neither grey nor RGB; convert CMYK to RGB first");
      skip_line();
    }
    if (channels_ < 1 || channels_ > kComponentCount) fail("its DEPTH must be from 1 to 4");
  }

  // Whether, ignoring white space, the file ends here or another image starts.
  [[nodiscard]] bool is_boundary(std::uint64_t place) const {
    const std::string next(trimmed(file_.peek(place, 16)));
    return place <= file_.size() && (next.empty() || next[0] == 'P');
  }

  // One white-space character ends a PNM's header, though some programs write CRLF or an extra
  // space. Where the image would then end tells them apart. The other headers are whole lines.
  void skip_separator() {
    const std::string ahead = file_.peek(file_.position(), 16);
    const std::size_t blanks = ahead.find_first_not_of(" \t\r");
    if (blanks != std::string::npos && ahead[blanks] == '\n') {
      const std::uint64_t end = file_.position() + 1 + row_bytes() * height_;
      if (kind_ >= '7' ||
          (is_boundary(end + blanks) && (ahead.starts_with("\r\n") || !is_boundary(end))))
        return file_.seek(file_.position() + blanks + 1);
    }
    // A comment may come even here.
    if (file_.byte() == '#') skip_line();
  }

  void skip_line() {
    while (file_.byte() != '\n') {
    }
  }

  // The next character that is neither white space nor in a comment.
  int significant_character() {
    for (bool in_comment = false;;) {
      const int letter = static_cast<int>(file_.byte());
      in_comment = letter == '#' || (in_comment && letter != '\n' && letter != '\r');
      if (!in_comment && std::isspace(letter) == 0) return letter;
    }
  }

  std::string word() {
    constexpr std::size_t kLongest = 40;
    std::string text;
    int letter = significant_character();
    for (; std::isspace(letter) == 0; letter = static_cast<int>(file_.byte())) {
      if (text.size() == kLongest) fail("its header makes no sense");
      text += static_cast<char>(letter);
    }
    std::ungetc(letter, file_.stream());
    return text;
  }

  std::uint32_t number(bool one_digit = false) {
    int letter = significant_character();
    if (std::isdigit(letter) == 0) fail("expected a number");
    if (one_digit) return letter - '0';
    std::uint64_t value = 0;
    for (; std::isdigit(letter) != 0; letter = getc_unlocked(file_.stream())) {
      value = 10 * value + (letter - '0');
      if (value > UINT32_MAX) fail("the number is too large");
    }
    std::ungetc(letter, file_.stream());
    return value;
  }

  // Reads one sample of a text format, or of a bitmap.
  std::uint32_t sample(std::uint64_t index) {
    if (kind_ == '4' && index % 8 == 0) bits_ = file_.byte();
    const std::uint32_t value = kind_ == '4' ? bits_ >> (7 - index % 8) & 1U : number(is_bitmap());
    if (value > largest_)
      fail(fmt::format("the sample {} is above the largest value, {}", value, largest_));
    return is_bitmap() ? 1 - value : value;  // in a bitmap, 1 is black
  }

  void swap_bytes(std::uint8_t* row) const {
    const unsigned bytes = sample_bytes();
    for (const std::uint8_t* end = row + row_bytes(); row != end; row += bytes)
      std::reverse(row, row + bytes);
  }

  const Input& file_;
  char kind_;
  std::uint32_t width_ = 0, height_ = 0, channels_ = 0, largest_ = 1;
  bool big_endian_ = false;
  std::uint32_t bits_ = 0;
};

bool at_another_image(const Input& file) {
  int letter = 0;
  while (std::isspace(letter = getc_unlocked(file.stream())) != 0) {
  }
  if (letter != 'P') return false;
  file.seek(file.position() - 1);
  return is_netpbm(file);
}

}  // namespace

bool is_netpbm(const Input& file) {
  const std::string start = file.peek(file.position(), 2);
  return start.starts_with('P') && start.find_first_of("1234567Ff") == 1;
}

Stored decode_netpbm(const Input& file, std::uint32_t frame) {
  std::optional<Stored> wanted;
  std::uint64_t frames = 0;
  try {
    while (at_another_image(file)) {
      const bool is_wanted = frames++ == frame;
      NetpbmReader reader(file);
      is_wanted ? static_cast<void>(wanted.emplace(reader.read())) : reader.skip();
    }
  } catch (const Malformed&) {
    if (!wanted) throw;  // an error in a later frame does not affect this one
  }
  require_frame(frame, frames);
  wanted->image.frames = frames;
  return std::move(*wanted);
}

}  // namespace glimu::image
