// The model through its sockets, from a SystemC thread, as a virtual platform uses it.
// The cycles expected here are worked out by hand from the data sheet's rules.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "glimu/model.hpp"
#include "glimu/registers.hpp"

namespace glimu {
namespace {

using ::testing::ElementsAre;
using namespace reg;

struct Bench : sc_core::sc_module {
  Bench(const sc_core::sc_module_name& name, const Config& config, Timing timing)
      : sc_module(name), model("model", config, timing) {
    registers.bind(model.registers);
    pixels.bind(model.pixels_in);
    model.pixels_out.bind(receiver);
    receiver.register_b_transport(this, &Bench::receive);
  }

  void receive(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const auto* first = reinterpret_cast<const Pixel*>(payload.get_data_ptr());
    received.assign(first, first + payload.get_data_length() / sizeof(Pixel));
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  Model model;
  tlm_utils::simple_initiator_socket<Bench> registers{"registers"};
  tlm_utils::simple_initiator_socket<Bench> pixels{"pixels"};
  tlm_utils::simple_target_socket<Bench> receiver{"receiver"};
  std::vector<Pixel> received;
};

// SystemC elaborates once, so all tests share these.
Bench* timed;
Bench* wide;
Bench* untimed;

class Sockets : public ::testing::Test {
 protected:
  Sockets() { use(*timed); }

  void use(Bench& chosen) {
    bench = &chosen;
    bench->model.reset();
    bench->received.clear();
  }

  // Returns the annotated delay in cycles.
  Cycle send(auto& socket, tlm::tlm_command command, std::uint32_t address, void* data,
             std::size_t bytes, TimingExtension* timing = nullptr) {
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(static_cast<unsigned char*>(data));
    payload.set_data_length(bytes);
    payload.set_streaming_width(bytes);
    payload.set_extension(timing);
    start = sc_core::sc_time_stamp().value() / period.value();
    sc_core::sc_time delay;
    socket->b_transport(payload, delay);
    payload.clear_extension<TimingExtension>();
    status = payload.get_response_status();
    sc_core::wait(delay);
    return delay.value() / period.value();
  }

  Cycle write(std::uint32_t address, std::uint32_t value) {
    return send(bench->registers, tlm::TLM_WRITE_COMMAND, address, &value, 4);
  }
  std::uint32_t read(std::uint32_t address) {
    std::uint32_t value = 0;
    send(bench->registers, tlm::TLM_READ_COMMAND, address, &value, 4);
    return value;
  }
  Cycle burst(std::vector<Pixel> pixels, TimingExtension* timing = nullptr) {
    return send(bench->pixels, tlm::TLM_WRITE_COMMAND, 0, pixels.data(),
                pixels.size() * sizeof(Pixel), timing);
  }

  [[nodiscard]] std::vector<Cycle> accepted(const Trace& trace) const {
    std::vector<Cycle> cycles = trace.accepted;
    for (Cycle& cycle : cycles) cycle -= start;
    return cycles;
  }
  [[nodiscard]] std::vector<Cycle> delivered(const Trace& trace) const {
    std::vector<Cycle> cycles(trace.delivered.size());
    std::ranges::transform(trace.delivered, cycles.begin(),
                           [&](const OutputBeat& beat) { return beat.cycle - start; });
    return cycles;
  }

  const sc_core::sc_time period{10, sc_core::SC_NS};
  Bench* bench = nullptr;
  Cycle start = 0;
  tlm::tlm_response_status status = tlm::TLM_INCOMPLETE_RESPONSE;
};

TEST_F(Sockets, APlainInitiatorGetsValuesAndDelays) {
  EXPECT_EQ(write(kHistControl, 0xF0001), 9);
  EXPECT_EQ(write(kHistSize, 0x82), 9 + 4);
  EXPECT_EQ(burst({{-5, kFixedOne / 2, kFixedOne + 7, 0}, {0, 0, 0, 0}}), 3);
  EXPECT_THAT(bench->received, ElementsAre(Pixel{0, kFixedOne / 2, kFixedOne, 0}, Pixel{}));
  EXPECT_EQ(read(count_address(0, kRed)), 2);
  EXPECT_EQ(read(count_address(2, kGreen)), 1);
  EXPECT_EQ(read(count_address(3, kBlue)), 1);
}

TEST_F(Sockets, AnAccessWaitsForThePipelineToDrain) {
  burst({{}});  // accepted in cycle 0; the next transfer starts in cycle 2
  EXPECT_EQ(write(kHistControl, 0), 8 + 6 + 1 - 2);
}

TEST_F(Sockets, GapsAndStallsMoveTheBeats) {
  TimingExtension timing;
  timing.stimulus = {.gaps = {0, 0, 0, 2}, .stalls = {3, 0, 0, 0}};
  burst(std::vector<Pixel>(4), &timing);
  EXPECT_THAT(accepted(timing.trace), ElementsAre(0, 1, 5, 8));
  EXPECT_THAT(delivered(timing.trace), ElementsAre(4, 5, 6, 9));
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
  send(bench->registers, tlm::TLM_IGNORE_COMMAND, 0, nullptr, 0, &timing);
  EXPECT_EQ(timing.trace.responses[1].accepted, start + 1);
  EXPECT_EQ(timing.trace.responses[0].accepted, start + 10);
  EXPECT_EQ(timing.trace.responses[2].accepted, start + 19);
}

TEST_F(Sockets, FourLanesEndWithAPartialBeat) {
  use(*wide);
  TimingExtension timing;
  EXPECT_EQ(burst(std::vector<Pixel>(10), &timing), 4);
  EXPECT_EQ(timing.trace.delivered.back(), (OutputBeat{start + 3, 0b0011, 1}));
  EXPECT_EQ(bench->received.size(), 10);
}

TEST_F(Sockets, TheUntimedModelTakesNoTime) {
  use(*untimed);
  EXPECT_EQ(write(kMinmaxControl, 0xF0101) + burst({{7, 7, 7, 7}}), 0);
  EXPECT_EQ(read(kMaximum), 7);
  EXPECT_TRUE(bench->received.empty());
}

TEST_F(Sockets, AByteWriteLeavesTheOtherBytes) {
  std::uint8_t components = 0x5;
  send(bench->registers, tlm::TLM_WRITE_COMMAND, kHistControl + 2, &components, 1);
  EXPECT_EQ(read(kHistControl), 0x50000);
}

TEST_F(Sockets, BadTransactionsGetErrorResponses) {
  read(0x300);
  EXPECT_EQ(status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
  write(kId, 0);
  EXPECT_EQ(status, tlm::TLM_ADDRESS_ERROR_RESPONSE);
  Pixel pixel{};
  send(bench->registers, tlm::TLM_READ_COMMAND, kId, &pixel, 8);
  EXPECT_EQ(status, tlm::TLM_BURST_ERROR_RESPONSE);
  send(bench->pixels, tlm::TLM_WRITE_COMMAND, 0, &pixel, 12);
  EXPECT_EQ(status, tlm::TLM_BURST_ERROR_RESPONSE);
  send(bench->pixels, tlm::TLM_READ_COMMAND, 0, &pixel, 16);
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
}  // namespace glimu

int sc_main(int argc, char** argv) {
  using namespace glimu;
  ::testing::InitGoogleTest(&argc, argv);
  Bench one("timed", {}, Timing::kCycleAccurate);
  Bench four("wide", {.lanes = 4}, Timing::kCycleAccurate);
  Bench quick("untimed", {}, Timing::kUntimed);
  std::tie(timed, wide, untimed) = std::tuple(&one, &four, &quick);
  Runner runner("runner");
  sc_core::sc_start();
  std::tie(timed, wide, untimed) = std::tuple(nullptr, nullptr, nullptr);
  return runner.status;
}
