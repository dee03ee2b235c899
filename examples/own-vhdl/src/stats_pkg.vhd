-- The types and the arithmetic that the unit's entities share.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package stats_pkg is
  subtype word_t is unsigned(31 downto 0);
  subtype mask_t is unsigned(3 downto 0);  -- bit 0 is red
  type pixel_t is array (0 to 3) of word_t;

  constant ONE : word_t := x"40000000";

  type beat_t is record
    pixel    : pixel_t;
    is_pixel : std_logic;
    last     : std_logic;
  end record;

  type access_t is record
    is_write : std_logic;
    address  : word_t;
    data     : word_t;
    strobes  : mask_t;
  end record;

  type control_t is record
    enable     : std_logic;
    sink       : std_logic;
    components : mask_t;
  end record;

  type table_t is record
    defined    : std_logic;
    log2_width : unsigned(4 downto 0);
    spec_rule  : std_logic;
  end record;

  function log2(number : positive) return natural;
  function clamped(value : word_t; frac_bits : positive) return word_t;
  function width_of(table : table_t) return unsigned;
  function bin_of(value : word_t; table : table_t) return unsigned;
end package;

package body stats_pkg is
  function log2(number : positive) return natural is
  begin
    if number = 1 then
      return 0;
    end if;
    return 1 + log2(number / 2);
  end function;

  function clamped(value : word_t; frac_bits : positive) return word_t is
  begin
    if value(31) then
      return x"00000000";
    end if;
    return minimum(value, ONE) and shift_left(x"FFFFFFFF", 30 - frac_bits);
  end function;

  function width_of(table : table_t) return unsigned is
  begin
    return shift_left(16x"0" & table.defined, to_integer(table.log2_width));
  end function;

  function bin_of(value : word_t; table : table_t) return unsigned is
    variable scaled : unsigned(46 downto 0);
  begin
    scaled := shift_left(resize(value, 47), to_integer(table.log2_width)) + shift_right(ONE, 1);
    if table.spec_rule then
      scaled := scaled - value;
    end if;
    return minimum(scaled(46 downto 30), width_of(table) - 1);
  end function;
end package body;
