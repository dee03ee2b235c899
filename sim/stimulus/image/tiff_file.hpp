// A file that libtiff has open, and the first thing that it has found wrong with it.
#pragma once

#include <tiffio.h>

#include <cstdarg>

#include "image/input.hpp"

namespace glimu::image {

class TiffFile {
 public:
  explicit TiffFile(const Input& file);

  [[nodiscard]] TIFF* get() const { return handle_.get(); }

  /// Throws unless the last call succeeded without inventing data.
  void check(bool succeeded) const;
  /// From now on, any message from libtiff is a failure.
  void start_decoding();

  template <typename Value = std::uint16_t>
  [[nodiscard]] Value tag(std::uint32_t name, Value absent = 0) const {
    TIFFGetFieldDefaulted(get(), name, &absent);
    return absent;
  }

 private:
  static TiffFile& of(thandle_t self) { return *static_cast<TiffFile*>(self); }
  static tmsize_t read(thandle_t self, void* bytes, tmsize_t count);
  static toff_t seek(thandle_t self, toff_t offset, int origin);
  static void note_error(thandle_t self, const char* module, const char* format,
                         std::va_list values);
  static void note_warning(thandle_t self, const char* module, const char* format,
                           std::va_list values);

  const Input& file_;
  std::string error_;
  bool decoding_ = false;
  bool decoding_failed_ = false;
  bool read_past_end_ = false;
  std::unique_ptr<TIFF, void (*)(TIFF*)> handle_{nullptr, TIFFClose};
};

}  // namespace glimu::image
