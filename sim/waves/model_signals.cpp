#include "waves/model_signals.hpp"

namespace glimu::waves {

ModelSignals::ModelSignals(WaveFile& file, unsigned lanes) : file_(file), lanes_(lanes) {
  const auto declare = [&](Pin pin, const char* name, unsigned width, const char* idle) {
    wires_[pin] = {file.declare(name, width), idle, idle, ""};
  };
  file.enter_scope("model");
  declare(kInReady, "s_axis_tready", 1, "z");
  declare(kOutValid, "m_axis_tvalid", 1, "0");
  declare(kOutData, "m_axis_tdata", 128 * lanes, "z");
  declare(kOutKeep, "m_axis_tkeep", 16 * lanes, "z");
  declare(kOutLast, "m_axis_tlast", 1, "z");
  declare(kAwReady, "s_axil_awready", 1, "0");
  declare(kWReady, "s_axil_wready", 1, "0");
  declare(kBValid, "s_axil_bvalid", 1, "0");
  declare(kBResp, "s_axil_bresp", 2, "z");
  declare(kArReady, "s_axil_arready", 1, "0");
  declare(kRValid, "s_axil_rvalid", 1, "0");
  declare(kRData, "s_axil_rdata", 32, "z");
  declare(kRResp, "s_axil_rresp", 2, "z");
  file.leave_scope();
}

void ModelSignals::hold(Pin pin, Cycle from, Cycle to, std::string value) {
  changes_.emplace(from, std::pair(pin, std::move(value)));
  changes_.emplace(to + 1, std::pair(pin, wires_[pin].idle));
}

void ModelSignals::add(const Transfer& transfer, const Trace& trace) {
  add_input(transfer, trace);
  add_output(transfer, trace);
  for (std::size_t i = 0; i < trace.responses.size(); ++i) {
    add_response(transfer.stimulus.accesses[i], trace.responses[i]);
  }
}

void ModelSignals::add_input(const Transfer& transfer, const Trace& trace) {
  Cycle free = transfer.start;
  for (std::size_t beat = 0; beat < trace.accepted.size(); ++beat) {
    const Cycle offered = free + transfer.stimulus.gap(beat);
    const Cycle accepted = trace.accepted[beat];
    if (offered < accepted) hold(kInReady, offered, accepted - 1, "0");
    hold(kInReady, accepted, accepted, "1");
    free = accepted + 1;
  }
}

void ModelSignals::add_output(const Transfer& transfer, const Trace& trace) {
  auto pixel = trace.pixels.begin();
  for (std::size_t index = 0; index < trace.delivered.size(); ++index) {
    const OutputBeat& beat = trace.delivered[index];
    std::string data;
    std::string keep;
    for (unsigned lane = 0; lane < lanes_; ++lane) {
      const bool filled = (beat.lanes >> lane & 1U) != 0;
      keep.insert(0, 16, filled ? '1' : '0');
      if (!filled) {
        data.insert(0, 128, 'z');
        continue;
      }
      for (const Fixed component : *pixel++) data.insert(0, bits(component, 32));
    }
    const Cycle offered = beat.cycle - transfer.stimulus.stall(index);
    hold(kOutValid, offered, beat.cycle, "1");
    hold(kOutData, offered, beat.cycle, std::move(data));
    hold(kOutKeep, offered, beat.cycle, std::move(keep));
    hold(kOutLast, offered, beat.cycle, bits(beat.last, 1));
  }
}

void ModelSignals::add_response(const Access& access, const Response& response) {
  if (!response.accepted) return;
  hold(access.write ? kAwReady : kArReady, *response.accepted, *response.accepted, "1");
  if (access.write) hold(kWReady, *response.accepted, *response.accepted, "1");
  if (!response.answered) return;
  const Cycle offered = *response.answered - access.stall;
  hold(access.write ? kBValid : kRValid, offered, *response.answered, "1");
  hold(access.write ? kBResp : kRResp, offered, *response.answered, bits(response.status, 2));
  if (!access.write) hold(kRData, offered, *response.answered, bits(response.data, 32));
}

void ModelSignals::write(Cycle cycle) {
  while (!changes_.empty() && changes_.begin()->first <= cycle) {
    auto [pin, value] = std::move(changes_.extract(changes_.begin()).mapped());
    wires_[pin].value = std::move(value);
  }
  for (Wire& wire : wires_) {
    if (wire.value != wire.written) file_.set(wire.signal, wire.written = wire.value);
  }
}

}  // namespace glimu::waves
