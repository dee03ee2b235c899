-- Each architecture is run by GHDL's simulator and by Verilator, and must give the same `y`.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity snippet is
  generic (number : natural := 0);  -- gives each architecture a name of its own in the netlist
  port (clk, rst : in std_logic; a, b : in unsigned(7 downto 0); y : out unsigned(15 downto 0));
end;

architecture when_others of snippet is begin
  with a(1 downto 0) select y <= a & b when "00", b & a when "01", x"1234" when others;
end;

architecture state_machine of snippet is
  type state_t is (idle, busy, done);
  signal state : state_t;
begin
  process (clk) begin
    if rising_edge(clk) then
      case state is
        when idle => if a(0) then state <= busy; end if;
        when busy => if a(1) then state <= done; end if;
        when others => state <= idle;
      end case;
      if rst then state <= idle; end if;
    end if;
  end process;
  y <= to_unsigned(state_t'pos(state), 16);
end;

architecture signed_shifts of snippet is begin
  y <= unsigned(shift_right(signed(a), 2) & shift_right(signed(a), to_integer(b(5 downto 0))));
end;

architecture shifts of snippet is begin
  y <= shift_left(a, to_integer(b(5 downto 0))) & shift_right(a, to_integer(b(5 downto 0)));
end;

architecture wide_shifts of snippet is
  signal wide : signed(79 downto 0);
begin
  wide <= shift_right(signed(a & b & a & b & a & b & a & b & a & b), to_integer(b));
  y <= unsigned(wide(71 downto 64) & wide(7 downto 0));
end;

architecture fixed_rotation of snippet is begin
  y <= rotate_left(a, 3) & rotate_right(a, 11);
end;

architecture rotation of snippet is begin
  y <= rotate_left(a, to_integer(b(4 downto 0))) & rotate_right(a, to_integer(b(2 downto 0)));
end;

architecture odd_rotation of snippet is begin
  y <= "0000" & rotate_left(a(5 downto 0), to_integer(b(2 downto 0)))
     & rotate_right(a(5 downto 0), to_integer(b(4 downto 0)));
end;

architecture signed_division of snippet is
  signal divisor : signed(7 downto 0) := x"01";
begin
  divisor <= signed(b(7 downto 1) & '1');
  y <= unsigned((signed(a) / divisor) & (signed(a) rem divisor));
end;

architecture signed_modulo of snippet is begin
  y <= unsigned((signed(a) mod signed(b(7 downto 1) & '1')) & abs signed(a));
end;

architecture mixed_division of snippet is begin
  y <= (a / (b(2 downto 0) & '1')) & (a mod (b(2 downto 0) & '1')) & (a(3 downto 0) / (b(6 downto 0) & '1'));
end;

architecture integer_division of snippet is begin
  y <= unsigned(to_signed(to_integer(signed(a)) / 4, 8) & to_signed(to_integer(signed(a)) mod 8, 4)
              & to_signed(to_integer(signed(a)) rem 3, 4));
end;

architecture integer_modulo of snippet is begin
  y <= to_unsigned(to_integer(signed(a)) mod 7, 8) & to_unsigned(to_integer(b) / 3, 8);
end;

architecture products of snippet is begin
  y <= unsigned(signed(a) * signed(b)) xor (a * b(3 downto 0) & x"0") xor unsigned(signed(a) * (-3));
end;

architecture extremes of snippet is begin
  y <= unsigned(maximum(signed(a), signed(b))) + minimum(a, b)
     & unsigned(minimum(signed(a), signed(b))) + maximum(a, b);
end;

architecture comparisons of snippet is
  function bit_of(truth : boolean) return std_logic is begin
    if truth then return '1'; end if;
    return '0';
  end;
begin
  y <= (bit_of(signed(a) < signed(b)), bit_of(signed(a) >= signed(b(3 downto 0))), bit_of(a > b),
        bit_of(signed(a) <= -3), bit_of(a(3 downto 0) < 20), bit_of(a(3 downto 0) = 17),
        bit_of(a(2 downto 0) /= b), bit_of(signed(a(3 downto 0)) > -100), bit_of(300 > a),
        bit_of(to_integer(signed(a)) < to_integer(b)), bit_of(signed(a(2 downto 0)) = 9),
        bit_of(std_logic_vector(a) < std_logic_vector(b)), and a(1 downto 0), or a(2 downto 0),
        xor a, a(0) nand b(0));
end;

architecture resizing of snippet is begin
  y <= unsigned(resize(signed(a), 4) & resize(signed(b(3 downto 0)), 8)) & resize(a, 4);
end;

architecture sums of snippet is begin
  y <= unsigned(signed(a) + signed(b(2 downto 0)) - 5) & (a - b(3 downto 0) + 200 + b(7));
end;

architecture negation of snippet is begin
  y <= unsigned(-signed(a)) & to_unsigned(100 - to_integer(b(5 downto 0)), 8);
end;

architecture integer_operands of snippet is begin
  y <= unsigned(3 - signed(a(3 downto 0))) & (a(3 downto 0) * 20)
     & (a(3 downto 0) / to_integer(b(6 downto 0) & '1'));
end;

architecture integer_ranges of snippet is
  signal small : integer range -8 to 7 := -2;
  signal large : integer range 200 to 455 := 200;
begin
  small <= to_integer(signed(a(3 downto 0)));
  large <= to_integer(b) + 200;
  y <= unsigned(to_signed(small * large + small, 16));
end;

architecture wide_constants of snippet is
  constant mask : unsigned(71 downto 0) := x"8123456789abcdef01";
  signal wide : unsigned(71 downto 0);
  signal minus : signed(47 downto 0);
begin
  wide <= mask + (a & x"00000000000000" & b);
  minus <= resize(signed(a), 48) + (-70000);
  y <= wide(71 downto 64) & (wide(39 downto 32) xor unsigned(minus(47 downto 40)));
end;

architecture keywords of snippet is
  signal reg, logic, output, wire, n1_o, \odd one\ : unsigned(7 downto 0);
begin
  reg <= a; logic <= reg + b; output <= logic + 1; wire <= output xor a; n1_o <= not wire;
  \odd one\ <= n1_o + 3;
  y <= \odd one\ & logic;
end;

architecture initial_values of snippet is
  signal plain : unsigned(7 downto 0) := x"5a";
  signal cleared : unsigned(3 downto 0) := x"c";
  signal never : unsigned(3 downto 0) := x"9";
begin
  plain <= plain + 1 when rising_edge(clk);
  process (clk, a) begin
    if a = 77 then cleared <= x"0"; elsif rising_edge(clk) then cleared <= cleared + 1; end if;
  end process;
  y <= plain & cleared & never;
end;

architecture initial_output of snippet is
  type pair is record high, low : unsigned(7 downto 0); end record;
  signal both : pair := (x"12", x"34");
begin
  process (clk) begin
    if falling_edge(clk) then both.high <= both.high + a; end if;
    if rising_edge(clk) then both.low <= both.high; end if;
  end process;
  y <= both.high & both.low;
end;

architecture partial_reset of snippet is begin
  process (clk, rst) begin
    if rst then y(7 downto 0) <= x"a5"; elsif rising_edge(clk) then y <= a & b; end if;
  end process;
end;

architecture late_reset of snippet is begin
  process (clk, rst) begin
    if rising_edge(clk) then y <= a & b; end if;
    if rst then y(7 downto 0) <= x"a5"; end if;
  end process;
end;

architecture variables of snippet is begin
  process (clk)
    variable sum : unsigned(7 downto 0) := x"03";
  begin
    if rising_edge(clk) then
      y(15 downto 8) <= sum;
      for i in 0 to 7 loop
        next when a(i) = '0';
        exit when b(i) = '1';
        sum := sum + i;
      end loop;
      y(7 downto 0) <= sum;
    end if;
  end process;
end;

architecture parts_of_constants of snippet is
  signal low : unsigned(7 downto 0);
begin
  process (all) begin
    low <= x"31";
    case a(1 downto 0) is
      when "00" => low <= x"a6";
      when "01" => low(2 downto 0) <= b(2 downto 0);
      when others => null;
    end case;
  end process;
  process (clk, rst) begin
    if rst then
      y <= x"1234";
    elsif rising_edge(clk) then
      y(7 downto 0) <= low;
      if a(7) then y(13 downto 8) <= b(5 downto 0); end if;
    end if;
  end process;
end;

architecture parts_of_variables of snippet is
  type pair is record high : unsigned(4 downto 0); low : unsigned(2 downto 0); end record;
  function marked(value : unsigned) return unsigned is
    variable result : unsigned(7 downto 0) := x"c5";
  begin
    if value(0) then result(2 downto 0) := value(3 downto 1); end if;
    return result;
  end;
begin
  process (all)
    variable both : pair;
  begin
    both := ("10110", "001");
    if a(0) then both.high(1 downto 0) := a(2 downto 1); end if;
    y <= marked(b) & both.high & both.low;
  end process;
end;

architecture varying_reads of snippet is
  signal up : unsigned(3 to 18);
  signal down : unsigned(20 downto 5);
  signal whole : integer := 0;
begin
  whole <= to_integer(b(2 downto 0));
  up <= a & b;
  down <= a & b;
  y <= up(to_integer(a(3 downto 0)) + 3) & down(to_integer(b(3 downto 0)) + 5) & "000000"
     & down(to_integer(a(1 downto 0)) * 4 + 8 downto to_integer(a(1 downto 0)) * 4 + 5)
     & up(whole + 3 to whole + 6);
end;

architecture varying_writes of snippet is begin
  process (all) begin
    y <= x"0000";
    y(to_integer(a(1 downto 0)) * 4 + 3 downto to_integer(a(1 downto 0)) * 4) <= b(3 downto 0);
    y(to_integer(a(7 downto 4))) <= '1';
  end process;
end;

architecture clocked_bit of snippet is
  signal flags : unsigned(15 downto 0) := x"00f0";
begin
  process (clk) begin
    if rising_edge(clk) then
      flags(to_integer(a(3 downto 0))) <= b(0);
      if b(1) then flags(to_integer(a(7 downto 4))) <= b(2); end if;
    end if;
  end process;
  y <= flags;
end;

architecture clocked_bit_of_port of snippet is begin
  process (clk, rst) begin
    if rst then y <= x"1234"; elsif rising_edge(clk) then y(to_integer(a(3 downto 0))) <= b(0); end if;
  end process;
end;

architecture clocked_bit_with_reset of snippet is begin
  process (clk) begin
    if rising_edge(clk) then
      if rst then y <= x"1234"; else y(to_integer(a(3 downto 0))) <= b(0); end if;
    end if;
  end process;
end;

architecture clocked_bit_of_variable of snippet is begin
  process (clk)
    variable flags : unsigned(7 downto 0) := x"0f";
  begin
    if rising_edge(clk) then
      y(15 downto 8) <= flags;
      flags(to_integer(a(2 downto 0))) := b(0);
      y(7 downto 0) <= flags;
    end if;
  end process;
end;

architecture register_file of snippet is
  type bytes is array (0 to 2) of unsigned(7 downto 0);
  type state_t is record bank : bytes; count : unsigned(7 downto 0); end record;
  signal state : state_t;
begin
  process (clk, rst) begin
    if rst then
      state <= ((x"01", x"02", x"03"), x"00");
    elsif rising_edge(clk) then
      state.count <= state.count + 1;
      if a(1 downto 0) /= 3 then state.bank(to_integer(a(1 downto 0))) <= b; end if;
    end if;
  end process;
  y <= state.bank(0) + state.count & (state.bank(1) xor state.bank(2));
end;

architecture rom of snippet is
  type table is array (2 to 9) of unsigned(7 downto 0);
  type grid is array (0 to 1, 3 downto 0) of integer range -8 to 7;
  constant bytes : table := (x"11", x"f0", 8x"3", others => x"77");
  constant numbers : grid := ((1, -2, 3, -4), (5, 6, -7, 0));
begin
  y(15 downto 8) <= bytes(to_integer(a(2 downto 0)) + 2) when rising_edge(clk);
  y(7 downto 0) <= unsigned(to_signed(numbers(to_integer(b(0 downto 0)), to_integer(b(2 downto 1))), 8));
end;

architecture signal_ram of snippet is
  type bytes is array (0 to 3) of unsigned(7 downto 0);
  signal ram : bytes := (x"01", x"02", others => x"ff");
begin
  process (clk) begin
    if rising_edge(clk) then
      if a(7) then ram(to_integer(a(1 downto 0))) <= b; end if;
      if a(6) then ram(to_integer(a(3 downto 2))) <= not b; end if;
      y(7 downto 0) <= ram(to_integer(a(5 downto 4)));
    end if;
  end process;
  y(15 downto 8) <= ram(to_integer(b(1 downto 0)));
end;

architecture ram_with_strobes of snippet is
  type words is array (3 downto 0) of unsigned(15 downto 0);
  signal ram : words := (x"0123", x"4567", x"89ab", x"cdef");
begin
  process (clk) begin
    if rising_edge(clk) then
      if a(7) then ram(to_integer(a(1 downto 0)))(7 downto 0) <= b; end if;
      if a(6) then ram(to_integer(a(1 downto 0)))(15 downto 8) <= b; end if;
      if a(2) then y <= ram(to_integer(a(5 downto 4))); end if;
    end if;
  end process;
end;

architecture shared_ram of snippet is
  type bytes is array (0 to 3) of unsigned(7 downto 0);
  shared variable ram : bytes;
begin
  process (clk) begin
    if rising_edge(clk) then
      y(15 downto 8) <= ram(to_integer(a(3 downto 2)));
      if a(7) then ram(to_integer(a(1 downto 0))) := b; end if;
      y(7 downto 0) <= ram(to_integer(a(5 downto 4)));
    end if;
  end process;
end;

architecture variable_ram of snippet is
  type bytes is array (0 to 3) of unsigned(7 downto 0);
begin
  process (clk)
    variable ram : bytes := (others => x"00");
  begin
    if rising_edge(clk) then
      if a(7) then ram(to_integer(a(1 downto 0))) := ram(to_integer(a(1 downto 0))) + b; end if;
      y <= x"01" + ram(to_integer(a(5 downto 4))) & b;
    end if;
  end process;
end;

architecture no_bits of snippet is
  signal nothing : unsigned(-1 downto 0);
begin
  nothing <= a(-1 downto 0);
  y <= a & nothing & b + resize(nothing, 4);
end;

architecture matching of snippet is begin
  y(15 downto 2) <= (others => a ?= b);
  y(1) <= a ?/= b;
  y(0) <= a ?< b;
end;

library ieee;
use ieee.std_logic_unsigned.all;

architecture synopsys_unsigned of snippet is
  signal u, v : std_logic_vector(7 downto 0);
begin
  u <= std_logic_vector(a);
  v <= std_logic_vector(b);
  y(15 downto 8) <= unsigned(u + v(3 downto 0) - 3 + '1');
  y(7 downto 1) <= to_unsigned(conv_integer(u(6 downto 0)), 7);
  y(0) <= '1' when u(3 downto 0) < v or u(2 downto 0) = 9 or u > 200 else '0';
end;

library ieee;
use ieee.std_logic_signed.all;

architecture synopsys_signed of snippet is
  signal u, v : std_logic_vector(7 downto 0);
begin
  u <= std_logic_vector(a);
  v <= std_logic_vector(b);
  y <= unsigned(u * v + (5 - v(3 downto 0)) - 3);
end;

library ieee;
use ieee.std_logic_arith.conv_std_logic_vector, ieee.std_logic_arith.sxt, ieee.std_logic_arith.ext;

architecture synopsys_arith of snippet is begin
  y <= unsigned(sxt(std_logic_vector(a(3 downto 0)), 6) & ext(std_logic_vector(b), 4)
              & conv_std_logic_vector(to_integer(signed(b(3 downto 0))), 6));
end;
