-- The histogram, the extremes and the registers. An access is executed in one cycle and answered in
-- the next, and no pixel comes from the cycle before it until any clear has ended.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.stats_pkg.all;

entity stats_core is
  generic (MAX_WIDTH, COUNTER_BITS, FRAC_BITS : positive);
  port (
    clk_i      : in  std_logic;
    rst_ni     : in  std_logic;
    valid_i    : in  std_logic;
    pixel_i    : in  pixel_t;
    sink_o     : out std_logic;
    access_i   : in  access_t;
    execute_i  : in  std_logic;
    answer_i   : in  std_logic;
    clearing_o : out std_logic;
    data_o     : out word_t;
    refused_o  : out std_logic
  );
end entity;

architecture rtl of stats_core is
  constant BIN_BITS : positive := log2(MAX_WIDTH);
  constant IDLE     : control_t := (enable => '0', sink => '0', components => x"F");

  type register_t is (
    UNMAPPED, ID, VERSION, PARAMETERS, HIST_CONTROL, HIST_SIZE, HIST_CLEAR, HIST_STATUS,
    MINMAX_CONTROL, MINMAX_CLEAR, LEAST, GREATEST, COUNT);

  function register_at(address : word_t) return register_t is
  begin
    if address >= 16#100000# and address < 16#100000# + 16 * MAX_WIDTH then
      return COUNT;
    end if;
    case to_integer(address(23 downto 2) & "00") is
      when 16#000#            => return ID;
      when 16#004#            => return VERSION;
      when 16#008#            => return PARAMETERS;
      when 16#100#            => return HIST_CONTROL;
      when 16#104#            => return HIST_SIZE;
      when 16#108#            => return HIST_CLEAR;
      when 16#10C#            => return HIST_STATUS;
      when 16#200#            => return MINMAX_CONTROL;
      when 16#208#            => return MINMAX_CLEAR;
      when 16#210# to 16#21C# => return LEAST;
      when 16#220# to 16#22C# => return GREATEST;
      when others             => return UNMAPPED;
    end case;
  end function;

  function as_word(control : control_t) return word_t is
  begin
    return 12x"0" & control.components & 7x"0" & control.sink & 7x"0" & control.enable;
  end function;

  function written(control : control_t; write : access_t) return control_t is
    variable result : control_t := control;
  begin
    result.enable     := write.data(0) when write.strobes(0) else control.enable;
    result.sink       := write.data(8) when write.strobes(1) else control.sink;
    result.components := write.data(19 downto 16) when write.strobes(2) else control.components;
    return result;
  end function;

  signal histogram_q, minmax_q : control_t;
  signal table_q               : table_t;
  signal saturated_q           : mask_t;
  signal minima_q, maxima_q    : pixel_t;
  signal to_clear_q            : mask_t;
  signal bins_left_q           : unsigned(16 downto 0);

  signal target      : register_t;
  signal channel     : natural range 0 to 3;
  signal bin         : unsigned(BIN_BITS - 1 downto 0);
  signal in_table    : boolean;
  signal discards    : std_logic;
  signal counts      : pixel_t;
  signal over, loses : mask_t;
begin
  target   <= register_at(access_i.address);
  channel  <= to_integer(access_i.address(3 downto 2));
  bin      <= access_i.address(BIN_BITS + 3 downto 4);
  in_table <= target = COUNT and bin < width_of(table_q);

  discards   <= histogram_q.enable and histogram_q.sink;
  sink_o     <= discards or (minmax_q.enable and minmax_q.sink);
  clearing_o <= or bins_left_q;

  tables : for c in pixel_t'range generate
    signal index : unsigned(bin'range);
    signal value : unsigned(COUNTER_BITS - 1 downto 0);
  begin
    index <= resize(bins_left_q - 1, BIN_BITS) when clearing_o else
             resize(bin_of(pixel_i(c), table_q), BIN_BITS) when valid_i else bin;
    counts(c) <= resize(value, 32);

    counters : entity work.stats_counters
      generic map (BIN_BITS => BIN_BITS, COUNTER_BITS => COUNTER_BITS)
      port map (
        clk_i   => clk_i,
        rst_ni  => rst_ni,
        bin_i   => index,
        count_i => valid_i and histogram_q.enable and histogram_q.components(c) and table_q.defined,
        clear_i => clearing_o and to_clear_q(c),
        value_o => value,
        over_o  => over(c),
        loses_o => loses(c));
  end generate;

  respond : process (all)
  begin
    data_o <= (others => '0');
    case target is
      when ID             => data_o <= x"474C494D";
      when VERSION        => data_o <= x"00010000";
      when PARAMETERS     => data_o <= to_unsigned(FRAC_BITS, 8) & to_unsigned(COUNTER_BITS, 8)
                                     & to_unsigned(BIN_BITS, 8) & x"01";
      when HIST_CONTROL   => data_o <= as_word(histogram_q); data_o(9) <= table_q.spec_rule;
      when HIST_SIZE      => data_o(7 downto 0) <= table_q.defined & "00" & table_q.log2_width;
      when HIST_STATUS    => data_o(3 downto 0) <= saturated_q;
      when MINMAX_CONTROL => data_o <= as_word(minmax_q);
      when LEAST          => data_o <= minima_q(channel);
      when GREATEST       => data_o <= maxima_q(channel);
      when COUNT          => data_o <= counts(channel) when in_table else x"00000000";
      when others         => null;
    end case;

    case target is
      when UNMAPPED  => refused_o <= '1';
      when HIST_SIZE => refused_o <= access_i.is_write and access_i.strobes(0)
                                     and access_i.data(4 downto 0) ?> BIN_BITS;
      when ID | VERSION | PARAMETERS | LEAST | GREATEST | COUNT => refused_o <= access_i.is_write;
      when others    => refused_o <= '0';
    end case;
  end process;

  update : process (clk_i, rst_ni)
    variable table  : table_t;
    variable chosen : mask_t;
  begin
    if not rst_ni then
      histogram_q <= IDLE;
      minmax_q    <= IDLE;
      table_q     <= (defined => '0', log2_width => "00000", spec_rule => '0');
      saturated_q <= x"0";
      minima_q    <= (others => ONE);
      maxima_q    <= (others => x"00000000");
      to_clear_q  <= x"0";
      bins_left_q <= (others => '0');
    elsif rising_edge(clk_i) then
      bins_left_q <= bins_left_q - clearing_o;
      chosen      := access_i.data(3 downto 0) when access_i.strobes(0) else x"0";

      for c in pixel_t'range loop
        if valid_i and minmax_q.enable and minmax_q.components(c) and not discards then
          minima_q(c) <= minimum(minima_q(c), pixel_i(c));
          maxima_q(c) <= maximum(maxima_q(c), pixel_i(c));
        end if;
        if loses(c) = '1' or
           (in_table and channel = c and (answer_i and over(c) and not access_i.is_write) = '1') then
          saturated_q(c) <= '1';
        end if;
      end loop;

      if execute_i and access_i.is_write and not refused_o then
        table := table_q;
        case target is
          when HIST_CONTROL =>
            histogram_q     <= written(histogram_q, access_i);
            table.spec_rule := access_i.data(9) when access_i.strobes(1) else table.spec_rule;
          when HIST_SIZE | HIST_CLEAR =>
            if access_i.strobes(0) then
              if target = HIST_SIZE then
                table.defined    := access_i.data(7);
                table.log2_width := access_i.data(4 downto 0);
                chosen           := x"F";
              end if;
              to_clear_q  <= chosen;
              bins_left_q <= width_of(table);
            end if;
          when HIST_STATUS    => saturated_q <= saturated_q and not chosen;
          when MINMAX_CONTROL => minmax_q <= written(minmax_q, access_i);
          when MINMAX_CLEAR =>
            for c in pixel_t'range loop
              if chosen(c) then
                minima_q(c) <= ONE;
                maxima_q(c) <= x"00000000";
              end if;
            end loop;
          when others => null;
        end case;
        table_q <= table;
      end if;
    end if;
  end process;
end architecture;
