#include "waves/wave_file.hpp"

#include <fmt/core.h>

namespace glimu::waves {

WaveFile::WaveFile(const Path& path)
    : file_(path), encoder_(path.extension() == ".vcd" ? vcd_encoder(file_) : fst_encoder(file_)) {}

void WaveFile::enter_scope(const std::string& name) {
  encoder_->enter_scope(name);
  scopes_.push_back((scopes_.empty() ? "" : scopes_.back()) + name + '.');
}

void WaveFile::leave_scope() {
  encoder_->leave_scope();
  scopes_.pop_back();
}

Signal WaveFile::declare(const std::string& name, unsigned width, std::string range,
                         Signal same_as) {
  if (range.empty() && width > 1) range = fmt::format("[{}:0]", width - 1);
  const Signal signal = same_as != 0 ? same_as : widths_.size();
  if (same_as == 0) widths_.push_back(width);
  encoder_->declare(signal, range.empty() ? name : name + ' ' + range, widths_[signal]);
  ranges_[paths_.emplace_back(scopes_.back() + name)] = std::move(range);
  return signal;
}

void WaveFile::set(Signal signal, std::string_view value) {
  const unsigned width = widths_[signal];
  if (width == kTextWidth || value.size() == width) return encoder_->set(signal, width, value);
  encoder_->set(signal, width, std::string(width, value.front()));
}

std::optional<std::string> WaveFile::full_name(const std::string& path) const {
  const auto found = ranges_.find(path);
  return found != ranges_.end() ? std::optional(path + found->second) : std::nullopt;
}

void WaveFile::commit() {
  encoder_->finish();
  file_.commit();
}

std::string bits(std::uint64_t value, unsigned width) {
  std::string text(width, '0');
  for (auto digit = text.rbegin(); value != 0 && digit != text.rend(); ++digit, value >>= 1) {
    *digit = (value & 1) != 0 ? '1' : '0';
  }
  return text;
}

}  // namespace glimu::waves
