// The Rtl interface around Verilator's output. design/library.cpp compiles this into each library.
#include "prelude.hpp"

// These come after it.
#include <Vglimu_top.h>
#include <verilated.h>

#include <climits>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <string>

#include "rtl.hpp"

#if VM_TRACE
#include <verilated_vcd_c.h>
#endif
#if VM_COVERAGE
#include <verilated_cov.h>
#endif

namespace glimu {
namespace {

// Verilator reports the end of a simulation through global functions. They note it here.
std::string stop_reason;
std::string error_text;  // of the first $error, $fatal or failed assertion

// From the end of the initial blocks to the first reset, a check sees only power-on noise.
bool before_reset = false;

// Verilator can't go on after a fatal error, such as a loop that never settles.
struct Fatal {};

struct SeededContext : VerilatedContext {
  explicit SeededContext(std::uint32_t seed) {
    threads(1);
    // Coverage starts from zeros, so that no toggle is owed to power-on noise.
    randReset(VM_COVERAGE != 0 ? 0 : 2);
    randSeed(static_cast<int>(seed % INT_MAX) + 1);  // 0 would ask for a seed from the system
    traceEverOn(VM_TRACE != 0);
    stop_reason.clear();
    error_text.clear();
    before_reset = false;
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

#if GLIMU_PIPELINE
#define GLIMU_INPUTS(X) GLIMU_INPUT_PORTS(X) GLIMU_PIPELINE_INPUT_PORTS(X)
#define GLIMU_OUTPUTS(X) GLIMU_OUTPUT_PORTS(X) GLIMU_PIPELINE_OUTPUT_PORTS(X)
#else
#define GLIMU_INPUTS GLIMU_INPUT_PORTS
#define GLIMU_OUTPUTS GLIMU_OUTPUT_PORTS
#endif

constexpr unsigned kLanes = GLIMU_LANES;
constexpr bool kSkipsFallingEdge = GLIMU_IDLE_FALLING_EDGE != 0 && VM_TRACE == 0;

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

template <typename Pin>
void tie(Pin& pin, std::uint64_t value) {
  std::memset(&pin, 0, sizeof pin);
  std::memcpy(&pin, &value, std::min(sizeof pin, sizeof value));
}

class VerilatedRtl final : public Rtl {
 public:
  explicit VerilatedRtl(std::uint32_t seed) : context_(seed) {
#include "ties.inc"
  }

  ~VerilatedRtl() override {
    // Verilator finds a model's context through a pointer that the latest model has taken.
    Verilated::threadContextp(&context_);
  }

  void finish() override {
    Verilated::threadContextp(&context_);
    try {
      top_.final();
    } catch (const Fatal&) {
      // `stop_reason` has it.
    }
  }

  [[nodiscard]] std::string_view top() const override { return GLIMU_TOP; }

  [[nodiscard]] unsigned lanes() const override { return kLanes; }

  void drive(const Inputs& inputs) override {
#define GLIMU_DRIVE(name, bits, lane_bits, ...) copy<bits, lane_bits>(top_.name, inputs.name);
    GLIMU_INPUTS(GLIMU_DRIVE)
  }

  bool evaluate(bool clock, Outputs& outputs) override {
    step(clock);
    if (clock) before_reset = false;
    sample(outputs);
    return stop_reason.empty();
  }

  std::size_t stream(std::span<const Pixel> pixels, Pixel* output, Outputs& outputs) override {
    const Outputs steady = outputs;
    std::size_t done = 0;
    for (; done < pixels.size() && stop_reason.empty(); done += kLanes) {
      std::memcpy(&top_.s_axis_tdata, &pixels[done], kLanes * sizeof(Pixel));
      if constexpr (!kSkipsFallingEdge) step(false);
      if (departs_from(steady)) break;
      std::memcpy(output + done, &top_.m_axis_tdata, kLanes * sizeof(Pixel));
      rise_in_run();
    }
    if (done != 0) sample(outputs);
    return done / kLanes;
  }

  [[nodiscard]] std::string_view stopped() const override { return stop_reason; }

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
  void step(bool clock) {
    top_.aclk = static_cast<CData>(clock);
    try {
      top_.eval_step();
    } catch (const Fatal&) {
      // `stop_reason` has it.
    }
  }

  void rise_in_run() {
#if GLIMU_IDLE_FALLING_EDGE && !VM_TRACE
    // With the clock's edge as its only event, an evaluation comes to these regions, once each.
    Vglimu_top___024root* root = top_.rootp;
    root->__VicoTriggered.at(0) = root->__VactTriggered.at(0) = root->__VnbaTriggered.at(0) = true;
    try {
      Vglimu_top___024root___eval_ico(root);
      Vglimu_top___024root___eval_act(root);
      Vglimu_top___024root___eval_nba(root);
    } catch (const Fatal&) {
      // `stop_reason` has it.
    }
#else
    step(true);
#endif
  }

  void sample(Outputs& outputs) const {
#define GLIMU_SAMPLE(name, bits, lane_bits, ...) copy<bits, lane_bits>(outputs.name, top_.name);
    GLIMU_OUTPUTS(GLIMU_SAMPLE)
  }

  [[nodiscard]] bool departs_from(const Outputs& steady) const {
#define GLIMU_DEPARTS(name, bits, lane_bits, channel, role)               \
  || (counts<decltype(steady.name)>(Port::channel, Port::role, steady) && \
      std::memcmp(&top_.name, &steady.name, bytes_of(bits, lane_bits)) != 0)
    return false GLIMU_OUTPUTS(GLIMU_DEPARTS);
  }

  SeededContext context_;
  Vglimu_top top_{&context_};
#if VM_TRACE
  VcdText vcd_text_;
  VerilatedVcdC vcd_{&vcd_text_};
  std::uint64_t dumps_ = 0;
#endif
};

void note_stop(const char* what, const char* file, int line) {
  if (!stop_reason.empty()) return;
  stop_reason = std::string(file) + ":" + std::to_string(line) + ": " +
                (error_text.empty() ? what : error_text);
}

// "[0] %Error: unit.sv:7: Assertion failed in TOP.unit: the user's text".
bool note_error(std::string_view text) {
  const std::size_t start = std::min(text.find("%Error: "), text.find("%Fatal: "));
  if (start == std::string_view::npos || !text.starts_with('[')) return false;
  text.remove_prefix(std::min(text.find(": ", start + 8), text.size() - 2) + 2);
  if (error_text.empty() && !before_reset)
    error_text = text.substr(0, text.find_last_not_of('\n') + 1);
  return true;
}

}  // namespace
}  // namespace glimu

// Standard output is for results, so what the design displays goes to standard error.
void glimu_print(const char* format, ...) {
  std::array<char, 8192> text;
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(text.data(), text.size(), format, arguments);
  va_end(arguments);
  // Verilator only warns, and leaves the memory full of noise.
  if (std::strstr(text.data(), "$readmem file not found") != nullptr && glimu::stop_reason.empty())
    glimu::stop_reason.assign(text.data(), std::strcspn(text.data(), "\n"));
  if (!glimu::note_error(text.data())) std::fputs(text.data(), stderr);
}

void glimu_initial_blocks_done() { glimu::before_reset = true; }

void vl_stop(const char* filename, int linenum, const char* /*hier*/) {
  if (!glimu::before_reset) glimu::note_stop("$stop", filename, linenum);
}

void vl_finish(const char* filename, int linenum, const char* /*hier*/) {
  if (!glimu::before_reset) glimu::note_stop("$finish", filename, linenum);
}

void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  glimu::note_stop(msg, filename != nullptr ? filename : "", linenum);
  throw glimu::Fatal();
}

extern "C" [[gnu::visibility("default")]] glimu::Rtl* glimu_create_rtl_3(std::uint32_t seed) {
  return new glimu::VerilatedRtl(seed);
}
