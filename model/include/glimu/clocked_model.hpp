// The model with a clock and pins, which stands in for a Verilated glimu_top or glimu_pipeline.
#pragma once

#include <cstring>
#include <stdexcept>
#include <systemc>

#include "glimu/detail/pin_unit.hpp"

namespace glimu {

/// It has the port names and types that `verilator --sc` gives glimu_top with this `LANES`. The
/// outputs change at the rising edge of `aclk`. It starts in the reset state.
template <unsigned Lanes = 1>
class ClockedModel : public sc_core::sc_module {
  static_assert(Lanes == 1 || Lanes == 2 || Lanes == 4 || Lanes == 8);

  template <unsigned Bits, unsigned LaneBits, unsigned Width = Bits + Lanes* LaneBits>
  using Value = std::conditional_t<
      Width == 1, bool,
      std::conditional_t<Width <= 32, std::uint32_t,
                         std::conditional_t<Width <= 64, std::uint64_t, sc_dt::sc_bv<Width>>>>;

 public:
  // NOLINTBEGIN(bugprone-macro-parentheses): these are types' arguments and members' names
#define GLIMU_IN(name, bits, lane_bits, ...) sc_core::sc_in<Value<bits, lane_bits>> name{#name};
#define GLIMU_OUT(name, bits, lane_bits, ...) sc_core::sc_out<Value<bits, lane_bits>> name{#name};
  sc_core::sc_in<bool> aclk{"aclk"};
  GLIMU_INPUT_PORTS(GLIMU_IN)
  GLIMU_OUTPUT_PORTS(GLIMU_OUT)
#undef GLIMU_IN
#undef GLIMU_OUT

  /// `config.lanes` may be left at 1. Throws std::invalid_argument if a parameter is out of range.
  explicit ClockedModel(const sc_core::sc_module_name& name, const Config& config = {},
                        const TimingConstants& constants = {})
      : ClockedModel(name, config, constants, nullptr, nullptr) {}

  /// Does nothing. It exists because Verilator testbenches call it at the end.
  void final() {}

 protected:
  ClockedModel(const sc_core::sc_module_name& name, const Config& config,
               const TimingConstants& constants, sc_core::sc_in<bool>* user_in,
               sc_core::sc_out<bool>* user_out)
      : sc_module(name),
        unit_(checked(config, user_in != nullptr), constants),
        user_in_(user_in),
        user_out_(user_out) {
    using SC_CURRENT_USER_MODULE [[maybe_unused]] = ClockedModel;
    SC_METHOD(tick);
    sensitive << aclk.pos();
    dont_initialize();
  }

 private:
  static Config checked(Config config, bool pipeline) {
    if (config.stages.has_value() != pipeline)
      throw std::invalid_argument("glimu::ClockedPipeline has stages, and ClockedModel has none");
    if (config.lanes == Config{}.lanes) config.lanes = Lanes;
    if (config.lanes != Lanes)
      throw std::invalid_argument("glimu::ClockedModel: the configuration has other lanes");
    return config;
  }

  void tick() {
    // A payload pin is read only while its channel's valid is high. The valid is first in the list.
    enum { kValid, kReady, kPayload };
    enum {
      kReset,
      kStreamIn,
      kStreamOut,
      kWriteAddress,
      kWriteData,
      kWriteResponse,
      kReadAddress,
      kReadData
    };
    unsigned valid = 0;
#define GLIMU_NOTE(pins, name, channel, role) \
  if (role == kValid) valid |= unsigned{is_high(pins.name)} << channel;
#define GLIMU_NOTE_OUTPUT(name, bits, lane_bits, channel, role) \
  GLIMU_NOTE(driven_, name, channel, role)
    GLIMU_OUTPUT_PORTS(GLIMU_NOTE_OUTPUT)
#define GLIMU_SAMPLE(name, bits, lane_bits, channel, role) \
  if (role == kValid || (valid >> channel & 1) != 0)       \
    sample<bits, lane_bits>(name.read(), inputs_.name);    \
  GLIMU_NOTE(inputs_, name, channel, role)
    GLIMU_INPUT_PORTS(GLIMU_SAMPLE)
    if (user_in_ != nullptr) inputs_.s_axis_tuser = user_in_->read();
    const detail::Outputs& outputs = unit_.tick(inputs_);
    if (user_out_ != nullptr) drive(*user_out_, outputs.m_axis_tuser, driven_.m_axis_tuser);
#define GLIMU_DRIVE(name, bits, lane_bits, ...) drive(name, outputs.name, driven_.name);
    GLIMU_OUTPUT_PORTS(GLIMU_DRIVE)
#undef GLIMU_NOTE
#undef GLIMU_NOTE_OUTPUT
#undef GLIMU_SAMPLE
#undef GLIMU_DRIVE
    started_ = true;
  }
  // NOLINTEND(bugprone-macro-parentheses)

  template <unsigned Bits, unsigned LaneBits, typename Pin>
  static void sample(const Value<Bits, LaneBits>& value, Pin& pin) {
    constexpr unsigned kWidth = Bits + Lanes * LaneBits;
    if constexpr (LaneBits == 0) {
      pin = value & (~0U >> (32 - Bits));  // a wider C++ type does not make a wider port
    } else if constexpr (kWidth <= 64) {
      std::memcpy(&pin, &value, kWidth / 8);
    } else {
      std::array<std::uint32_t, kWidth / 32> words;
      for (unsigned i = 0; i < words.size(); ++i) words[i] = value.get_word(static_cast<int>(i));
      std::memcpy(&pin, words.data(), sizeof words);
    }
  }

  template <typename Pin>
  static bool is_high(const Pin& pin) {
    return pin != Pin{};
  }

  // Writing a signal costs more than evaluating the model, so only changes are written.
  template <typename Type, typename Pin>
  void drive(sc_core::sc_out<Type>& port, const Pin& pin, Pin& driven) {
    constexpr std::size_t kBytes =
        std::is_integral_v<Pin> ? sizeof pin : sizeof pin / detail::kMaxLanes * Lanes;
    if (started_ && std::memcmp(&pin, &driven, kBytes) == 0) return;
    std::memcpy(&driven, &pin, kBytes);
    if constexpr (std::is_integral_v<Pin>) {
      port.write(static_cast<Type>(pin));
    } else if constexpr (std::is_integral_v<Type>) {
      Type value = 0;
      std::memcpy(&value, &pin, kBytes);
      port.write(value);
    } else {
      auto& bits = vector_for(port);
      std::array<std::uint32_t, kBytes / 4> words;
      std::memcpy(words.data(), &pin, kBytes);
      for (unsigned i = 0; i < words.size(); ++i) bits.set_word(static_cast<int>(i), words[i]);
      port.write(bits);
    }
  }

  // Constructing an sc_bv allocates, so these are reused.
  template <int Width>
  auto& vector_for(sc_core::sc_out<sc_dt::sc_bv<Width>>& /*port*/) {
    if constexpr (Width == 128 * Lanes) {
      return data_;
    } else {
      return keeps_;
    }
  }

  detail::PinUnit unit_;
  sc_core::sc_in<bool>* user_in_;
  sc_core::sc_out<bool>* user_out_;
  detail::Inputs inputs_;
  detail::Outputs driven_;
  bool started_ = false;
  sc_dt::sc_bv<128 * Lanes> data_;
  sc_dt::sc_bv<16 * Lanes> keeps_;
};

/// The same for glimu_pipeline, by default in the configuration `full`.
class ClockedPipeline : public ClockedModel<1> {
 public:
  sc_core::sc_in<bool> s_axis_tuser{"s_axis_tuser"};
  sc_core::sc_out<bool> m_axis_tuser{"m_axis_tuser"};

  explicit ClockedPipeline(const sc_core::sc_module_name& name,
                           const Config& config = *find_config("full"),
                           const std::optional<TimingConstants>& constants = {})
      : ClockedModel(name, config, constants.value_or(timing_of(config)), &s_axis_tuser,
                     &m_axis_tuser) {}
};

}  // namespace glimu
