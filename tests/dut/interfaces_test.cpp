// A top with SystemVerilog interfaces among its ports.
#include "reading.hpp"
#include "support/errors.hpp"

namespace glimu::test {
namespace {

std::string advice_in(const Scratch& scratch, const Words& words) try {
  read_in(scratch, words);
  return "";
} catch (const InputError& error) {
  return error.what();
}

// Builds the wrapper that the message ends with, and returns its text.
std::string built_wrapper(const Scratch& scratch) {
  const std::string message = advice_in(scratch, {"."});
  EXPECT_THAT(message, StartsWith("glimu: top has SystemVerilog interfaces among its ports"));
  const std::string text = message.substr(message.find("\nmodule top_wrapper"));
  scratch.write("wrapper.sv", text);
  const Workshop workshop;
  design::read_design(workshop, {.inputs = {{"", "."}}, .base = scratch.path()}, {"top_wrapper"},
                      {"-Werror-WIDTH", "-Werror-UNDRIVEN", "-Werror-PINMISSING"});
  return text;
}

TEST(Interfaces, TheMessageHasAWrapperThatBuilds) {
  const Scratch scratch;
  scratch.write("types.sv", "package types; typedef logic [3:0] id_t; endpackage");
  scratch.write("stream.sv", R"(
    interface stream import types::*; #(parameter int W = 16) (input logic clk);
      localparam BYTES = W / 8;
      typedef logic [BYTES-1:0] keep_t;
      logic [W-1:0] data;  // a comment
      keep_t keep;
      id_t id;
      logic valid, ready;
      function automatic logic fires(); logic both; both = valid && ready; return both; endfunction
      modport sink(input data, keep, id, valid, output ready),
              source(output data, keep, id, valid, input ready);
    endinterface : stream)");
  scratch.write("top.sv", R"(
    module top #(parameter LANES = 1, MODE = 2, localparam BITS = 8 * LANES) (
        input logic clk, rst_n, stream.sink in, stream.source out, output logic [BITS-1:0] count);
      assign {out.data, out.keep, out.id, out.valid} = {in.data, in.keep, in.id, in.valid};
      assign in.ready = out.ready;
      assign count = '0;
    endmodule)");
  const std::string wrapper = built_wrapper(scratch);
  for (const char* part :
       {"parameter LANES = 1", "input logic rst_n", "parameter int in_W = 16",
        "input logic [in_W-1:0] in_data", "output logic in_ready", "output out_keep_t out_keep",
        "stream #(.W(out_W)) out (.clk(clk));", "top #(.LANES(LANES), .MODE(MODE)) u_top"})
    EXPECT_THAT(wrapper, HasSubstr(part));
}

TEST(Interfaces, WithoutAModportWhatTheTopAssignsIsAnOutput) {
  const Scratch scratch;
  scratch.write("top.sv", R"(
    interface bus; logic [7:0] ask, answer; endinterface
    module top (input clk, bus b);
      always_ff @(posedge clk) if (b.ask <= 3) b.answer <= b.ask;
    endmodule)");
  const std::string wrapper = built_wrapper(scratch);
  for (const char* part : {"input logic [7:0] b_ask", "output logic [7:0] b_answer", "no modport"})
    EXPECT_THAT(wrapper, HasSubstr(part));
}

TEST(Interfaces, AHeaderThatCannotBeFollowedStillGetsTheCause) {
  const Scratch scratch;
  scratch.write("top.sv", R"(
    `define PORTS bus b
    interface bus; logic a; endinterface
    module top (`PORTS); endmodule)");
  const auto run = scratch.run("glimu verify top.sv --top top");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("Wrap it in a module that has plain ports"));
  EXPECT_THAT(run.err, Not(HasSubstr("Internal Error")));
}

}  // namespace
}  // namespace glimu::test
