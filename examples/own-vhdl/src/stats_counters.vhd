-- One component's table: saturating counters in a RAM, which can count in every cycle.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity stats_counters is
  generic (BIN_BITS, COUNTER_BITS : positive);
  port (
    clk_i   : in  std_logic;
    rst_ni  : in  std_logic;
    bin_i   : in  unsigned(BIN_BITS - 1 downto 0);
    count_i : in  std_logic;
    clear_i : in  std_logic;
    -- These are about the bin of the cycle before.
    value_o : out unsigned(COUNTER_BITS - 1 downto 0);
    over_o  : out std_logic;  -- it has lost a count earlier
    loses_o : out std_logic   -- it loses one now
  );
end entity;

architecture rtl of stats_counters is
  -- A counter stops at 2^COUNTER_BITS, so its top bit says that it has lost a count.
  subtype counter_t is unsigned(COUNTER_BITS downto 0);
  type ram_t is array (0 to 2 ** BIN_BITS - 1) of counter_t;

  signal ram                : ram_t;
  signal bin_q              : unsigned(bin_i'range);
  signal count_q, clear_q   : std_logic;
  signal forward_q          : boolean;
  signal read_q, written_q  : counter_t;
  signal current, following : counter_t;
begin
  current   <= written_q when forward_q else read_q;
  following <= (others => '0') when clear_q else current when over_o else current + 1;

  over_o  <= current(COUNTER_BITS);
  loses_o <= count_q and following(COUNTER_BITS);
  value_o <= (others => '1') when over_o else current(value_o'range);

  memory : process (clk_i)
  begin
    if rising_edge(clk_i) then
      read_q <= ram(to_integer(bin_i));
      if count_q or clear_q then
        ram(to_integer(bin_q)) <= following;
      end if;
      bin_q     <= bin_i;
      written_q <= following;
      forward_q <= (count_q or clear_q) = '1' and bin_q = bin_i;
    end if;
  end process;

  control : process (clk_i, rst_ni)
  begin
    if not rst_ni then
      count_q <= '0';
      clear_q <= '0';
    elsif rising_edge(clk_i) then
      assert not (count_i and clear_i) report "a pixel is counted during a clear";
      count_q <= count_i;
      clear_q <= clear_i;
    end if;
  end process;
end architecture;
