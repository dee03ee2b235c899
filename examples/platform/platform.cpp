// A small virtual platform. A DMA engine streams frames from memory through the unit to a display,
// and fetches each frame's histogram, from which a processor sets the exposure.
//
//   processor ─┐       ┌─ memory
//              ├─ bus ─┼─ unit.registers
//   DMA ───────┘       └─ unit.pixels_in     unit.pixels_out ── display
#include <glimu/model.hpp>
#include <glimu/registers.hpp>
#include <iostream>

#include "parts.hpp"

namespace {

using namespace glimu::reg;
using glimu::Pixel;

constexpr std::uint64_t kFrame = 0;
constexpr std::uint64_t kHistogram = 2 << 20;
constexpr std::uint64_t kRegisters = Bus::kWindow;
constexpr std::uint64_t kPixelsIn = 2 * Bus::kWindow;

constexpr unsigned kFramePixels = 320 * 240;
constexpr unsigned kBins = 4;

struct Processor : Master {
  using SC_CURRENT_USER_MODULE = Processor;
  Processor(const sc_core::sc_module_name& name, Dma& engine) : Master(name), dma(engine) {
    SC_THREAD(run);
  }

  void write(std::uint64_t address, std::uint32_t value) {
    transport(tlm::TLM_WRITE_COMMAND, address, &value, sizeof value);
  }
  std::uint32_t read(std::uint64_t address) {
    std::uint32_t value = 0;
    transport(tlm::TLM_READ_COMMAND, address, &value, sizeof value);
    return value;
  }

  // The scene is a dim ramp.
  void expose(unsigned gain) {
    std::vector<Pixel> frame(kFramePixels);
    for (std::size_t i = 0; i < frame.size(); ++i)
      frame[i].fill(static_cast<glimu::Fixed>(i * gain * glimu::kFixedOne / 8 / kFramePixels));
    transport(tlm::TLM_WRITE_COMMAND, kFrame, frame.data(), kFramePixels * sizeof(Pixel));
  }

  // A read in mid-frame sees the pixels counted so far, with the same latency as on the pins.
  void look_in() {
    const sc_time pause(20, sc_core::SC_US);
    const sc_time start = sc_core::sc_time_stamp() + pause;
    wait(pause);
    const std::uint32_t count = read(kRegisters + count_address(0, glimu::kGreen));
    std::cout << "  in mid-frame, bin 0 has " << count << ", which took "
              << sc_core::sc_time_stamp() - start << " to read\n";
  }

  // Doubles the gain until some of the frame is in the brightest bin.
  void run() {
    write(kRegisters + kHistSize, kHistSizeDefined.put(1) | kHistSizeLog2Width.put(2));
    write(kRegisters + kHistControl,
          kHistControlEnable.put(1) | kHistControlComponents.put(1U << glimu::kGreen));
    std::uint32_t count = 0;
    for (unsigned gain = 1; count == 0; gain *= 2) {
      expose(gain);
      write(kRegisters + kHistClear, glimu::kAllComponents);
      dma.start(kFrame, kPixelsIn, kFramePixels * sizeof(Pixel));
      look_in();
      wait(dma.done);
      dma.start(kRegisters + kCount, kHistogram, count_address(kBins, 0) - kCount);
      wait(dma.done);

      std::cout << "gain " << gain << ':';
      for (unsigned bin = 0; bin < kBins; ++bin)
        std::cout << ' ' << (count = read(kHistogram + count_address(bin, glimu::kGreen) - kCount));
      std::cout << " at " << sc_core::sc_time_stamp() << '\n';
    }
  }

  Dma& dma;
};

}  // namespace

int sc_main(int /*argc*/, char** /*argv*/) {
  // Two threads use the unit at once, which needs the synchronized interface.
  glimu::BasicModel<kBusWidth> unit("unit", *glimu::find_config("wide"),
                                    glimu::Timing::kSynchronized);
  Memory memory("memory");
  Display display("display");
  Dma dma("dma");
  Processor processor("processor", dma);

  Bus bus("bus");
  processor.socket.bind(bus.masters);
  dma.socket.bind(bus.masters);
  bus.targets.bind(memory.socket);
  bus.targets.bind(unit.registers);
  bus.targets.bind(unit.pixels_in);
  unit.pixels_out.bind(display.socket);

  sc_core::sc_start();
  std::cout << "the display got " << display.pixels << " pixels\n";
  return 0;
}
