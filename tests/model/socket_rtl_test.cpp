// The timing that the model reports to an initiator, against the pins of RTL that runs alone.
#include "cases/random.hpp"
#include "glimu/registers.hpp"
#include "sockets.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

// The cycle of each beat and each response, counted from `start`.
struct Handshakes : Probe {
  void on_settled(const Monitor& pins, Rtl& /*rtl*/) override {
    if (pins.moves(Port::kStreamIn)) accepted.push_back(pins.cycle - start);
    if (pins.moves(Port::kStreamOut)) delivered.push_back(pins.cycle - start);
    if (pins.moves(Port::kReadData) || pins.moves(Port::kWriteResponse))
      answered.push_back(pins.cycle - start);
  }

  Cycle start = 0;
  std::vector<Cycle> accepted, delivered, answered;
};

Stimulus any_stimulus(cases::Random& random) {
  constexpr auto kAccesses = std::to_array<Access>({{true, reg::kHistSize, 0x84},
                                                    {true, reg::kMinmaxControl, 0x101},
                                                    {true, reg::kMinmaxControl, 0x001},
                                                    {false, reg::kMaximum}});
  Stimulus stimulus;
  if (random.one_in(3)) stimulus.gaps = {random.below(9), 0};
  if (random.one_in(3)) stimulus.stalls = {0, 0, random.below(9)};
  if (random.one_in(10)) stimulus.reset_at = random.below(40);
  for (std::uint32_t left = random.below(3); left != 0; --left) {
    Access& access = stimulus.accesses.emplace_back(random.pick(kAccesses));
    access.at = random.below(40);
    access.skew = random.between(-3, 3);
    access.stall = random.below(3);
  }
  return stimulus;
}

class SocketsAndRtl : public Sockets {
 protected:
  void expect_same_times(SocketHarness& model, glimu::Setup setup) {
    use(model);
    setup.backend = Backend::kRtl;
    Handshakes pins;
    Simulation rtl(setup, {&pins});
    cases::Random random(1);
    pins.start = rtl.cycles();
    const Cycle origin = sc_core::sc_time_stamp().value() / period.value();
    Handshakes told;
    for (int transfer = 0; transfer < 300; ++transfer) {
      const std::vector<Pixel> pixels(1 + random.below(100));
      TimingExtension timing;
      Stimulus& stimulus = timing.stimulus = any_stimulus(random);
      // On the pins, backpressure and resets would also affect beats that the model has passed on.
      if (!stimulus.stalls.empty() || stimulus.reset_at) {
        rtl.execute(request::Idle{setup.unit.timing.output});
        sc_core::wait(period * setup.unit.timing.output);
      }
      rtl.execute(request::Burst{
          .pixels = pixels, .stimulus = stimulus, .raw = request::Raw{pixels.size()}});
      if (!stimulus.stalls.empty()) rtl.execute(request::Drain{});

      burst(pixels, &timing);
      ASSERT_EQ(timing.trace.end - origin, rtl.cycles() - pins.start) << transfer;
      for (const Cycle cycle : timing.trace.accepted) told.accepted.push_back(cycle - origin);
      for (const OutputBeat& beat : timing.trace.delivered)
        told.delivered.push_back(beat.cycle - origin);
      for (const Response& response : timing.trace.responses) {
        if (response.answered) told.answered.push_back(*response.answered - origin);
      }
    }
    rtl.execute(request::Drain{});
    std::ranges::sort(told.answered);
    EXPECT_EQ(told.accepted, pins.accepted);
    EXPECT_EQ(told.delivered, pins.delivered);
    EXPECT_EQ(told.answered, pins.answered);
  }
};

TEST_F(SocketsAndRtl, AgreeOnEveryCycle) { expect_same_times(*timed, {kDefault}); }

TEST_F(SocketsAndRtl, AgreeOnFourLanes) { expect_same_times(*wide, {.unit = describe("wide")}); }

TEST_F(SocketsAndRtl, AgreeUnderOtherConstants) {
  glimu::Setup setup = other_design("other-constants");
  setup.unit.timing = kOtherConstants;
  expect_same_times(*other, setup);
}

}  // namespace
}  // namespace glimu::test
