-- The data sheet's unit with one lane, other port names and an asynchronous reset. This entity has
-- the handshakes, and takes one AXI4-Lite access at a time through the timing rules.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.stats_pkg.all;

entity pixel_stats is
  generic (
    MAX_WIDTH    : positive := 1024;
    COUNTER_BITS : positive := 24;
    FRAC_BITS    : positive := 30
  );
  port (
    clk_i  : in std_logic;
    rst_ni : in std_logic;

    pix_in_valid : in  std_logic;
    pix_in_ready : out std_logic;
    pix_in_data  : in  std_logic_vector(127 downto 0);
    pix_in_keep  : in  std_logic_vector(15 downto 0);
    pix_in_last  : in  std_logic;

    pix_out_valid : out std_logic;
    pix_out_ready : in  std_logic;
    pix_out_data  : out std_logic_vector(127 downto 0);
    pix_out_keep  : out std_logic_vector(15 downto 0);
    pix_out_last  : out std_logic;

    S_AXI_AWVALID : in  std_logic;
    S_AXI_AWREADY : out std_logic;
    S_AXI_AWADDR  : in  std_logic_vector(31 downto 0);
    S_AXI_WVALID  : in  std_logic;
    S_AXI_WREADY  : out std_logic;
    S_AXI_WDATA   : in  std_logic_vector(31 downto 0);
    S_AXI_WSTRB   : in  std_logic_vector(3 downto 0);
    S_AXI_BVALID  : out std_logic;
    S_AXI_BREADY  : in  std_logic;
    S_AXI_BRESP   : out std_logic_vector(1 downto 0);
    S_AXI_ARVALID : in  std_logic;
    S_AXI_ARREADY : out std_logic;
    S_AXI_ARADDR  : in  std_logic_vector(31 downto 0);
    S_AXI_RVALID  : out std_logic;
    S_AXI_RREADY  : in  std_logic;
    S_AXI_RDATA   : out std_logic_vector(31 downto 0);
    S_AXI_RRESP   : out std_logic_vector(1 downto 0)
  );
end entity;

architecture rtl of pixel_stats is
  type state_t is (STARTING, FREE, ACCEPTING, DRAINING, ANSWERING, RESPONDING);

  signal state_q   : state_t;
  signal access_q  : access_t;
  signal counted_q : std_logic;  -- a beat was accepted in the cycle before
  signal refused_q : std_logic;

  signal beat_in, beat_out        : beat_t;
  signal data                     : word_t;
  signal taken, sink, full        : std_logic;
  signal execute, answer, refused : std_logic;
  signal clearing, write_offered  : std_logic;
begin
  components : for c in pixel_t'range generate
    beat_in.pixel(c) <= clamped(unsigned(pix_in_data(32 * c + 31 downto 32 * c)), FRAC_BITS);
    pix_out_data(32 * c + 31 downto 32 * c) <= std_logic_vector(beat_out.pixel(c));
  end generate;
  beat_in.is_pixel <= and pix_in_keep;
  beat_in.last     <= pix_in_last;
  pix_out_keep     <= (others => beat_out.is_pixel);
  pix_out_last     <= beat_out.last;

  with state_q select pix_in_ready <= not full when FREE | ACCEPTING | RESPONDING, '0' when others;
  taken <= pix_in_valid and pix_in_ready;

  write_offered <= S_AXI_AWVALID and S_AXI_WVALID;
  execute       <= not counted_q when state_q = DRAINING else '0';
  answer        <= not clearing when state_q = ANSWERING else '0';

  S_AXI_AWREADY <= access_q.is_write when state_q = ACCEPTING else '0';
  S_AXI_ARREADY <= not access_q.is_write when state_q = ACCEPTING else '0';
  S_AXI_WREADY  <= S_AXI_AWREADY;
  S_AXI_BVALID  <= access_q.is_write when state_q = RESPONDING else '0';
  S_AXI_RVALID  <= not access_q.is_write when state_q = RESPONDING else '0';
  S_AXI_BRESP   <= refused_q & '0';
  S_AXI_RRESP   <= refused_q & '0';

  sequencer : process (clk_i, rst_ni)
  begin
    if not rst_ni then
      state_q     <= STARTING;
      access_q    <= (is_write => '0', strobes => x"0", others => x"00000000");
      counted_q   <= '0';
      refused_q   <= '0';
      S_AXI_RDATA <= (others => '0');
    elsif rising_edge(clk_i) then
      counted_q <= taken;
      case state_q is
        when STARTING => state_q <= FREE;
        when FREE =>
          -- If both kinds are offered, they take turns.
          if write_offered and not (S_AXI_ARVALID and access_q.is_write) then
            access_q <= ('1', unsigned(S_AXI_AWADDR), unsigned(S_AXI_WDATA), unsigned(S_AXI_WSTRB));
            state_q  <= ACCEPTING;
          elsif S_AXI_ARVALID then
            access_q <= ('0', unsigned(S_AXI_ARADDR), x"00000000", x"0");
            state_q  <= ACCEPTING;
          end if;
        when ACCEPTING => state_q <= DRAINING;
        when DRAINING  => state_q <= ANSWERING when execute;
        when ANSWERING =>
          S_AXI_RDATA <= std_logic_vector(data);
          refused_q   <= refused;
          state_q     <= RESPONDING when answer;
        when RESPONDING =>
          state_q <= FREE when (S_AXI_BVALID and S_AXI_BREADY) or (S_AXI_RVALID and S_AXI_RREADY);
      end case;
    end if;
  end process;

  core : entity work.stats_core
    generic map (MAX_WIDTH => MAX_WIDTH, COUNTER_BITS => COUNTER_BITS, FRAC_BITS => FRAC_BITS)
    port map (
      clk_i      => clk_i,
      rst_ni     => rst_ni,
      valid_i    => taken and beat_in.is_pixel,
      pixel_i    => beat_in.pixel,
      sink_o     => sink,
      access_i   => access_q,
      execute_i  => execute,
      answer_i   => answer,
      clearing_o => clearing,
      data_o     => data,
      refused_o  => refused);

  fifo : entity work.stats_fifo
    port map (
      clk_i   => clk_i,
      rst_ni  => rst_ni,
      push_i  => taken and not sink,
      beat_i  => beat_in,
      full_o  => full,
      valid_o => pix_out_valid,
      ready_i => pix_out_ready,
      beat_o  => beat_out);
end architecture;
