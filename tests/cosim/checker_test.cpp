// Each of the checkers fails on a fault that is planted here.
#include "cosim/compare.hpp"
#include "cosim/protocol_checker.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

class Protocol : public ::testing::Test {
 protected:
  using Bit = Pins::Bit;

  // Returns the breach in this cycle, if there is one.
  std::string tick() try {
    checker.check(0);
    return "";
  } catch (const Diverged& breach) {
    return breach.what();
  }

  void handshake(Bit& valid) {
    valid = 1;
    ASSERT_EQ(tick(), "");
    valid = 0;
  }

  // The unit is always ready, and the master never is.
  Bit high = 1, low = 0, resetn = 1, in_valid = 0, out_valid = 0, last = 0;
  Bit aw_valid = 0, w_valid = 0, b_valid = 0, ar_valid = 0, r_valid = 0, response = 0;
  Pixel data{};
  LaneKeep keep = 0xFFFF;
  std::uint32_t value = 0;
  Pins pins{resetn,   in_valid, high, &data, &keep,   last, out_valid, low,      &data,   &keep,
            last,     aw_valid, high, value, w_valid, high, value,     low,      b_valid, low,
            response, ar_valid, high, value, r_valid, low,  value,     response, 1};
  ProtocolChecker checker{pins};
};

TEST_F(Protocol, AStalledBeatMustNotChange) {
  handshake(in_valid);
  out_valid = 1;
  ASSERT_EQ(tick() + tick(), "");
  data[kAlpha] = 1;
  EXPECT_EQ(tick(), "an output beat changed while it waited");
}

TEST_F(Protocol, AStalledBeatMustNotBeWithdrawn) {
  handshake(in_valid);
  handshake(out_valid);
  EXPECT_EQ(tick(), "an output beat was withdrawn while it waited");
}

TEST_F(Protocol, AStalledResponseMustNotChange) {
  handshake(ar_valid);
  r_valid = 1;
  ASSERT_EQ(tick(), "");
  value = 1;
  EXPECT_EQ(tick(), "a read response changed while it waited");
}

TEST_F(Protocol, AWriteResponseNeedsAddressAndData) {
  handshake(aw_valid);
  b_valid = 1;
  EXPECT_EQ(tick(), "a write response came without a write");
}

TEST_F(Protocol, AReadResponseMustFollowItsRequest) {
  ar_valid = r_valid = 1;
  EXPECT_EQ(tick(), "a read response came without a read");
}

TEST_F(Protocol, ABeatNeedsAnInput) {
  out_valid = 1;
  EXPECT_EQ(tick(), "more beats came out than went in");
}

TEST_F(Protocol, ValidsMustFallAtTheFirstEdgeOfAReset) {
  resetn = 0;
  b_valid = 1;
  ASSERT_EQ(tick(), "");
  EXPECT_EQ(tick(), "s_axil_bvalid is high during reset");
}

TEST(Comparison, SeesEveryFieldOfATrace) {
  const std::vector<Pixel> pixels(2);
  const Stimulus stimulus{.accesses = {{.address = 0x10C}}};
  const Trace right{{0, 1}, {{1, 1, 0}, {2, 1, 1}}, pixels, {{7, 0, 3, 16}}, 17};
  const auto difference = [&](bool timed, const std::function<void(Trace&)>& plant) {
    Trace wrong = right;
    plant(wrong);
    const auto found = first_difference({0, pixels, stimulus}, 1, timed, right, wrong);
    return found ? found->signal + " at " + std::to_string(found->cycle) : "";
  };
  EXPECT_EQ(difference(true, [](Trace&) {}), "");
  EXPECT_EQ(difference(true, [](Trace& t) { t.accepted[1] = 2; }), "s_axis_tready at 1");
  EXPECT_EQ(difference(true, [](Trace& t) { t.delivered[1].cycle = 3; }), "m_axis_tvalid at 2");
  EXPECT_EQ(difference(true, [](Trace& t) { t.delivered[1].lanes = 3; }), "m_axis_tkeep at 2");
  EXPECT_EQ(difference(true, [](Trace& t) { t.delivered[0].last = 1; }), "m_axis_tlast at 1");
  EXPECT_EQ(difference(true, [](Trace& t) { t.responses[0].accepted = 2; }), "s_axil_arready at 2");
  EXPECT_EQ(difference(true, [](Trace& t) { t.responses[0].answered = 17; }),
            "s_axil_rvalid at 16");
  EXPECT_EQ(difference(true, [](Trace& t) { t.responses[0].status = 2; }), "s_axil_rresp at 16");
  EXPECT_EQ(difference(true, [](Trace& t) { t.responses[0].data = t.pixels[1][kBlue] = 1; }),
            "m_axis_tdata at 2");
  EXPECT_EQ(difference(false,
                       [](Trace& t) {
                         t.responses[0].answered = t.accepted[1] = t.delivered[1].cycle = 40;
                       }),
            "");
  EXPECT_EQ(difference(false, [](Trace& t) { t.responses[0].data = 8; }), "s_axil_rdata at 16");
  EXPECT_EQ(difference(false, [](Trace& t) { t.delivered.pop_back(); }), "m_axis_tvalid at 16");
}

}  // namespace
}  // namespace glimu::test
