// Turns a call's data argument into client memory.
#pragma once

#include <string>
#include <vector>

#include "gl/layout.hpp"
#include "image/image.hpp"
#include "script/syntax.hpp"
#include "support/buffer.hpp"

namespace glimu::script {

/// Whether `value` is a whole number from `least` to `most`.
bool is_integer_in(double value, double least, double most);

/// Whether `value` is infinite or NaN, or else not too large for a GL_FLOAT.
bool fits_float(double value);

/// Gives a list's elements one by one, expanding its repeats as it goes.
class ListReader {
 public:
  explicit ListReader(const List& list) : items_(list.items) {}

  /// Call it at most `list.size` times.
  const List::Item& next();

 private:
  struct Repeat {
    std::size_t first;
    double left;
  };

  const std::vector<List::Item>& items_;
  std::size_t at_ = 0;
  std::vector<Repeat> repeats_;
};

/// Holds the memory of one call.
class DataLoader {
 public:
  /// Paths are relative to `folder`.
  DataLoader(Path folder, std::vector<std::string>& warnings)
      : folder_(std::move(folder)), warnings_(warnings) {}

  /// At least `layout.bytes()` bytes. An image's rows are padded to the alignment. Throws Mistake.
  const std::uint8_t* load(const Value& value, const gl::Layout& layout,
                           const gl::StorageModes& modes);

 private:
  Bytes bytes_of(const Value& value, const gl::Layout& layout, const gl::StorageModes& modes);
  void check_image(const std::string& name, const Image& image, gl::Size call,
                   const gl::StorageModes& modes);

  Path folder_;
  std::vector<std::string>& warnings_;
  std::string misfit_;  // how an image's size differs from its call's
  Buffer buffer_;
  std::string file_;
};

}  // namespace glimu::script
