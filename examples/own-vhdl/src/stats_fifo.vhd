-- The output FIFO, which holds two beats.
library ieee;
use ieee.std_logic_1164.all;
use work.stats_pkg.all;

entity stats_fifo is
  port (
    clk_i   : in  std_logic;
    rst_ni  : in  std_logic;
    push_i  : in  std_logic;
    beat_i  : in  beat_t;
    full_o  : out std_logic;
    valid_o : out std_logic;
    ready_i : in  std_logic;
    beat_o  : out beat_t
  );
end entity;

architecture rtl of stats_fifo is
  signal second_q : beat_t;
  signal moves    : std_logic;
begin
  moves <= ready_i or not valid_o;

  flags : process (clk_i, rst_ni)
  begin
    if not rst_ni then
      valid_o <= '0';
      full_o  <= '0';
    elsif rising_edge(clk_i) then
      valid_o <= full_o or push_i or not moves;
      full_o  <= (full_o or push_i) and not moves;
    end if;
  end process;

  beats : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if moves then
        beat_o <= second_q when full_o else beat_i;
      end if;
      if push_i then
        second_q <= beat_i;
      end if;
    end if;
  end process;
end architecture;
