#include "debug/history.hpp"

#include <fmt/core.h>

#include <cstring>

#include "unit/names.hpp"

namespace glimu::debug {

void History::add_beat(Event::Kind kind, Cycle cycle, const void* data, const void* keep,
                       unsigned lanes) {
  Event event{kind, cycle};
  std::memcpy(event.pixel.data(), data, sizeof event.pixel);
  event.count = filled_lanes(keep, lanes);
  add(event);
}

void History::on_settled(Cycle cycle, Rtl& rtl) {
  if (cycle > until_) return;
  const Pins& pins = rtl.pins();
  if (pins.aresetn == 0) return add({Event::kReset, cycle});
  if ((pins.m_axis_tvalid & pins.m_axis_tready) != 0) {
    add_beat(Event::kOut, cycle, pins.m_axis_tdata, pins.m_axis_tkeep, pins.lanes);
  }
  if ((pins.s_axis_tvalid & pins.s_axis_tready) != 0) {
    add_beat(Event::kIn, cycle, pins.s_axis_tdata, pins.s_axis_tkeep, pins.lanes);
    last_input_ = cycle;
  }
  if ((pins.s_axil_bvalid & pins.s_axil_bready) != 0) {
    add({.kind = Event::kWrite,
         .cycle = cycle,
         .address = write_address_,
         .data = write_data_,
         .status = pins.s_axil_bresp});
  }
  if ((pins.s_axil_rvalid & pins.s_axil_rready) != 0) {
    add({.kind = Event::kRead,
         .cycle = cycle,
         .address = read_address_,
         .data = pins.s_axil_rdata,
         .status = pins.s_axil_rresp});
  }
  if ((pins.s_axil_awvalid & pins.s_axil_awready) != 0) write_address_ = pins.s_axil_awaddr;
  if ((pins.s_axil_wvalid & pins.s_axil_wready) != 0) write_data_ = pins.s_axil_wdata;
  if ((pins.s_axil_arvalid & pins.s_axil_arready) != 0) read_address_ = pins.s_axil_araddr;
}

std::vector<std::string> History::lines() const {
  constexpr std::array<std::string_view, 5> kVerbs{"in", "out", "write", "read", "reset"};
  std::vector<std::string> lines;
  for (std::size_t i = added_ - std::min(added_, events_.size()); i < added_; ++i) {
    const Event& event = events_[i % events_.size()];
    std::string what;
    if (event.kind == Event::kIn || event.kind == Event::kOut) {
      what = describe(event.pixel) +
             (event.count > 1 ? fmt::format(" and {} more", event.count - 1) : "");
    } else if (event.kind != Event::kReset) {
      what = fmt::format("{} = {}", register_name(event.address),
                         describe_value(event.address, event.data));
      if (event.status != Response::kOkay) what += fmt::format(", {}", status_name(event.status));
    }
    lines.push_back(fmt::format("cycle {}  {:5} {}", event.cycle, kVerbs[event.kind], what));
  }
  return lines;
}

}  // namespace glimu::debug
