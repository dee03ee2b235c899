// Writes a waveform as FST, or as VCD if its name ends in .vcd.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/outputs.hpp"
#include "waves/encoder.hpp"

namespace glimu::waves {

class WaveFile {
 public:
  /// Throws InputError if the file can't be written.
  explicit WaveFile(const Path& path);
  WaveFile(const WaveFile&) = delete;
  WaveFile& operator=(const WaveFile&) = delete;

  void enter_scope(const std::string& name);
  void leave_scope();
  /// `range` is like "[31:0]", and by default counts down to 0.
  Signal declare(const std::string& name, unsigned width, std::string range = "",
                 Signal same_as = 0);

  /// In nanoseconds. Times must increase.
  void set_time(std::uint64_t time) { encoder_->set_time(time); }
  /// One character for each bit, one for all of them, or any text.
  void set(Signal signal, std::string_view value);

  /// A signal's name as GTKWave has it, with its range, if it has been declared.
  [[nodiscard]] std::optional<std::string> full_name(const std::string& path) const;

  /// The path of every signal, in the order of declaration.
  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

  /// Finishes the file, which only then appears under its name.
  void commit();

 private:
  PendingFile file_;
  std::unique_ptr<Encoder> encoder_;
  std::vector<std::string> scopes_, paths_;
  std::map<std::string, std::string> ranges_;
  std::vector<unsigned> widths_{0};
};

/// `value` as `width` characters, highest bit first.
std::string bits(std::uint64_t value, unsigned width);

}  // namespace glimu::waves
