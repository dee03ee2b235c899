// Each AXI protocol rule, violated on pins that the test sets directly.
#include "checker/beat_counter.hpp"
#include "checker/protocol_checker.hpp"
#include "wires.hpp"

namespace glimu::test {
namespace {

// The checks for RTL that runs without the model.
class Protocol : public Wires {
 protected:
  Protocol() {
    check = [this](const Monitor& pins) {
      checker.check(pins);
      counter.check(pins);
    };
  }

  void write() {
    pulse(in.s_axil_awvalid);
    pulse(in.s_axil_wvalid);
  }

  ProtocolChecker checker{100};
  BeatCounter counter{1, true};
};

TEST_F(Protocol, AStalledBeatMustNotChange) {
  pulse(in.s_axis_tvalid);
  out.m_axis_tvalid = 1;
  ASSERT_EQ(tick(2), "");
  out.m_axis_tdata[0][kAlpha] = 1;
  EXPECT_EQ(tick(), "an output beat changed while it waited");
}

TEST_F(Protocol, AStalledBeatMustKeepItsTlast) {
  pulse(in.s_axis_tvalid);
  out.m_axis_tvalid = 1;
  ASSERT_EQ(tick(), "");
  out.m_axis_tlast = 1;
  EXPECT_EQ(tick(), "an output beat changed while it waited");
}

TEST_F(Protocol, AnEmptyLaneOfAStalledBeatMustNotChangeEither) {
  pulse(in.s_axis_tvalid);
  out.m_axis_tvalid = 1;
  out.m_axis_tkeep = {};
  ASSERT_EQ(tick(), "");
  out.m_axis_tdata[0][kRed] = 1;
  EXPECT_EQ(tick(), "an output beat changed while it waited");
}

TEST_F(Protocol, AStalledBeatMustNotBeWithdrawn) {
  pulse(in.s_axis_tvalid);
  pulse(out.m_axis_tvalid);
  EXPECT_EQ(tick(), "an output beat was withdrawn while it waited");
}

TEST_F(Protocol, AStalledResponseMustNotChange) {
  pulse(in.s_axil_arvalid);
  out.s_axil_rvalid = 1;
  ASSERT_EQ(tick(), "");
  out.s_axil_rdata = 1;
  EXPECT_EQ(tick(), "a read response changed while it waited");
}

TEST_F(Protocol, AStalledResponseMustNotBeWithdrawn) {
  write();
  out.s_axil_bvalid = 1;
  ASSERT_EQ(tick(1000), "");
  out.s_axil_bvalid = 0;
  EXPECT_EQ(tick(), "a write response was withdrawn while it waited");
}

TEST_F(Protocol, OtherPinsMayChangeWhileAResponseWaits) {
  write();
  out.s_axil_bvalid = 1;
  ASSERT_EQ(tick(), "");
  out.s_axil_rdata = out.m_axis_tlast = 1;
  out.s_axis_tready = out.s_axil_arready = 0;
  EXPECT_EQ(tick(), "");
}

TEST_F(Protocol, AWriteResponseNeedsAddressAndData) {
  pulse(in.s_axil_awvalid);
  out.s_axil_bvalid = 1;
  EXPECT_EQ(tick(), "a write response came without a write");
}

TEST_F(Protocol, AWriteIsAnsweredOnce) {
  write();
  in.s_axil_bready = out.s_axil_bvalid = 1;
  ASSERT_EQ(tick(), "");
  EXPECT_EQ(tick(), "a write response came without a write");
}

TEST_F(Protocol, AReadResponseMustFollowItsRequest) {
  in.s_axil_arvalid = out.s_axil_rvalid = 1;
  EXPECT_EQ(tick(), "a read response came without a read");
}

TEST_F(Protocol, ABeatNeedsAnInput) {
  out.m_axis_tvalid = 1;
  EXPECT_THAT(tick(), StartsWith("more beats came out than went in"));
}

TEST_F(Protocol, ValidsMustFallAtTheFirstEdgeOfAReset) {
  in.aresetn = 0;
  out.s_axil_bvalid = 1;
  ASSERT_EQ(tick(), "");
  EXPECT_EQ(tick(), "s_axil_bvalid is high during reset");
}

TEST_F(Protocol, AResetMayWithdrawWhatWaits) {
  pulse(in.s_axil_arvalid);
  out.s_axil_rvalid = 1;
  ASSERT_EQ(tick(), "");
  in.aresetn = 0;
  ASSERT_EQ(tick(), "");
  in.aresetn = 1;
  out.s_axil_rvalid = 0;
  EXPECT_EQ(tick(1000), "");
}

TEST_F(Protocol, AReadFromBeforeAResetMustNotBeAnswered) {
  pulse(in.s_axil_arvalid);
  in.aresetn = 0;
  ASSERT_EQ(tick(), "");
  in.aresetn = 1;
  ASSERT_EQ(tick(), "");
  out.s_axil_rvalid = 1;
  EXPECT_EQ(tick(), "a read response came without a read");
}

}  // namespace
}  // namespace glimu::test
