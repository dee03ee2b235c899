// The model through its sockets, from a SystemC thread, as a virtual platform uses it.
// The cycles expected here are worked out by hand from the data sheet's rules.
#include "glimu/registers.hpp"
#include "sockets.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using namespace reg;

TEST_F(Sockets, APlainInitiatorGetsValuesAndDelays) {
  EXPECT_EQ(write(kHistControl, 0xF0001), 9);
  EXPECT_EQ(write(kHistSize, 0x82), 9 + 4);
  EXPECT_EQ(burst({{-5, kFixedOne / 2, kFixedOne + 7, 0}, {0, 0, 0, 0}}), 2);
  EXPECT_THAT(harness->received, ElementsAre(Pixel{0, kFixedOne / 2, kFixedOne, 0}, Pixel{}));
  EXPECT_EQ(read(count_address(0, kRed)), 2);
  EXPECT_EQ(read(count_address(2, kGreen)), 1);
  EXPECT_EQ(read(count_address(3, kBlue)), 1);
}

TEST_F(Sockets, AnAccessWaitsForThePipelineToDrain) {
  burst({{}});  // accepted in cycle 0; the next transfer starts in cycle 1
  EXPECT_EQ(write(kHistControl, 0), 8 + 6 + 1 - 1);
}

TEST_F(Sockets, GapsAndBackpressureDelayTheBeats) {
  TimingExtension timing;
  timing.stimulus = {.gaps = {0, 0, 0, 2}, .stalls = {3, 0, 0, 0}};
  burst(std::vector<Pixel>(4), &timing);
  EXPECT_THAT(accepted(timing.trace), ElementsAre(0, 1, 5, 8));
  EXPECT_THAT(delivered(timing.trace), ElementsAre(4, 5, 6, 9));
}

TEST_F(Sockets, BackpressureDoesNotDelayThePreviousBurst) {
  burst({{}});
  TimingExtension timing;
  timing.stimulus.stalls = {3, 0};
  burst(std::vector<Pixel>(2), &timing);
  EXPECT_THAT(accepted(timing.trace), ElementsAre(0, 1));
  EXPECT_THAT(delivered(timing.trace), ElementsAre(4, 5));
  EXPECT_EQ(harness->received.size(), 2);
}

TEST_F(Sockets, AnAccessFallsBetweenTwoBeats) {
  write(kHistSize, 0x80);
  write(kHistControl, 0xF0001);
  TimingExtension timing;
  timing.stimulus.accesses = {{.address = count_address(0, kRed), .at = 1}};
  burst(std::vector<Pixel>(5), &timing);
  EXPECT_THAT(accepted(timing.trace), ElementsAre(0, 1, 2, 16, 17));
  EXPECT_EQ(timing.trace.responses[0].answered, start + 16);
  EXPECT_EQ(timing.trace.responses[0].data, 3);
}

TEST_F(Sockets, ReadsAndWritesTakeTurns) {
  TimingExtension timing;
  timing.stimulus.accesses = {{.address = kId},
                              {.write = true, .address = kHistControl},
                              {.write = true, .address = kHistControl}};
  send(harness->registers, tlm::TLM_IGNORE_COMMAND, 0, nullptr, 0, &timing);
  EXPECT_EQ(timing.trace.responses[1].accepted, start + 1);
  EXPECT_EQ(timing.trace.responses[0].accepted, start + 10);
  EXPECT_EQ(timing.trace.responses[2].accepted, start + 19);
}

TEST_F(Sockets, FourLanesEndWithAPartialBeat) {
  use(*wide);
  TimingExtension timing;
  EXPECT_EQ(burst(std::vector<Pixel>(10), &timing), 3);
  EXPECT_EQ(timing.trace.delivered.back(), (OutputBeat{start + 3, 0b0011, 1}));
  EXPECT_EQ(harness->received.size(), 10);
}

TEST_F(Sockets, TheUntimedModelTakesNoTime) {
  use(*untimed);
  EXPECT_EQ(write(kMinmaxControl, 0xF0101) + burst({{7, 7, 7, 7}}), 0);
  EXPECT_EQ(read(kMaximum), 7);
  EXPECT_TRUE(harness->received.empty());
}

TEST_F(Sockets, AByteWriteLeavesTheOtherBytes) {
  std::uint8_t components = 0x5;
  send(harness->registers, tlm::TLM_WRITE_COMMAND, kHistControl + 2, &components, 1);
  EXPECT_EQ(read(kHistControl), 0x50000);
}

TEST_F(Sockets, BadTransactionsGetErrorResponses) {
  read(0x300);
  EXPECT_EQ(status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
  write(kId, 0);
  EXPECT_EQ(status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
  Pixel pixel{};
  send(harness->registers, tlm::TLM_READ_COMMAND, kId, &pixel, 8);
  EXPECT_EQ(status, tlm::TLM_BURST_ERROR_RESPONSE);
  send(harness->pixels, tlm::TLM_WRITE_COMMAND, 0, &pixel, 12);
  EXPECT_EQ(status, tlm::TLM_BURST_ERROR_RESPONSE);
  send(harness->pixels, tlm::TLM_READ_COMMAND, 0, &pixel, 16);
  EXPECT_EQ(status, tlm::TLM_COMMAND_ERROR_RESPONSE);
}

struct Runner : sc_core::sc_module {
  SC_HAS_PROCESS(Runner);
  explicit Runner(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_THREAD(run);
    set_stack_size(std::size_t{8} << 20);
  }
  void run() { status = RUN_ALL_TESTS(); }

  int status = 1;
};

}  // namespace
}  // namespace glimu::test

int sc_main(int argc, char** argv) {
  using namespace glimu;
  using namespace glimu::test;
  ::testing::InitGoogleTest(&argc, argv);
  SocketHarness one("timed", {}, Timing::kCycleAccurate);
  SocketHarness four("wide", {.lanes = 4}, Timing::kCycleAccurate);
  SocketHarness quick("untimed", {}, Timing::kUntimed);
  SocketHarness slow("other", {}, Timing::kCycleAccurate, kOtherConstants);
  std::tie(timed, wide, untimed, other) = std::tuple(&one, &four, &quick, &slow);
  Runner runner("runner");
  sc_core::sc_start();
  timed = wide = untimed = other = nullptr;
  return runner.status;
}
