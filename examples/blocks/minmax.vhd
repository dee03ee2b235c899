-- The darkest and the brightest pixel of each frame. They appear when the next frame starts.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity minmax is
  generic (BITS : positive := 10);
  port (
    clk       : in  std_logic;
    valid     : in  std_logic;
    sof       : in  std_logic;
    pixel     : in  unsigned(BITS - 1 downto 0);
    darkest   : out unsigned(BITS - 1 downto 0);
    brightest : out unsigned(BITS - 1 downto 0));
end entity;

architecture rtl of minmax is
  signal low, high : unsigned(BITS - 1 downto 0);
begin
  process (clk) begin
    if rising_edge(clk) and valid = '1' then
      if sof = '1' then
        darkest   <= low;
        brightest <= high;
      end if;
      if sof = '1' or pixel < low then
        low <= pixel;
      end if;
      if sof = '1' or pixel > high then
        high <= pixel;
      end if;
    end if;
  end process;
end architecture;
