// The base of the bus-level cases: builds a script in terms of registers and beats.
#pragma once

#include <vector>

#include "cases/case_writer.hpp"
#include "glimu/registers.hpp"
#include "script/request_writer.hpp"

namespace glimu::cases {

/// One glimuStream, with the accesses and the reset that overlap it.
struct Stream {
  std::vector<Pixel> pixels{};
  std::uint64_t count = pixels.size();
  Stimulus stimulus{};
  model::Framing framing{};
};

/// A control word that enables the histogram or minmax for these components.
constexpr std::uint32_t enabled(Components components = kAllComponents) {
  return reg::kHistControlEnable.put(1) | reg::kHistControlComponents.put(components);
}
inline constexpr std::uint32_t kSink = reg::kHistControlSink.mask();
inline constexpr std::uint32_t kSpecRule = reg::kHistControlSpecRule.mask();

constexpr std::uint32_t size_word(unsigned log2_width) {
  return reg::kHistSizeDefined.put(1) | reg::kHistSizeLog2Width.put(log2_width);
}

constexpr Access write_of(std::uint32_t address, std::uint32_t data, std::uint32_t strobes = 0xF) {
  return {true, address, data, static_cast<std::uint8_t>(strobes)};
}
constexpr Access read_of(std::uint32_t address) { return {.address = address}; }

class BusWriter {
 public:
  explicit BusWriter(CaseWriter& writer)
      : out(writer), random(writer.random), config(writer.config), timing(writer.timing) {}
  BusWriter(const BusWriter&) = delete;
  BusWriter& operator=(const BusWriter&) = delete;
  ~BusWriter() { out.text += script_.text; }

  // Calls.
  void access(const Access& access) { script_.add(request::Poke{access}); }
  void write(std::uint32_t address, std::uint32_t data, std::uint32_t strobes = 0xF) {
    access(write_of(address, data, strobes));
  }
  void read(std::uint32_t address) { access(read_of(address)); }
  void read_bin(std::uint32_t bin) {
    for (unsigned c = 0; c < kComponentCount; ++c) read(reg::count_address(bin, c));
  }
  /// Waits for the outstanding beats, so that a DUT can't rely on later traffic to push them out.
  void drain() { script_.add(request::Drain{}); }
  void inspect() { script_.add(request::Inspect{}); }
  void idle(std::uint32_t cycles) { script_.add(request::Idle{std::min(cycles, kLongestWait)}); }
  void reset(std::uint32_t cycles) { script_.add(request::Reset{cycles}); }
  void noise(bool on) { script_.add(request::Noise{on ? random.between(1, 9999) + 0U : 0}); }
  void send(const Stream& stream);
  /// Defines a table, and writes both control registers.
  void set_up(unsigned log2_width, std::uint32_t histogram = enabled(),
              std::uint32_t minmax = enabled());
  /// Sets `SATURATED` for every component, with a pixel that sets it again whenever it is counted.
  Pixel saturate();

  // Pixels.
  /// Each pixel is a new maximum or minimum of every component, so each one affects minmax.
  std::vector<Pixel> ramp(std::uint64_t beats);
  /// The least value of a bin. Bin `width` stands for the first value above 1.
  [[nodiscard]] Fixed start_of(std::uint32_t bin, unsigned log2_width, IndexRule rule) const;
  /// The value on which a bin is centred, under the `man` rule.
  static Fixed middle_of(std::uint32_t bin, unsigned log2_width) {
    return static_cast<Fixed>(bin << (kFixedFractionBits - log2_width));
  }

  // Accesses.
  /// Useful write data: mostly enabled, without a sink and not too wide, and with random data in
  /// the reserved bits.
  std::uint32_t data_for(std::uint32_t address, unsigned largest_log2_width);
  /// An address in a register, with a random component and bin where it has them.
  std::uint32_t address_in(const reg::Register& entry, unsigned log2_width);
  Access any_access(unsigned log2_width);

  // Properties of the unit.
  [[nodiscard]] unsigned log2_max_width() const;
  /// A table that is quick to read.
  [[nodiscard]] unsigned narrow() const { return std::min(log2_max_width(), 2U); }
  [[nodiscard]] std::uint64_t largest_count() const { return (1ULL << config.counter_bits) - 1; }

  CaseWriter& out;
  Random& random;
  const Config& config;
  const TimingConstants& timing;

 private:
  script::RequestWriter script_;
};

}  // namespace glimu::cases
