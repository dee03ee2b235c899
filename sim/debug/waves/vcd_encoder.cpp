// IEEE 1364's value change dump, with GTKWave's extension for strings.
#include <fmt/core.h>

#include "support/outputs.hpp"
#include "waves/encoder.hpp"

namespace glimu::waves {
namespace {

constexpr std::size_t kBufferBytes = 1 << 20;

class VcdEncoder final : public Encoder {
 public:
  explicit VcdEncoder(PendingFile& file) : file_(file) {}

  void enter_scope(const std::string& name) override {
    text_ += fmt::format("$scope module {} $end\n", name);
  }

  void leave_scope() override { text_ += "$upscope $end\n"; }

  void declare(Signal signal, const std::string& name, unsigned width) override {
    text_ += fmt::format("$var {} {} ", width == kTextWidth ? "string" : "wire", width);
    add_code(signal);
    text_ += fmt::format(" {} $end\n", name);
  }

  void set_time(std::uint64_t time) override {
    if (!std::exchange(started_, true)) text_ += "$enddefinitions $end\n";
    if (text_.size() > kBufferBytes) finish();
    text_ += fmt::format("#{}\n", time);
  }

  void set(Signal signal, unsigned width, std::string_view value) override {
    if (width == kTextWidth) {
      text_ += 's';
      for (const unsigned char byte : value) {
        const bool plain = byte > ' ' && byte <= '~' && byte != '\\';
        text_ += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("\\{:03o}", byte);
      }
    } else {
      text_.append(width > 1 ? "b" : "").append(value);
    }
    if (width != 1) text_ += ' ';
    add_code(signal);
    text_ += '\n';
  }

  void finish() override {
    file_.append(text_);
    text_.clear();
  }

 private:
  // Letters alone, so that no code reads as a keyword or a time.
  void add_code(Signal signal) {
    for (; signal != 0; signal /= 26) text_ += static_cast<char>('A' + signal % 26);
  }

  PendingFile& file_;
  std::string text_ = "$version glimu $end\n$timescale 1ns $end\n";
  bool started_ = false;
};

}  // namespace

std::unique_ptr<Encoder> vcd_encoder(PendingFile& file) {
  return std::make_unique<VcdEncoder>(file);
}

}  // namespace glimu::waves
