#include "waves/wave_file.hpp"

#include <fstapi.h>

#include <cstdio>
#include <memory>
#include <utility>

#include "support/errors.hpp"

namespace glimu::waves {
namespace {

bool convert_to_vcd(const Path& fst, const Path& vcd) {
  const std::unique_ptr<void, void (*)(void*)> reader(fstReaderOpen(fst.c_str()), fstReaderClose);
  const std::unique_ptr<FILE, int (*)(FILE*)> text(std::fopen(vcd.c_str(), "we"), std::fclose);
  if (!reader || !text) return false;
  fstReaderSetVcdExtensions(reader.get(), 1);
  fstReaderProcessHier(reader.get(), text.get());
  fstReaderSetFacProcessMaskAll(reader.get());
  fstReaderIterBlocks(reader.get(), nullptr, nullptr, text.get());
  return std::fflush(text.get()) == 0 && std::ferror(text.get()) == 0;
}

}  // namespace

WaveFile::WaveFile(const Path& path) : file_(path) {
  if (path.extension() == ".vcd") before_conversion_.emplace(path.string() + ".fst");
  writer_ =
      fstWriterCreate((before_conversion_ ? *before_conversion_ : file_).temporary().c_str(), 1);
  if (writer_ == nullptr) throw InputError("{}: cannot write a waveform there", path.string());
  fstWriterSetPackType(writer_, FST_WR_PT_LZ4);
  fstWriterSetTimescale(writer_, -9);
  fstWriterSetVersion(writer_, "glimu");
}

WaveFile::~WaveFile() {
  if (writer_ != nullptr) fstWriterClose(writer_);
}

void WaveFile::enter_scope(const std::string& name) {
  fstWriterSetScope(writer_, FST_ST_VCD_MODULE, name.c_str(), nullptr);
  scopes_.push_back((scopes_.empty() ? "" : scopes_.back()) + name + '.');
}

void WaveFile::leave_scope() {
  fstWriterSetUpscope(writer_);
  scopes_.pop_back();
}

WaveFile::Signal WaveFile::declare(const std::string& name, unsigned width, std::string range,
                                   Signal same_as) {
  if (range.empty() && width > 1) range = fmt::format("[{}:0]", width - 1);
  const std::string declared = range.empty() ? name : name + ' ' + range;
  ranges_[scopes_.back() + name] = std::move(range);
  if (same_as == 0) widths_.push_back(width);
  return fstWriterCreateVar(writer_, width == kText ? FST_VT_GEN_STRING : FST_VT_VCD_WIRE,
                            FST_VD_IMPLICIT, width, declared.c_str(), same_as);
}

void WaveFile::set_time(std::uint64_t time) { fstWriterEmitTimeChange(writer_, time); }

void WaveFile::set(Signal signal, std::string_view value) {
  if (widths_[signal] == kText) {
    fstWriterEmitVariableLengthValueChange(writer_, signal, value.data(), value.size());
  } else if (value.size() == widths_[signal]) {
    fstWriterEmitValueChange(writer_, signal, value.data());
  } else {
    fstWriterEmitValueChange(writer_, signal, std::string(widths_[signal], value.front()).c_str());
  }
}

std::optional<std::string> WaveFile::full_name(const std::string& path) const {
  const auto found = ranges_.find(path);
  return found != ranges_.end() ? std::optional(path + found->second) : std::nullopt;
}

void WaveFile::commit() {
  fstWriterClose(std::exchange(writer_, nullptr));
  if (before_conversion_ && !convert_to_vcd(before_conversion_->temporary(), file_.temporary())) {
    throw InputError("{}: cannot write the VCD", file_.temporary().string());
  }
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
