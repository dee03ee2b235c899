// Threads on the synchronized interface, against masters that do the same on the RTL's pins.
#include <list>

#include "cases/random.hpp"
#include "glimu/registers.hpp"
#include "parts.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/testbench.hpp"

// It must be included after SystemC.
#include <tlm_utils/tlm_quantumkeeper.h>

namespace glimu::test {
namespace {

using namespace reg;

// Each master makes its next call a given number of cycles after the previous one has ended.
struct Call {
  Cycle pause;
  Pixels pixels{};
  Access access{};
};

struct Scenario {
  Scenario(std::uint32_t seed, unsigned lanes) {
    cases::Random random(seed);
    const auto pause = [&] {
      return Cycle{random.pick({0U, 0U, 1U, random.below(40), random.below(400)})};
    };
    for (int i = 0; i < 30; ++i) {
      Pixels pixels(random.pick({1U, 2U, 1 + random.below(20 * lanes), 1 + random.below(600)}));
      for (Pixel& pixel : pixels) pixel.fill(random.between(-1000, kFixedOne));
      stream.push_back({pause(), pixels});
    }
    writes = {{0, {}, {true, kHistSize, 0x81}}, {0, {}, {true, kHistControl, 0xF0001}}};
    for (int i = 0; i < 60; ++i) {
      reads.push_back({pause(), {}, {false, random.pick({kCount, kCount + 20, kMaximum, kId})}});
      writes.push_back({pause(),
                        {},
                        random.pick<Access>({{true, kHistClear, 1},
                                             {true, kMinmaxControl, 0xF0001},
                                             {true, kMinmaxControl, 0xF0101},
                                             {true, kMinmaxControl, 0xF0001}})});
    }
    if (seed % 4 == 0) return;  // no receiver
    stalls.resize(1 + random.below(11));
    for (Cycle& stall : stalls)
      stall = seed % 4 == 1 ? 0 : random.pick({0U, 0U, 1U, random.below(30)});
  }

  std::vector<Call> stream, reads, writes;
  std::vector<Cycle> stalls;
};

struct Log {
  std::vector<Cycle> sent, written, offered;
  std::vector<std::pair<Cycle, std::uint32_t>> read;
  Pixels output;
};

// A master's position in its list of calls.
struct Place {
  [[nodiscard]] bool done() const { return next == calls.size(); }
  [[nodiscard]] const Call& call() const { return calls[std::min(next, calls.size() - 1)]; }
  [[nodiscard]] bool offers(Cycle cycle) const { return !done() && cycle >= free + call().pause; }
  Cycle finish(Cycle cycle) {
    ++next;
    progress = 0;
    return free = cycle + 1;
  }

  const std::vector<Call>& calls;
  std::size_t next = 0;
  Cycle free = 0;
  std::size_t progress = 0;  // pixels sent, or whether the access has been accepted
};

Log on_pins(const Scenario& scenario, const Setup& setup) {
  const auto rtl = load_rtl(setup);
  const unsigned lanes = rtl->lanes();
  Outputs out = power_on(*rtl, 2);
  Place stream{scenario.stream}, reads{scenario.reads}, writes{scenario.writes};
  Log log;
  bool waiting = false;
  for (Cycle cycle = 0, quiet = 0; quiet < 20; ++cycle) {
    quiet =
        stream.done() && reads.done() && writes.done() && out.m_axis_tvalid == 0 ? quiet + 1 : 0;
    Inputs in{.aresetn = 1,
              .m_axis_tready = 1,
              .s_axil_wstrb = 0xF,
              .s_axil_bready = 1,
              .s_axil_rready = 1};
    const Pixels& pixels = stream.call().pixels;
    in.s_axis_tvalid = stream.offers(cycle);
    for (unsigned lane = 0; lane < lanes && stream.progress + lane < pixels.size(); ++lane) {
      in.s_axis_tdata[lane] = pixels[stream.progress + lane];
      in.s_axis_tkeep[lane] = kWholeLane;
    }
    if ((in.s_axis_tvalid & out.s_axis_tready) != 0 && (stream.progress += lanes) >= pixels.size())
      log.sent.push_back(stream.finish(cycle));

    in.s_axil_arvalid = reads.offers(cycle) && reads.progress == 0;
    in.s_axil_araddr = reads.call().access.address;
    reads.progress += out.s_axil_arready;
    if (out.s_axil_rvalid != 0) log.read.emplace_back(reads.finish(cycle), out.s_axil_rdata);
    in.s_axil_awvalid = in.s_axil_wvalid = writes.offers(cycle) && writes.progress == 0;
    in.s_axil_awaddr = writes.call().access.address;
    in.s_axil_wdata = writes.call().access.data;
    writes.progress += out.s_axil_awready;
    if (out.s_axil_bvalid != 0) log.written.push_back(writes.finish(cycle));

    if (out.m_axis_tvalid != 0 && !scenario.stalls.empty()) {
      if (!waiting) log.offered.push_back(cycle);
      waiting =
          cycle < log.offered.back() + scenario.stalls[log.offered.size() % scenario.stalls.size()];
      in.m_axis_tready = !waiting;
      for (unsigned lane = 0; lane < lanes && !waiting && out.m_axis_tkeep[lane] != 0; ++lane)
        log.output.push_back(out.m_axis_tdata[lane]);
    }
    rtl->drive(in);
    rtl->evaluate(false, out);
    rtl->evaluate(true, out);
  }
  return log;
}

struct Threads : Board<> {
  Threads(const sc_core::sc_module_name& name, std::uint32_t seed, const Setup& setup,
          bool decoupled)
      : Board(name, Timing::kSynchronized, setup.unit.config, setup.unit.timing),
        scenario(seed, setup.unit.config.lanes),
        expected(on_pins(scenario, setup)) {
    play(scenario.stream, camera, decoupled, [this](const Call& call) {
      camera.send(call.pixels);
      log.sent.push_back(now());
    });
    play(scenario.reads, processor, decoupled, [this](const Call& call) {
      const std::uint32_t value = processor.read(call.access.address);
      log.read.emplace_back(now(), value);
    });
    play(scenario.writes, processor, decoupled, [this](const Call& call) {
      processor.write(call.access.address, call.access.data);
      log.written.push_back(now());
    });
    if (scenario.stalls.empty()) return;
    unit.pixels_out.bind(display.emplace("display").socket);
    display->on_write = [this, decoupled](sc_time& delay) {
      log.offered.push_back(now());
      const Cycle stall = scenario.stalls[log.offered.size() % scenario.stalls.size()];
      // A beat takes its one cycle, whether the receiver says so or not.
      const sc_time time = cycles(stall != 0 || log.offered.size() % 2 == 0 ? stall + 1 : 0);
      decoupled ? void(delay += time) : sc_core::wait(time);
    };
  }

  // With a quantum keeper, a pause reaches the unit as a delay.
  static void play(const std::vector<Call>& calls, Initiator<>& initiator, bool decoupled,
                   const std::function<void(const Call&)>& make) {
    spawn([&calls, &initiator, decoupled, make] {
      tlm_utils::tlm_quantumkeeper keeper;
      keeper.reset();
      for (const Call& call : calls) {
        keeper.inc(cycles(call.pause));
        if (!decoupled || keeper.need_sync()) keeper.sync();
        initiator.ahead = keeper.get_local_time();
        make(call);
        EXPECT_EQ(initiator.delay, sc_core::SC_ZERO_TIME);
        keeper.reset();
      }
    });
  }

  Scenario scenario;
  Log expected, log;
  std::optional<Receiver<>> display;
};

class Synchronized : public ::testing::TestWithParam<bool> {};

TEST_P(Synchronized, HasTheRtlsCyclesAndValues) {
  tlm_utils::tlm_quantumkeeper::set_global_quantum(cycles(1000));
  glimu::Setup other = other_design("other-constants");
  other.unit.timing = kOtherConstants;
  std::list<Threads> platforms;
  for (const glimu::Setup& setup :
       {glimu::Setup{kDefault}, glimu::Setup{.unit = describe("wide")}, other}) {
    for (std::uint32_t seed = 0; seed < 12; ++seed)
      platforms.emplace_back(sc_core::sc_gen_unique_name("platform"), seed, setup, GetParam());
  }
  sc_core::sc_start();
  for (const Threads& platform : platforms) {
    SCOPED_TRACE(platform.name());
    ASSERT_EQ(platform.log.sent, platform.expected.sent);
    ASSERT_EQ(platform.log.read, platform.expected.read);
    ASSERT_EQ(platform.log.written, platform.expected.written);
    ASSERT_EQ(platform.log.offered, platform.expected.offered);
    ASSERT_EQ(platform.display ? platform.display->pixels : Pixels(), platform.expected.output);
  }
}

INSTANTIATE_TEST_SUITE_P(Model, Synchronized, ::testing::Bool(),
                         [](const auto& run) { return run.param ? "QuantumKeeper" : "Waiting"; });

TEST(SynchronizedModel, AReadInMidFrameSeesThePixelsBeforeIt) {
  Board<> board("board", Timing::kSynchronized);
  simulate([&] {
    board.processor.write(kHistSize, 0x80);
    board.processor.write(kHistControl, 0xF0001);
    const Cycle start = now();
    spawn([&] { board.camera.send(grey(100'000, 0)); });
    sc_core::wait(cycles(1000));
    EXPECT_THAT(board.processor.debug(tlm::TLM_READ_COMMAND, kCount, 1), ElementsAre(1000));
    // Chosen, accepted with one more beat, drained, and answered.
    EXPECT_EQ(board.processor.read(kCount), 1002);
    EXPECT_EQ(now() - start, 1000 + 1 + 8 + 6 + 1);
  });
}

TEST(SynchronizedModel, AResetEndsTheCallsThatWait) {
  Board<> board("board", Timing::kSynchronized);
  Receiver display("display");
  board.unit.pixels_out.bind(display.socket);
  display.on_write = [](sc_time& delay) { delay += cycles(100); };
  spawn([&] {
    sc_core::wait(cycles(50));
    board.unit.reset();
  });
  simulate([&] {
    board.camera.send(grey(5, 1));
    EXPECT_EQ(board.camera.status, tlm::TLM_GENERIC_ERROR_RESPONSE);
    EXPECT_EQ(now(), 50);
    board.camera.send(grey(2, 2));
  });
  EXPECT_THAT(display.pixels, ElementsAre(grey(1, 1)[0], grey(1, 2)[0], grey(1, 2)[0]));
  EXPECT_THAT(display.addresses, ElementsAre(0, 0, sizeof(Pixel)));
}

TEST(SynchronizedModel, AReceiverThatNeverReturnsLetsTheSimulationEnd) {
  Board<> board("board", Timing::kSynchronized);
  Receiver display("display");
  board.unit.pixels_out.bind(display.socket);
  const sc_core::sc_event never;
  display.on_write = [&](sc_time&) { sc_core::wait(never); };
  const sc_core::sc_process_handle camera = spawn([&] { board.camera.send(grey(5, 1)); });
  sc_core::sc_start();
  EXPECT_FALSE(camera.terminated());
}

}  // namespace
}  // namespace glimu::test
