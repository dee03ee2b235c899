#include "cosim/bus_master.hpp"

#include <algorithm>

#include "glimu/registers.hpp"
#include "unit/names.hpp"

namespace glimu {

BusMaster::BusMaster(const Pins& pins, const Transfer& transfer, Trace& trace)
    : pins_(pins),
      accesses_(transfer.stimulus.accesses),
      start_(transfer.start),
      responses_(trace.responses),
      unanswered_(accesses_.size()) {
  responses_.assign(accesses_.size(), {});
  for (Queue* queue : {&reads_, &writes_}) {
    offer_next(*queue, 0, start_);
    queue->answering = queue->offering;
  }
}

std::size_t BusMaster::next_of(const Queue& queue, std::size_t from) const {
  while (from < accesses_.size() && accesses_[from].write != queue.write) ++from;
  return from;
}

void BusMaster::offer_next(Queue& queue, std::size_t from, Cycle earliest) {
  queue.offering = next_of(queue, from);
  if (queue.offering == accesses_.size()) return;
  queue.offer_from = std::max(earliest, start_ + accesses_[queue.offering].at);
}

bool BusMaster::ready_for_response(const Queue& queue) const {
  return queue.answering < accesses_.size() && queue.stalled >= accesses_[queue.answering].stall;
}

void BusMaster::drive(Cycle cycle) {
  release();
  holding_back_ = false;
  // A payload is wrong until it is valid, so that a unit that looks too early is caught.
  const auto payload = [](bool valid, std::uint32_t value) { return valid ? value : ~value; };
  const auto due = [&](Cycle from) {
    holding_back_ |= cycle < from;
    return cycle >= from;
  };
  if (reads_.offering < accesses_.size()) {
    const std::uint32_t address = accesses_[reads_.offering].address;
    pins_.s_axil_arvalid = due(reads_.offer_from);
    pins_.s_axil_araddr = payload(pins_.s_axil_arvalid, address) % reg::kAddressSpace;
  }
  if (writes_.offering < accesses_.size()) {
    const Access& access = accesses_[writes_.offering];
    pins_.s_axil_awvalid = !address_sent_ && due(writes_.offer_from + std::max(-access.skew, 0));
    pins_.s_axil_wvalid = !data_sent_ && due(writes_.offer_from + std::max(access.skew, 0));
    pins_.s_axil_awaddr = payload(pins_.s_axil_awvalid, access.address) % reg::kAddressSpace;
    pins_.s_axil_wdata = payload(pins_.s_axil_wvalid, access.data);
    pins_.s_axil_wstrb = payload(pins_.s_axil_wvalid, access.strobes) & 0xF;
  }
  pins_.s_axil_rready = ready_for_response(reads_);
  pins_.s_axil_bready = ready_for_response(writes_);
}

void BusMaster::release() {
  pins_.s_axil_arvalid = pins_.s_axil_awvalid = pins_.s_axil_wvalid = 0;
  pins_.s_axil_rready = pins_.s_axil_bready = 0;
}

// The protocol checker has seen to it that every response has a request.
bool BusMaster::sample(Cycle cycle) {
  if (pins_.s_axil_rvalid != 0)
    take_response(reads_, cycle, pins_.s_axil_rdata, pins_.s_axil_rresp);
  if (pins_.s_axil_bvalid != 0) take_response(writes_, cycle, 0, pins_.s_axil_bresp);

  const bool read = (pins_.s_axil_arvalid & pins_.s_axil_arready) != 0;
  const bool address = (pins_.s_axil_awvalid & pins_.s_axil_awready) != 0;
  const bool data = (pins_.s_axil_wvalid & pins_.s_axil_wready) != 0;
  if (read) accept(reads_, cycle);
  address_sent_ |= address;
  data_sent_ |= data;
  if (address_sent_ && data_sent_) {
    address_sent_ = data_sent_ = false;
    accept(writes_, cycle);
  }
  return holding_back_ || read || address || data || pins_.s_axil_rvalid != 0 ||
         pins_.s_axil_bvalid != 0;
}

void BusMaster::accept(Queue& queue, Cycle cycle) {
  responses_[queue.offering].accepted = cycle;
  offer_next(queue, queue.offering + 1, cycle + 1);
}

void BusMaster::take_response(Queue& queue, Cycle cycle, std::uint32_t data, std::uint32_t status) {
  if (!ready_for_response(queue)) {
    ++queue.stalled;
    return;
  }
  Response& response = responses_[queue.answering];
  response = {data, status, response.accepted, cycle};
  queue.answering = next_of(queue, queue.answering + 1);
  queue.stalled = 0;
  --unanswered_;
}

std::pair<const char*, std::string> BusMaster::awaited() const {
  const Queue& queue = reads_.answering < writes_.answering ? reads_ : writes_;
  const std::string name = register_name(accesses_[queue.answering].address);
  const std::string access = (queue.write ? "the write to " : "the read of ") + name;
  if (queue.answering == queue.offering) {
    return {queue.write ? "s_axil_awready" : "s_axil_arready", access + " was not accepted"};
  }
  return {queue.write ? "s_axil_bvalid" : "s_axil_rvalid", access + " got no response"};
}

}  // namespace glimu
