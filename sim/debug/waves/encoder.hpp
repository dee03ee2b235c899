// The interface that each waveform format implements.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "support/outputs.hpp"

namespace glimu::waves {

/// Signals are numbered from 1, in the order of their first declaration.
using Signal = std::uint32_t;
/// The width of a signal that holds a string.
inline constexpr unsigned kTextWidth = 0;

/// All declarations come before the first time step. Times are in nanoseconds, and only increase.
class Encoder {
 public:
  virtual ~Encoder() = default;

  virtual void enter_scope(const std::string& name) = 0;
  virtual void leave_scope() = 0;
  /// Declaring a signal again adds an alias for it.
  virtual void declare(Signal signal, const std::string& name, unsigned width) = 0;
  virtual void set_time(std::uint64_t time) = 0;
  /// The value has one of 0, 1, x and z for each bit, highest first, or else is text.
  virtual void set(Signal signal, unsigned width, std::string_view value) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<Encoder> fst_encoder(PendingFile& file);
std::unique_ptr<Encoder> vcd_encoder(PendingFile& file);

}  // namespace glimu::waves
