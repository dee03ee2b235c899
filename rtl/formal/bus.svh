// The AXI4-Lite handshakes: each request gets one response, which stands until it is taken.

reg write_open, read_open;

always @(posedge clk) begin
  write_open <= rst_n && (awvalid && awready || write_open && !(bvalid && bready));
  read_open  <= rst_n && (arvalid && arready || read_open && !(rvalid && rready));
end

always @*
  if (running) begin
    assert (write_open == (write && (in_progress || bvalid)));
    assert (read_open == (!write && (in_progress || rvalid)));
    if (bvalid) assert (write_open);
    if (rvalid) assert (read_open);
    if (awready || arready) assert (!write_open && !read_open);
    assert (awready == wready);
    if (rst_n && awready) assert (awvalid && wvalid);
    if (rst_n && arready) assert (arvalid);
    if (was_reset) assert (!bvalid && !rvalid && !m_valid);
  end

always @(posedge clk)
  if (running && !was_reset) begin
    if ($past(bvalid && !bready)) assert (bvalid && $stable(bresp));
    if ($past(rvalid && !rready)) assert (rvalid && $stable(rresp) && $stable(rdata));
    // Reads and writes take turns, so neither starves.
    if ($past(idle && awvalid && wvalid && arvalid)) assert (awready == !dut_write && arready == dut_write);
    cover (bvalid && $past(bvalid) && bresp == 2'b10);
    cover (rvalid && $past(rvalid) && awvalid && rdata == 32'h474c494d);
  end
