-- Prints the inputs and the outputs of `top` after each change: rst, clk, a, b and y.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use std.textio.all;

entity bench is
  generic (bits : positive);
end;

architecture random of bench is
  signal clk, rst : std_logic := '0';
  signal a, b : unsigned(7 downto 0) := x"01";
  signal y : unsigned(bits - 1 downto 0);
begin
  dut : entity work.top port map (clk, rst, a, b, y);

  process
    variable seed1, seed2 : positive := 1;
    impure function below(limit : positive) return natural is
      variable fraction : real;
    begin
      uniform(seed1, seed2, fraction);
      return integer(floor(fraction * real(limit)));
    end;
    procedure show is
      variable text : line;
    begin
      wait for 1 ns;
      write(text, to_string(rst) & ' ' & to_string(clk) & ' ' & to_string(to_integer(a)) & ' '
                & to_string(to_integer(b)) & ' ' & to_string(y));
      writeline(output, text);
    end;
  begin
    show;
    for cycle in 0 to 999 loop
      rst <= '1' when cycle = 0 or below(50) = 0 else '0';
      a <= to_unsigned(below(256), 8);
      b <= to_unsigned(below(256), 8);
      show;
      clk <= '1';
      show;
      clk <= '0';
      show;
    end loop;
    wait;
  end process;
end;
