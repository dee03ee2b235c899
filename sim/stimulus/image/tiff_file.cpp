#include "image/tiff_file.hpp"

#include <fmt/core.h>

#include <array>

namespace glimu::image {

TiffFile::TiffFile(const Input& file) : file_(file) {
  TIFFSetErrorHandler(nullptr);
  TIFFSetWarningHandler(nullptr);
  TIFFSetErrorHandlerExt(note_error);
  TIFFSetWarningHandlerExt(note_warning);
  handle_.reset(TIFFClientOpen(
      "", "rm", this, read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; }, seek,
      [](thandle_t) { return 0; }, [](thandle_t self) -> toff_t { return of(self).file_.size(); },
      nullptr, nullptr));
  check(handle_ != nullptr);
}

void TiffFile::check(bool succeeded) const {
  if (succeeded && !decoding_failed_) return;
  if (read_past_end_) throw Malformed(fmt::format("bad TIFF data: {}", file_.truncated().what()));
  throw Malformed(fmt::format("bad TIFF data: {}", error_));
}

void TiffFile::start_decoding() {
  decoding_ = true;
  read_past_end_ = false;
  error_.clear();
}

tmsize_t TiffFile::read(thandle_t self, void* bytes, tmsize_t count) {
  const auto got = static_cast<tmsize_t>(std::fread(bytes, 1, count, of(self).file_.stream()));
  of(self).read_past_end_ |= got < count;
  return got;
}

toff_t TiffFile::seek(thandle_t self, toff_t offset, int origin) {
  const Input& file = of(self).file_;
  offset += origin == SEEK_CUR ? file.position() : origin == SEEK_END ? file.size() : 0;
  of(self).read_past_end_ |= offset > file.size();
  file.seek(offset);
  return file.position();
}

void TiffFile::note_error(thandle_t self, const char* /*module*/, const char* format,
                          std::va_list values) {
  if (self == nullptr) return;
  std::array<char, 200> text{};
  std::vsnprintf(text.data(), text.size(), format, values);
  if (!of(self).decoding_failed_) of(self).error_ = text.data() + (text[0] == ':' ? 2 : 0);
  of(self).decoding_failed_ = of(self).decoding_;
}

// After a warning, these decoders invent pixels.
void TiffFile::note_warning(thandle_t self, const char* module, const char* format,
                            std::va_list values) {
  const std::string_view name = module != nullptr ? module : "";
  if (name == "JPEGLib" || name.starts_with("Fax")) note_error(self, module, format, values);
}

}  // namespace glimu::image
