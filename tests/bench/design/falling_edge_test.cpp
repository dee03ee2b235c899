#include "design/falling_edge.hpp"

#include "testing.hpp"

namespace glimu::test {
namespace {

bool is_idle(const Scratch& scratch, const std::string& sources) {
  const auto run =
      scratch.run("verilator --cc -O3 --assert -Wno-fatal --prefix Vglimu_top --Mdir o " + sources +
                  " >&2 && rm -f o/*Slow* o/*Syms* o/Vglimu_top.cpp && cat o/*.cpp");
  EXPECT_EQ(run.status, 0) << run.err;
  return design::falling_edge_is_idle(run.out);
}

bool is_idle_with(const std::string& lines) {
  const Scratch scratch;
  scratch.write("t.v", R"(
    module part(input [127:0] a, output [127:0] b);  /* verilator no_inline_module */
      assign b = ~a;
    endmodule
    module t(input aclk, input [127:0] s_axis_tdata, output [127:0] m_axis_tdata, output reg m_axis_tvalid);
      reg [127:0] held, other;
      wire [127:0] inverted /* verilator public */;
      part u(s_axis_tdata, inverted);
      always @(posedge aclk) {m_axis_tvalid, held} <= {inverted[0], inverted};
  )" + lines + "\nendmodule\n");
  return is_idle(scratch, "t.v");
}

TEST(FallingEdge, IsIdleOnlyWithoutAPathOrLogicOnIt) {
  if (Scratch().run("verilator --version | grep -q ' 5.006 '").status != 0)
    GTEST_SKIP() << "the short cut is for Verilator 5.006";
  EXPECT_TRUE(is_idle(Scratch(), word(source("rtl")) + "/*.v"));
  EXPECT_TRUE(is_idle_with("assign m_axis_tdata = held;"));
  for (const char* lines :
       {"assign m_axis_tdata = s_axis_tdata;", "assign m_axis_tdata = held[0] ? inverted : held;",
        "assign m_axis_tdata = aclk ? held : 0;", "part v(s_axis_tdata, m_axis_tdata);",
        "always @(negedge aclk) other <= held; assign m_axis_tdata = other;",
        "always @(posedge inverted[1]) other <= held; assign m_axis_tdata = other;",
        "always @* if (!aclk) other = held; assign m_axis_tdata = other;",
        "assert property (@(posedge aclk) held != 7); assign m_axis_tdata = held;",
        "always @(posedge aclk) $strobe(held); assign m_axis_tdata = held;"})
    EXPECT_FALSE(is_idle_with(lines)) << lines;
}

}  // namespace
}  // namespace glimu::test
