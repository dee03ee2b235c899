// Where in the stream an access may take effect, on pins that the test sets directly.
#include "checker/scoreboard.hpp"

#include "glimu/registers.hpp"
#include "wires.hpp"

namespace glimu::test {
namespace {

using namespace reg;

constexpr std::uint32_t kCountAndSink = 0xF0101;

// The table has one bin, so a count is the number of pixels that were counted.
class Scoring : public Wires, public ::testing::WithParamInterface<std::uint32_t> {
 protected:
  Scoring() {
    check = [this](const Monitor& pins) { scoreboard.check(pins); };
    in.m_axis_tready = in.s_axil_bready = in.s_axil_rready = 1;
    write_across(0, kHistSize, 0x80);
  }

  // Red tells the pixels apart: it counts them from 0.
  void send(unsigned beats) {
    for (; beats != 0; --beats) {
      in.s_axis_tdata[0][kRed] = sent++;
      pulse(in.s_axis_tvalid);
    }
  }
  std::string deliver(Fixed red) {
    out.m_axis_tdata[0][kRed] = red;
    return respond(out.m_axis_tvalid);
  }
  void write_across(unsigned beats, std::uint32_t address, std::uint32_t data) {
    in.s_axil_awaddr = address;
    in.s_axil_wdata = data;
    in.s_axil_wvalid = 1;
    pulse(in.s_axil_awvalid);
    in.s_axil_wvalid = 0;
    send(beats);
    pulse(out.s_axil_bvalid);
  }
  void ask(Component component) {
    in.s_axil_araddr = count_address(0, component);
    pulse(in.s_axil_arvalid);
  }
  std::string answer(std::uint32_t count) {
    out.s_axil_rdata = count;
    return respond(out.s_axil_rvalid);
  }
  std::string respond(std::uint32_t& valid) {
    valid = 1;
    std::string found = tick();
    valid = 0;
    return found;
  }

  // Answers the open read with the test's parameter, which is right only within this range.
  void expect_right_count_within(std::uint32_t least, std::uint32_t most) {
    if (GetParam() >= least && GetParam() <= most) {
      EXPECT_EQ(answer(GetParam()), "");
    } else {
      EXPECT_THAT(answer(GetParam()), ::testing::EndsWith("] reads wrong"));
    }
  }

  Scoreboard scoreboard{{}, 100};
  Fixed sent = 0;
};

TEST_P(Scoring, AReadFallsBetweenItsOfferAndItsResponse) {
  write_across(0, kHistControl, kCountAndSink);
  send(2);
  ask(kRed);
  send(2);
  expect_right_count_within(2, 4);
}

TEST_P(Scoring, AReadMaySeeTheBeatOfItsResponsesCycle) {
  write_across(0, kHistControl, kCountAndSink);
  send(2);
  in.s_axis_tvalid = 1;
  ask(kRed);
  expect_right_count_within(2, 4);
}

TEST_P(Scoring, AWriteFallsBetweenItsOfferAndItsResponse) {
  write_across(0, kHistControl, kCountAndSink);
  send(9);
  write_across(3, kHistClear, kAllComponents);
  send(1);
  ask(kRed);
  expect_right_count_within(1, 4);
}

TEST_P(Scoring, OnePointMustExplainEveryLaterRead) {
  write_across(0, kHistControl, kCountAndSink);
  write_across(5, kHistClear, kAllComponents);
  ask(kRed);
  ASSERT_EQ(answer(3), "");
  ask(kGreen);
  expect_right_count_within(3, 3);
}

TEST_P(Scoring, WhatCameOutBeforeASinkWasNotCounted) {
  write_across(5, kHistControl, kCountAndSink);
  ASSERT_EQ(deliver(0), "");
  ASSERT_EQ(deliver(1), "");
  ASSERT_EQ(tick(200), "");
  ask(kRed);
  expect_right_count_within(3, 3);
}

TEST_P(Scoring, TheFirstBeatOutShowsWhereASinkEnded) {
  write_across(0, kHistControl, kCountAndSink);
  write_across(5, kHistControl, 0);
  ASSERT_EQ(deliver(2), "");
  ask(kRed);
  expect_right_count_within(2, 2);
}

TEST_P(Scoring, WhatASinkDidNotCountMustComeOut) {
  write_across(5, kHistControl, kCountAndSink);
  ask(kRed);
  ASSERT_EQ(answer(GetParam()), "");
  if (GetParam() == 5) {
    EXPECT_EQ(deliver(0), "an output beat came when none was expected");
  } else {
    for (Fixed red = 0; red < 4 - static_cast<Fixed>(GetParam()); ++red)
      ASSERT_EQ(deliver(red), "");
    EXPECT_EQ(tick(200), "an output beat was not delivered");
  }
}

class Overtaking : public Scoring {
 protected:
  Overtaking() {
    scoreboard = Scoreboard({}, 10'000, 2);
    write_across(0, kHistSize, 0x80);
  }
};

TEST_P(Overtaking, AReadMissesAtMostThatManyBeats) {
  write_across(0, kHistControl, kCountAndSink);
  send(4);
  ask(kRed);
  expect_right_count_within(2, 4);
}

TEST_P(Overtaking, AWriteComesBeforeAtMostThatManyBeats) {
  write_across(0, kHistControl, kCountAndSink);
  send(9);
  write_across(0, kHistClear, kAllComponents);
  send(1);
  ASSERT_EQ(tick(200), "");
  ask(kRed);
  expect_right_count_within(1, 3);
}

TEST_P(Overtaking, ABeatThatHasComeOutIsNotOvertaken) {
  write_across(0, kHistControl, kCountAndSink & ~0x100U);
  send(2);
  ASSERT_EQ(deliver(0), "");
  ask(kRed);
  expect_right_count_within(1, 2);
}

TEST_P(Overtaking, ABeatThatOneReadHasSeenIsSeenByTheNext) {
  write_across(0, kHistControl, kCountAndSink);
  send(4);
  ask(kRed);
  ASSERT_EQ(answer(3), "");
  ask(kGreen);
  expect_right_count_within(3, 4);
}

TEST_P(Overtaking, NoBeatWaitsInAnIdleUnit) {
  write_across(0, kHistControl, kCountAndSink);
  send(4);
  ASSERT_EQ(tick(200), "");
  ask(kRed);
  expect_right_count_within(4, 4);
}

INSTANTIATE_TEST_SUITE_P(EachCount, Scoring, ::testing::Range(0U, 6U));
INSTANTIATE_TEST_SUITE_P(EachCount, Overtaking, ::testing::Range(0U, 6U));

}  // namespace
}  // namespace glimu::test
