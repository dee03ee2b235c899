#include "masters/bus_master.hpp"

#include <algorithm>

#include "glimu/registers.hpp"

namespace glimu::model {

void BusMaster::start(std::span<const Access> accesses, Cycle now) {
  accesses_ = accesses;
  start_ = now;
  unanswered_ = accesses.size();
  responses_.assign(accesses.size(), {});
  for (Sender* sender : {&read_address_, &write_address_, &write_data_}) queue(*sender, 0, now);
  reads_ = {false, read_address_.index};
  writes_ = {true, write_address_.index};
}

void BusMaster::stop(Cycle now, Inputs& in) {
  const auto ready = [&](const Collector& collector) {
    return collector.index != accesses_.size() &&
           collector.receiver.would_be_ready(now, accesses_[collector.index].stall);
  };
  in.s_axil_arvalid = in.s_axil_awvalid = in.s_axil_wvalid = 0;
  in.s_axil_rready = ready(reads_);
  in.s_axil_bready = ready(writes_);
  unanswered_ = 0;
}

std::size_t BusMaster::next_of(bool write, std::size_t from) const {
  while (from < accesses_.size() && accesses_[from].write != write) ++from;
  return from;
}

void BusMaster::queue(Sender& sender, std::size_t from, Cycle earliest) {
  sender.index = next_of(sender.write, from);
  sender.offering = false;
  sender.due = kNever;
  if (sender.index == accesses_.size()) return;
  const Access& access = accesses_[sender.index];
  sender.due = std::max(earliest, start_ + access.at) +
               std::max<std::int64_t>(std::int64_t{access.skew} * sender.skew_sign, 0);
}

Access BusMaster::send(Sender& sender, const Sender& partner, Cycle now, bool hold,
                       std::uint32_t& valid, bool ready) {
  if (now >= sender.due && (!hold || partner.has_begun(sender.index))) sender.offering = true;
  valid = sender.offering;
  if (sender.due == kNever) return {.strobes = 0};

  Access access = accesses_[sender.index];
  if (!sender.offering) {
    // The payload is inverted until valid is high, to catch a DUT that samples it too early.
    access = {access.write, ~access.address, ~access.data, std::uint8_t(~access.strobes)};
  } else if (ready) {
    if (&partner == &sender || partner.index > sender.index)
      responses_[sender.index].accepted = now;
    queue(sender, sender.index + 1, now + 1);
  }
  return access;
}

bool BusMaster::collect(Collector& collector, Cycle now, bool valid, std::uint32_t data,
                        std::uint32_t status) {
  if (collector.index == accesses_.size()) return false;
  const bool ready = collector.receiver.ready(now, valid, accesses_[collector.index].stall);
  if (valid && ready) {
    Response& response = responses_[collector.index];
    response = {data, status, response.accepted, now};
    collector.index = next_of(collector.write, collector.index + 1);
    --unanswered_;
  }
  return ready;
}

void BusMaster::step(Cycle now, const Outputs& out, Inputs& in, bool hold) {
  if (done()) {
    in.s_axil_arvalid = in.s_axil_awvalid = in.s_axil_wvalid = 0;
    in.s_axil_rready = in.s_axil_bready = 0;
    return;
  }
  const Access read =
      send(read_address_, read_address_, now, hold, in.s_axil_arvalid, out.s_axil_arready != 0);
  const Access address =
      send(write_address_, write_data_, now, hold, in.s_axil_awvalid, out.s_axil_awready != 0);
  const Access data =
      send(write_data_, write_address_, now, hold, in.s_axil_wvalid, out.s_axil_wready != 0);
  in.s_axil_araddr = read.address % reg::kAddressSpace;
  in.s_axil_awaddr = address.address % reg::kAddressSpace;
  in.s_axil_wdata = data.data;
  in.s_axil_wstrb = data.strobes & 0xF;
  in.s_axil_rready =
      collect(reads_, now, out.s_axil_rvalid != 0, out.s_axil_rdata, out.s_axil_rresp);
  in.s_axil_bready = collect(writes_, now, out.s_axil_bvalid != 0, 0, out.s_axil_bresp);
}

bool BusMaster::busy(Cycle now) const {
  return !done() && (std::min({read_address_.due, write_address_.due, write_data_.due}) <= now ||
                     reads_.index < read_address_.index ||
                     writes_.index < std::max(write_address_.index, write_data_.index));
}

Cycle BusMaster::next_change(Cycle now) const {
  Cycle next = kNever;
  if (done()) return next;
  for (const Cycle event : {read_address_.due, write_address_.due, write_data_.due,
                            reads_.receiver.takes_at(), writes_.receiver.takes_at()}) {
    if (event >= now) next = std::min(next, event);
  }
  return next;
}

}  // namespace glimu::model
