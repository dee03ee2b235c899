// The Rtl interface around Verilator's output. library/library.cpp compiles this into each library.
#include "prelude.hpp"

// These come after it.
#include <Vglimu_top.h>
#include <verilated.h>

#include <climits>
#include <cmath>
#include <cstring>
#include <map>
#include <memory>
#include <string>

#include "bits.hpp"
#include "messages.hpp"
#include "rtl.hpp"

#if VM_TRACE
#include <verilated_vcd_c.h>
#endif
#if VM_COVERAGE
#include <verilated_cov.h>
#endif

namespace glimu {
namespace {

// As `randReset` numbers them.
enum InitialState { kZeros, kOnes, kRandom };

using Checks = std::map<std::string, std::string>;

struct Context : VerilatedContext {
  Context(const RtlStart& start, InitialState state) {
    threads(1);
    randReset(state);
    randSeed(static_cast<int>(start.seed % INT_MAX) + 1);  // 0 would ask for a seed from the system
    traceEverOn(VM_TRACE != 0);
    std::vector<const char*> arguments{"glimu"};
    for (const std::string& plusarg : start.plusargs) arguments.push_back(plusarg.c_str());
    commandArgs(static_cast<int>(arguments.size()), arguments.data());
  }
};

#if VM_TRACE
class VcdText : public VerilatedVcdFile {
 public:
  bool open(const std::string& /*name*/) override { return true; }
  void close() override {}
  ssize_t write(const char* bytes, ssize_t count) override {
    text.append(bytes, count);
    return count;
  }

  std::string text;
};
#endif

template <typename Pin>
void tie(Pin& pin, std::uint64_t value) {
  std::memset(&pin, 0, sizeof pin);
  std::memcpy(&pin, &value, std::min(sizeof pin, sizeof value));
}

#include "harness.inc"

#define GLIMU_INPUTS(X) GLIMU_INPUT_PORTS(X) GLIMU_PIPELINE_INPUT_PORTS(X)
#define GLIMU_OUTPUTS(X) GLIMU_OUTPUT_PORTS(X) GLIMU_PIPELINE_OUTPUT_PORTS(X)

constexpr std::size_t bytes_of(unsigned bits, unsigned lane_bits) {
  return (bits + kLanes * lane_bits + 7) / 8;
}

// Copies a port's value, to or from Verilator's type for it.
template <unsigned Bits, unsigned LaneBits, typename To, typename From>
void copy(To& to, const From& from) {
  static_assert(sizeof to >= bytes_of(Bits, LaneBits) && sizeof from >= bytes_of(Bits, LaneBits),
                "a port is not as wide as the data sheet says");
  if constexpr (LaneBits == 0) {
    to = from;
  } else {
    std::memcpy(&to, &from, bytes_of(Bits, LaneBits));
  }
}

// Whether an output must be steady in a run. The only payload that can be valid in one is the
// output stream's, and its data is stored instead.
template <typename Value>
bool counts(Port::Channel channel, Port::Role role, const Outputs& steady) {
  return role != Port::kPayload || (channel == Port::kStreamOut &&
                                    !std::is_same_v<Value, LaneData> && steady.m_axis_tvalid != 0);
}

// The bits above the data sheet's are 0 while an address is valid, and else as random as the rest.
template <unsigned Bits>
void extend(auto& address, std::uint32_t valid) {
  if constexpr (Bits > 24)
    address |= valid != 0 ? 0 : (address * 0x9E3779B97F4A7C15) & ~low_bits(24);
}

class VerilatedRtl final : public Rtl {
 public:
  /// `certain` are the checks that fail the run even before the first reset.
  VerilatedRtl(const RtlStart& start, InitialState state, Checks certain = {})
      : messages_(start), context_(start, state), certain_(std::move(certain)) {
    pins_.tie_inputs();
    if (!kHasKeep) std::memset(&pins_.m_axis_tkeep, 0xFF, sizeof pins_.m_axis_tkeep);
    // A cycle takes 10 ns, as in the waves, or ten units of a coarser timescale.
    const int digits = std::max(-9, context_.timeunit()) - context_.timeprecision();
    half_cycle_ = 5 * std::llround(std::pow(10, digits));
  }

  ~VerilatedRtl() override { take_over(); }

  /// The checks that fail at time 0, but not again while the design runs on without a reset.
  Checks fails_only_at_start() {
    take_over();
    drive({});
    step(false);
    Checks failed = std::exchange(messages_.tolerated, {});
    drive({.aresetn = 1});
    for (int edge = 0; edge < 8 && !failed.empty(); ++edge) step(edge % 2 == 0);
    for (const auto& [place, text] : messages_.tolerated) {
      if (failed.contains(place) && failed[place] == text) failed.erase(place);
    }
    return failed;
  }

  void finish() override {
    take_over();
    try {
      top_.final();
    } catch (const Fatal&) {
      // `stopped` reports it.
    }
  }

  [[nodiscard]] std::string_view top() const override { return GLIMU_TOP; }

  [[nodiscard]] unsigned lanes() const override { return kLanes; }

  void* port(std::string_view name) override { return pins_.port(name); }

  void fit(Inputs& inputs) const override {
    if (!kHasKeep) std::fill_n(inputs.s_axis_tkeep.begin(), kLanes, kWholeLane);
    if (!kHasLast) inputs.s_axis_tlast = 0;
    inputs.s_axil_awaddr &= low_bits(kWriteAddressBits);
    inputs.s_axil_araddr &= low_bits(kReadAddressBits);
  }

  void drive(const Inputs& inputs) override {
#define GLIMU_DRIVE(name, bits, lane_bits, ...) copy<bits, lane_bits>(pins_.name, inputs.name);
    GLIMU_INPUTS(GLIMU_DRIVE)
    extend<kWriteAddressBits>(pins_.s_axil_awaddr, inputs.s_axil_awvalid);
    extend<kReadAddressBits>(pins_.s_axil_araddr, inputs.s_axil_arvalid);
  }

  bool evaluate(bool clock, Outputs& outputs) override {
    take_over();
    step(clock);
    if (messages_.tolerant) [[unlikely]] {
      for (const auto& [place, text] : messages_.tolerated) {
        if (certain_.contains(place) && stopped().empty())
          messages_.stop_reason = place + ": " + text;
      }
      messages_.tolerant = !clock;
    }
    sample(outputs);
    return stopped().empty();
  }

  std::size_t stream(std::span<const Pixel> pixels, Pixel* output, Outputs& outputs) override {
    take_over();
    const Outputs steady = outputs;
    std::size_t done = 0;
    for (; done < pixels.size() && stopped().empty(); done += kLanes) {
      std::memcpy(&pins_.s_axis_tdata, &pixels[done], kLanes * sizeof(Pixel));
      step(false);
      if (departs_from(steady)) break;
      std::memcpy(output + done, &pins_.m_axis_tdata, kLanes * sizeof(Pixel));
      step(true);
    }
    if (done != 0) sample(outputs);
    return done / kLanes;
  }

  [[nodiscard]] std::string_view stopped() const override { return messages_.stop_reason; }

  std::string_view dump() override {
#if VM_TRACE
    vcd_text_.text.clear();
    if (!vcd_.isOpen()) {
      top_.trace(&vcd_, INT_MAX);
      vcd_.open("memory");
    }
    vcd_.dump(++dumps_);
    vcd_.flush();
    return vcd_text_.text;
#else
    return {};
#endif
  }

  void write_coverage([[maybe_unused]] const char* path) override {
#if VM_COVERAGE
    context_.coveragep()->write(path);
#endif
  }

 private:
  // Verilator finds the running instance through global pointers.
  void take_over() {
    Verilated::threadContextp(&context_);
    Messages::current = &messages_;
  }

  void step(bool clock) {
    if (std::exchange(clock_, clock) != clock) context_.timeInc(half_cycle_);
    pins_.aclk = static_cast<CData>(clock);
    pins_.drive();
    try {
      top_.eval();
    } catch (const Fatal&) {
      // `stopped` reports it.
    }
    pins_.sample();
  }

  void sample(Outputs& outputs) const {
#define GLIMU_SAMPLE(name, bits, lane_bits, ...) copy<bits, lane_bits>(outputs.name, pins_.name);
    GLIMU_OUTPUTS(GLIMU_SAMPLE)
  }

  [[nodiscard]] bool departs_from(const Outputs& steady) const {
#define GLIMU_DEPARTS(name, bits, lane_bits, channel, role)               \
  || (counts<decltype(steady.name)>(Port::channel, Port::role, steady) && \
      std::memcmp(&pins_.name, &steady.name, bytes_of(bits, lane_bits)) != 0)
    return false GLIMU_OUTPUTS(GLIMU_DEPARTS);
  }

  Messages messages_;
  Context context_;
  Vglimu_top top_{&context_};
  Wired pins_{top_};
  Checks certain_;
  std::uint64_t half_cycle_;
  bool clock_ = false;
#if VM_TRACE
  VcdText vcd_text_;
  VerilatedVcdC vcd_{&vcd_text_};
  std::uint64_t dumps_ = 0;
#endif
};

// Before the first reset, most checks see only the random initial state, and are ignored. Real
// failures, such as parameter checks in `initial` blocks, occur in every initial state, and only
// once.
Checks certain_failures(RtlStart start) {
  constexpr std::uint32_t kTrials = 100;
  start.muted = true;
  Checks certain;
  for (start.seed = 0; start.seed < kTrials && (start.seed == 0 || !certain.empty());
       ++start.seed) {
    const auto state = static_cast<InitialState>(std::min<std::uint32_t>(start.seed, kRandom));
    const Checks failed = std::make_unique<VerilatedRtl>(start, state)->fails_only_at_start();
    if (start.seed == 0) certain = failed;
    std::erase_if(certain, [&](const auto& check) { return !failed.contains(check.first); });
  }
  return certain;
}

}  // namespace
}  // namespace glimu

extern "C" [[gnu::visibility("default")]] glimu::Rtl* glimu_create_rtl_5(
    const glimu::RtlStart& start) {
  using namespace glimu;
  static std::map<std::vector<std::string>, Checks> certain;
  if (!certain.contains(start.plusargs)) certain[start.plusargs] = certain_failures(start);
  // Coverage starts from zeros, so that no toggle comes from the initial state.
  return new VerilatedRtl(start, VM_COVERAGE != 0 ? kZeros : kRandom, certain[start.plusargs]);
}
