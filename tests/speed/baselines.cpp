#include "baselines.hpp"

// Verilator's header must come before SystemC's.
#include <verilated.h>
//
#include <Vbare.h>
#include <Vbare4.h>
#include <Vfull.h>
#include <Vsignals.h>

#include <array>
#include <cstring>

#include "glimu/clocked_model.hpp"
#include "glimu/stage_registers.hpp"

// SystemC won't link without one, though the benchmark has a main() of its own.
[[gnu::visibility("default")]] int sc_main(int /*argc*/, char** /*argv*/) { return 1; }

namespace glimu::bench {
namespace {

using namespace reg;

// Sets the unit up, streams, and reads a bin. `pins` has members named as the ports, which can be
// assigned to and read; `tick` runs one cycle.
template <typename Pins>
std::uint32_t run(Pins& pins, const auto& tick, const auto& stream, std::uint32_t red_bin) {
  const auto wait_for = [&](const auto& signal) {
    while (!signal) tick();
  };
  const auto write = [&](std::uint32_t address, std::uint32_t data) {
    pins.s_axil_awaddr = address;
    pins.s_axil_wdata = data;
    pins.s_axil_awvalid = true;
    pins.s_axil_wvalid = true;
    wait_for(pins.s_axil_awready);
    tick();
    pins.s_axil_awvalid = false;
    pins.s_axil_wvalid = false;
    wait_for(pins.s_axil_bvalid);
    tick();
  };

  pins.s_axil_wstrb = 0xF;
  pins.s_axis_tkeep = 0xFFFF;
  pins.s_axil_bready = true;
  pins.s_axil_rready = true;
  pins.m_axis_tready = true;
  for (const bool running : {false, false, true}) {
    pins.aresetn = running;
    tick();
  }
  write(kHistSize, kHistSizeDefined.put(1) | kHistSizeLog2Width.put(8));
  write(kHistControl,
        kHistControlEnable.put(1) | kHistControlSpecRule.put(1) | kHistControlComponents.mask());
  write(kMinmaxControl, kMinmaxControlEnable.put(1) | kMinmaxControlComponents.mask());

  stream(write);

  pins.s_axil_araddr = count_address(red_bin, kRed);
  pins.s_axil_arvalid = true;
  wait_for(pins.s_axil_arready);
  tick();
  pins.s_axil_arvalid = false;
  wait_for(pins.s_axil_rvalid);
  return pins.s_axil_rdata;
}

void clock(auto& top) {
  top.aclk = 0;
  top.eval_step();
  top.aclk = 1;
  top.eval_step();
}

void turn_stages_on(const auto& write, std::uint32_t width, std::uint32_t height) {
  for (unsigned table = 0; table < 3; ++table) {
    write(kTableSize + 4 * table, kTableSizeComponents.mask() | 0x88);
    for (std::uint32_t i = 0; i < 4 * 256; ++i)
      write(entry_address(table, 0, i), std::uint64_t{kFixedOne} * (i / 4) / 255);
  }
  write(kFilterSize + 4, kFilterSizeComponents.mask() | 0x77);
  write(tap_address(1, 3, 3, kRed), kFactorOne);
  write(kConvolution, 1 | kConvolutionKeepSize.mask());
  write(kLastColumn, width - 1);
  write(kLastRow, height - 1);
  write(kStageEnable, ~0U);
}

struct OneThread : VerilatedContext {
  OneThread() { threads(1); }
};

// The usual testbench: a signal on every port, and a process that offers a pixel on each edge.
template <typename Top>
struct SignalTestbench : sc_core::sc_module {
  template <typename Value>
  using Signal = sc_core::sc_signal<Value, sc_core::SC_MANY_WRITERS>;
  using SC_CURRENT_USER_MODULE = SignalTestbench;

  explicit SignalTestbench(const sc_core::sc_module_name& name) : sc_module(name) {
#define GLIMU_BIND(port, ...) top.port(port);
    top.aclk(aclk);
    GLIMU_INPUT_PORTS(GLIMU_BIND)
    GLIMU_OUTPUT_PORTS(GLIMU_BIND)
    SC_METHOD(offer);
    sensitive << aclk.posedge_event();
    dont_initialize();
  }

  void offer() {
    s_axis_tvalid = !pixels.empty();
    if (pixels.empty()) return;
    sc_dt::sc_bv<128> data;
    for (int c = 0; c < 4; ++c) data.set_word(c, pixels.front()[c]);
    s_axis_tdata = data;
    pixels = pixels.subspan(1);
  }

  std::span<const Pixel> pixels;
  OneThread context;
  Top top{"top"};
  // Its edge comes in mid-period, after the inputs of that period have settled.
  sc_core::sc_clock aclk{"aclk", 10, sc_core::SC_NS, 0.5, 5, sc_core::SC_NS};
#define GLIMU_SIGNAL(port, ...) \
  Signal<typename std::remove_reference_t<decltype(top.port)>::data_type> port;
  GLIMU_INPUT_PORTS(GLIMU_SIGNAL)
  GLIMU_OUTPUT_PORTS(GLIMU_SIGNAL)
};

// A module with only ports. Its readies and valids stay high, so the testbench never waits for it.
struct EmptyModule : sc_core::sc_module {
  explicit EmptyModule(const sc_core::sc_module_name& name) : sc_module(name) {
    for (auto* port : {&s_axil_awready, &s_axil_bvalid, &s_axil_arready, &s_axil_rvalid})
      port->initialize(true);
  }

#define GLIMU_SAME_PORT(port, ...) std::remove_reference_t<decltype(Vsignals::port)> port;
  sc_core::sc_in<bool> aclk;
  GLIMU_INPUT_PORTS(GLIMU_SAME_PORT)
  GLIMU_OUTPUT_PORTS(GLIMU_SAME_PORT)
};

// Each testbench has a kernel of its own, so that none pays for another's clock.
template <typename Top>
std::uint32_t run_testbench(std::span<const Pixel> pixels, std::uint32_t red_bin) {
  static auto* const kernel = new sc_core::sc_simcontext;
  sc_core::sc_curr_simcontext = kernel;
  static auto& testbench = *new SignalTestbench<Top>("testbench");
  const auto cycles = [](std::size_t count) {
    sc_core::sc_start(testbench.aclk.period() * static_cast<double>(count));
  };
  const auto stream = [&](const auto& /*write*/) {
    testbench.pixels = pixels;
    cycles(pixels.size() + 1);
  };
  return run(
      testbench, [&] { cycles(1); }, stream, red_bin);
}

template <typename Top>
std::uint32_t run_bare(std::span<const Pixel> pixels, std::uint32_t red_bin) {
  static OneThread context;
  static auto& top = *new Top(&context);
  constexpr std::size_t kLanes = sizeof top.s_axis_tdata / sizeof(Pixel);
  const auto tick = [] { clock(top); };
  const auto stream = [&](const auto& /*write*/) {
    top.s_axis_tvalid = 1;
    std::memset(&top.s_axis_tkeep, 0xFF, sizeof top.s_axis_tkeep);
    for (std::size_t i = 0; i < pixels.size(); i += kLanes) {
      std::memcpy(top.s_axis_tdata.data(), &pixels[i], sizeof top.s_axis_tdata);
      tick();
    }
    top.s_axis_tvalid = 0;
  };
  return run(top, tick, stream, red_bin);
}

}  // namespace

std::uint32_t run_bare_loop(std::span<const Pixel> pixels, std::uint32_t red_bin, unsigned lanes) {
  return lanes == 1 ? run_bare<Vbare>(pixels, red_bin) : run_bare<Vbare4>(pixels, red_bin);
}

std::uint32_t run_bare_pipeline(std::span<const Pixel> pixels, std::uint32_t red_bin, bool stages,
                                std::uint32_t width) {
  static OneThread context;
  static auto& top = *new Vfull(&context);
  const auto tick = [] { clock(top); };
  const auto stream = [&](const auto& write) {
    if (stages) turn_stages_on(write, width, pixels.size() / width);
    top.s_axis_tvalid = top.s_axis_tuser = 1;
    std::uint32_t x = 0;
    for (const Pixel& pixel : pixels) {
      std::memcpy(top.s_axis_tdata.data(), pixel.data(), sizeof pixel);
      x = x + 1 == width ? 0 : x + 1;
      top.s_axis_tlast = x == 0;
      while (top.s_axis_tready == 0) tick();
      tick();
      top.s_axis_tuser = 0;
    }
    top.s_axis_tvalid = 0;
  };
  return run(top, tick, stream, red_bin);
}

void run_plain_filter(const float* in, float* out, int width, int height, const float* taps) {
  for (int y = 0; y < height - 2; ++y) {
    for (int x = 0; x < width - 2; ++x) {
      for (int c = 0; c < 4; ++c) {
        float sum = 0;
        for (int m = 0; m < 3; ++m) {
          for (int n = 0; n < 3; ++n)
            sum += in[4 * ((y + m) * width + x + n) + c] * taps[4 * (3 * m + n) + c];
        }
        out[4 * (y * width + x) + c] = sum;
      }
    }
  }
}

std::uint32_t run_on_signals(Module module, std::span<const Pixel> pixels, std::uint32_t red_bin) {
  switch (module) {
    case Module::kVerilated: return run_testbench<Vsignals>(pixels, red_bin);
    case Module::kClockedModel: return run_testbench<ClockedModel<1>>(pixels, red_bin);
    default: return run_testbench<EmptyModule>(pixels, red_bin);
  }
}

std::uint32_t run_plain_loop(std::span<const std::uint8_t> bytes, std::uint32_t red_bin) {
  static std::array<std::array<std::uint32_t, 256>, kComponentCount> counts;
  counts = {};
  for (std::size_t i = 0; i < bytes.size(); i += kComponentCount) {
    ++counts[kRed][bytes[i]];
    ++counts[kGreen][bytes[i + 1]];
    ++counts[kBlue][bytes[i + 2]];
    ++counts[kAlpha][bytes[i + 3]];
  }
  return counts[kRed][red_bin];
}

}  // namespace glimu::bench
