// What the loosely timed and the synchronized interface both guarantee to a platform. The cycles
// are worked out from the data sheet.
#include "glimu/registers.hpp"
#include "parts.hpp"

namespace glimu::test {
namespace {

using namespace reg;

class Interface : public ::testing::TestWithParam<Timing> {
 protected:
  void count_in_four_bins() {
    board_.processor.write(kHistSize, 0x82);
    board_.processor.write(kHistControl, 0xF0001);
  }

  Board<> board_{"board", GetParam()};
};

TEST_P(Interface, WritesOfOnePixelRunAtOneAClock) {
  Receiver display("display");
  board_.unit.pixels_out.bind(display.socket);
  simulate([&] {
    for (Fixed i = 0; i < 1000; ++i) board_.camera.send(grey(1, i));
    EXPECT_EQ(now(), 1000);
    ASSERT_EQ(display.pixels.size(), 1000);
    EXPECT_EQ(display.pixels[999][kRed], 999);
  });
}

TEST_P(Interface, AReceiverThatWaitsACycleAPixelSlowsNothing) {
  Receiver display("display");
  board_.unit.pixels_out.bind(display.socket);
  display.on_write = [](sc_time& delay) { sc_core::wait(std::exchange(delay, {}) + cycles(1)); };
  simulate([&] {
    for (Fixed i = 0; i < 1000; ++i) board_.camera.send(grey(1, i));
    EXPECT_LE(now(), 1001);
  });
  EXPECT_EQ(display.pixels.size(), 1000);
}

TEST_P(Interface, ASlowReceiverHoldsUpEverySender) {
  Receiver display("display");
  board_.unit.pixels_out.bind(display.socket);
  display.on_write = [](sc_time& delay) { delay += cycles(100); };
  for (int sender = 0; sender < 5; ++sender) spawn([&] { board_.camera.send(grey(1, 1)); });
  simulate([&] {
    sc_core::wait(cycles(1));
    board_.camera.send(grey(1, 2));
    EXPECT_GT(now(), 400);  // the output FIFO takes the last two
  });
}

TEST_P(Interface, PixelsCutThroughAChain) {
  Model second("second", {}, GetParam());
  Initiator idle("idle");
  Receiver display("display");
  board_.unit.pixels_out.bind(second.pixels_in);
  idle.socket.bind(second.registers);
  second.pixels_out.bind(display.socket);
  std::optional<sc_time> first;
  display.on_write = [&](sc_time& delay) {
    first = first.value_or(sc_core::sc_time_stamp() + delay);
  };
  simulate([&] {
    board_.camera.send(grey(3000, 5));
    EXPECT_EQ(now(), 3000);
  });
  EXPECT_EQ(first, cycles(2));
  EXPECT_EQ(display.pixels, grey(3000, 5));
}

TEST_P(Interface, ABusyUnitHoldsUpTheOneBeforeIt) {
  Model second("second", {}, GetParam());
  Initiator processor("processor");
  board_.unit.pixels_out.bind(second.pixels_in);
  processor.socket.bind(second.registers);
  spawn([&] { processor.write(kHistSize, 0x88); });  // its input opens in cycle 8 + 256
  simulate([&] {
    sc_core::wait(cycles(5));
    board_.camera.send(grey(100, 5));
    // The last of 100 beats is accepted a cycle after the 98th has left. Without overlaps, the
    // second unit starts only after its response, a cycle later.
    EXPECT_EQ(now(), 264 + 99 + (GetParam() == Timing::kSynchronized ? 0 : 1));
  });
}

TEST_P(Interface, AWaitingReceiverKeepsItsData) {
  Receiver display("display");
  board_.unit.pixels_out.bind(display.socket);
  display.on_write = [](sc_time&) { sc_core::wait(cycles(500)); };
  spawn([&] { board_.camera.send(grey(8, 1)); });
  simulate([&] {
    sc_core::wait(cycles(100));
    board_.camera.send(grey(900, 2));
  });
  Pixels both = grey(8, 1);
  both.resize(908, {2, 2, 2, 2});
  EXPECT_EQ(display.pixels, both);
}

TEST_P(Interface, AReceiverMayCallBack) {
  Receiver display("display");
  board_.unit.pixels_out.bind(display.socket);
  display.on_write = [&, first = true](sc_time&) mutable {
    if (!std::exchange(first, false)) return;
    EXPECT_EQ(board_.processor.read(kId), kIdMagic.reset);
    board_.camera.send(grey(7, 2));
  };
  simulate([&] { board_.camera.send(grey(50, 1)); });
  EXPECT_EQ(std::ranges::count(display.pixels, grey(1, 1)[0]), 50);
  EXPECT_EQ(std::ranges::count(display.pixels, grey(1, 2)[0]), 7);
}

TEST_P(Interface, AReceiversErrorReachesTheSender) {
  Receiver display("display");
  board_.unit.pixels_out.bind(display.socket);
  display.status = tlm::TLM_ADDRESS_ERROR_RESPONSE;
  simulate([&] { board_.camera.send(grey(5, 1)); });
  EXPECT_EQ(board_.camera.status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

TEST_P(Interface, CountersAreReadManyAtATime) {
  simulate([&] {
    Initiator<>& processor = board_.processor;
    count_in_four_bins();
    board_.camera.send({{0, kFixedOne / 4, 0, kFixedOne}, {0, 0, kFixedOne / 4, kFixedOne}});
    sc_core::wait(cycles(20));
    const Cycle start = now();
    EXPECT_THAT(processor.read(kCount, 8), ElementsAre(2, 1, 1, 0, 0, 1, 1, 0));
    EXPECT_EQ(now() - start, 8 * 9);
    processor.read(count_address(4095, kAlpha), 2);
    EXPECT_EQ(processor.status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
    processor.read(kMinimum, 2);
    EXPECT_EQ(processor.status, tlm::TLM_BURST_ERROR_RESPONSE);
  });
}

TEST_P(Interface, DebugReadsTakeNoTimeAndChangeNothing) {
  Board<> narrow("narrow", GetParam(), {.lanes = 2, .counter_bits = 2});
  simulate([&] {
    Initiator<>& processor = narrow.processor;
    processor.write(kHistSize, 0x80);
    processor.write(kHistControl, 0xF0001);
    narrow.camera.send(grey(4, 0));  // only a real read finds that the sum is too large
    const Cycle start = now();
    EXPECT_THAT(processor.debug(tlm::TLM_READ_COMMAND, kCount, 5), ElementsAre(3, 3, 3, 3, 0));
    EXPECT_THAT(processor.debug(tlm::TLM_WRITE_COMMAND, kHistControl, 1), IsEmpty());
    EXPECT_THAT(processor.debug(tlm::TLM_READ_COMMAND, kHistControl, 9),
                ElementsAre(0xF0001, 0x80, 0, 0));
    EXPECT_EQ(now(), start);
    processor.read(kCount);
    EXPECT_EQ(processor.read(kHistStatus), 1);
  });
}

TEST_P(Interface, AResetLeavesTheUnitIdle) {
  spawn([&] { board_.camera.send(grey(100'000, 1)); });
  simulate([&] {
    sc_core::wait(cycles(50));
    board_.unit.reset();
    EXPECT_EQ(board_.processor.read(kHistControl), 0xF0000);
    EXPECT_EQ(now(), 50 + 9);
    board_.camera.send(grey(10, 1));
    EXPECT_EQ(now(), 59 + 10);
  });
}

TEST_P(Interface, BindsToAWiderBus) {
  Board<64> wide("wide", GetParam());
  Board<128> wider("wider", GetParam());
  Receiver<128> display("display");
  wider.unit.pixels_out.bind(display.socket);
  simulate([&] {
    // A whole bus word, of which one register is meant.
    std::vector<std::uint32_t> word{0xFFFFFFFF, 0x83};
    wide.processor.enables = {0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF};
    wide.processor.transport(tlm::TLM_WRITE_COMMAND, kHistControl, word);
    wide.processor.enables.clear();
    EXPECT_EQ(wide.processor.read(kHistSize), 0x83);
    EXPECT_EQ(wide.processor.read(kHistControl), 0xF0000);
    wider.camera.send(grey(3, 9));
  });
  EXPECT_EQ(display.pixels, grey(3, 9));
}

TEST_P(Interface, RefusesAClockPeriodOfZero) {
  EXPECT_THROW(Model("unit", {}, GetParam(), sc_core::SC_ZERO_TIME), std::invalid_argument);
}

INSTANTIATE_TEST_SUITE_P(Model, Interface,
                         ::testing::Values(Timing::kCycleAccurate, Timing::kSynchronized),
                         [](const auto& run) { return run.index == 0 ? "Loose" : "Synchronized"; });

TEST(Synchronized, AResetBetweenTwoWordsEndsTheRead) {
  Board<> board("board", Timing::kSynchronized);
  spawn([&] {
    sc_core::wait(cycles(9));
    board.unit.reset();
  });
  simulate([&] { board.processor.read(kCount, 4); });
  EXPECT_EQ(board.processor.status, tlm::TLM_GENERIC_ERROR_RESPONSE);
}

TEST(Synchronized, ARefusedPayloadWaitsOutItsDelayToo) {
  Board<> board("board", Timing::kSynchronized);
  simulate([&] {
    board.processor.ahead = cycles(100);
    board.processor.read(kMinimum, 4);
  });
  EXPECT_EQ(board.processor.status, tlm::TLM_BURST_ERROR_RESPONSE);
  EXPECT_EQ(board.processor.delay, sc_core::SC_ZERO_TIME);
}

TEST(Span, ConvertsToAndFromTheStandardOne) {
  const Pixels pixels = grey(3, 1);
  const Stimulus none;
  const Transfer transfer{0, std::span(pixels).first(2), none};
  const std::span<const Pixel> back = transfer.pixels;
  EXPECT_EQ(back.data(), pixels.data());
  EXPECT_EQ(back.size(), 2);
  EXPECT_EQ(std::as_bytes(transfer.pixels.first<1>()).size(), sizeof(Pixel));
  EXPECT_EQ(std::as_bytes(transfer.pixels).size(), 2 * sizeof(Pixel));
  const std::span deduced = named_configs();
  EXPECT_EQ(std::ranges::find(named_configs(), "wide", &NamedConfig::name)->config.lanes, 4);
  EXPECT_EQ(deduced.front().name, "default");
}

}  // namespace
}  // namespace glimu::test
