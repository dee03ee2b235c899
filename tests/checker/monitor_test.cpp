#include "wires.hpp"

namespace glimu::test {
namespace {

class Monitoring : public Wires {
 protected:
  // The payload changes as soon as its valid has fallen.
  void address(std::uint32_t value) {
    in.s_axil_awaddr = value;
    pulse(in.s_axil_awvalid);
    in.s_axil_awaddr = 0xBAD;
  }
  void data(std::uint32_t value, std::uint32_t strobes) {
    in.s_axil_wdata = value;
    in.s_axil_wstrb = strobes;
    pulse(in.s_axil_wvalid);
    in.s_axil_wdata = 0xBAD;
    in.s_axil_wstrb = 0;
  }

  const Monitor::Bus& reads = monitor.buses[false];
  const Monitor::Bus& writes = monitor.buses[true];
};

constexpr Access kFirst{true, 0x104, 0x83, 0x1};
constexpr Access kSecond{true, 0x200, 0x101, 0x3};

TEST_F(Monitoring, AWriteWhoseAddressComesFirstIsWholeWithItsData) {
  address(kFirst.address);
  EXPECT_FALSE(writes.offered || writes.accepted);
  tick(3);
  data(kFirst.data, kFirst.strobes);
  EXPECT_EQ(writes.offered, kFirst);
  EXPECT_EQ(writes.accepted, kFirst);
  tick();
  EXPECT_FALSE(writes.offered || writes.accepted);
}

TEST_F(Monitoring, AWriteWhoseDataComesFirstIsWholeWithItsAddress) {
  data(kFirst.data, kFirst.strobes);
  EXPECT_FALSE(writes.offered || writes.accepted);
  tick(3);
  address(kFirst.address);
  EXPECT_EQ(writes.offered, kFirst);
  EXPECT_EQ(writes.accepted, kFirst);
}

TEST_F(Monitoring, AWriteIsOfferedOnceAndAcceptedWithItsLaterHalf) {
  out.s_axil_awready = 0;
  in.s_axil_awvalid = 1;
  in.s_axil_awaddr = kFirst.address;
  tick(2);
  data(kFirst.data, kFirst.strobes);
  EXPECT_EQ(writes.offered, kFirst);
  EXPECT_FALSE(writes.accepted);
  pulse(out.s_axil_awready);
  EXPECT_FALSE(writes.offered);
  EXPECT_EQ(writes.accepted, kFirst);
}

TEST_F(Monitoring, HalvesAndResponsesPairUpInOrder) {
  address(kFirst.address);
  address(kSecond.address);
  data(kFirst.data, kFirst.strobes);
  EXPECT_EQ(writes.accepted, kFirst);
  data(kSecond.data, kSecond.strobes);
  EXPECT_EQ(writes.accepted, kSecond);

  in.s_axil_bready = 1;
  pulse(out.s_axil_bvalid);
  EXPECT_EQ(writes.answered, kFirst);
  out.s_axil_bresp = Response::kSlaveError;
  pulse(out.s_axil_bvalid);
  EXPECT_EQ(writes.answered, kSecond);
  EXPECT_EQ(writes.response.status, Response::kSlaveError);
}

TEST_F(Monitoring, AResponseThatWaitsAnswersOneRead) {
  for (const std::uint32_t address : {0x210, 0x220}) {
    in.s_axil_araddr = address;
    pulse(in.s_axil_arvalid);
  }
  out.s_axil_rvalid = 1;
  out.s_axil_rdata = 7;
  tick();
  EXPECT_EQ(reads.answered, Access{.address = 0x210});
  EXPECT_EQ(reads.response.data, 7);
  tick();
  EXPECT_FALSE(reads.answered);
  EXPECT_THAT(reads.open, ElementsAre(Access{.address = 0x220}));
}

TEST_F(Monitoring, AResetDropsHalfAWrite) {
  address(kFirst.address);
  in.aresetn = 0;
  tick();
  in.aresetn = 1;
  tick();
  data(kSecond.data, kSecond.strobes);
  EXPECT_FALSE(writes.offered || writes.accepted);
  address(kSecond.address);
  EXPECT_EQ(writes.accepted, kSecond);
}

}  // namespace
}  // namespace glimu::test
