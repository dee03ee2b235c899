// Takes one AXI4-Lite access at a time through the data sheet's rules 3 to 7.
module unit_bus
  import unit_pkg::*;
(
    input logic clk,
    input logic rst_n,

    input  logic    write_offered,
    input  logic    read_offered,
    input  access_t write_access,
    input  access_t read_access,
    output logic    accepting,
    output logic    responding,
    input  logic    response_taken,

    input  logic    drained,
    input  word_t   bins_to_clear,
    output access_t access_q,
    output logic    execute,
    output logic    clearing,
    output word_t   clear_bin_q,
    output logic    paused
);
  enum logic [2:0] {Free, Accept, Drain, Clear, Respond} state_q;

  assign accepting  = state_q == Accept;
  assign execute    = state_q == Drain && drained;
  assign clearing   = state_q == Clear;
  assign responding = state_q == Respond;
  assign paused     = state_q inside {Drain, Clear};

  always_ff @(posedge clk)
    if (!rst_n) begin
      state_q  <= Free;
      access_q <= '0;
    end else begin
      unique case (state_q)
        Free:
        if (write_offered || read_offered) begin
          access_q <= write_offered && !(read_offered && access_q.write) ? write_access : read_access;
          state_q  <= Accept;
        end
        Accept: state_q <= Drain;
        Drain:
        if (drained) begin
          clear_bin_q <= bins_to_clear - 1;
          state_q     <= bins_to_clear != 0 ? Clear : Respond;
        end
        Clear: begin
          clear_bin_q <= clear_bin_q - 1;
          if (clear_bin_q == 0) state_q <= Respond;
        end
        Respond: if (response_taken) state_q <= Free;
      endcase
    end
endmodule
