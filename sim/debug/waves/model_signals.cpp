#include "waves/model_signals.hpp"

namespace glimu::waves {

std::string output_bits(const Port& port, const Outputs& pins, unsigned lanes, char unknown) {
  std::string text(port.width(lanes), unknown);
  if (port.role == Port::kPayload && (handshakes(pins) & only(port.channel)) == 0) return text;
  const auto bytes = port.in(pins, lanes);
  const bool is_data = port.offset == offsetof(Outputs, m_axis_tdata);
  for (std::size_t bit = 0; bit < text.size(); ++bit) {
    if (is_data && pins.m_axis_tkeep[bit / port.lane_bits] == 0) continue;
    text[text.size() - 1 - bit] = (bytes[bit / 8] >> bit % 8 & 1) != 0 ? '1' : '0';
  }
  return text;
}

ModelSignals::ModelSignals(WaveFile& file, const Description& unit)
    : file_(file), lanes_(unit.config.lanes), ports_(unit.bus_kind().outputs()) {
  file.enter_scope("model");
  for (const Port& port : ports_)
    wires_.push_back({file.declare(std::string(port.name), port.width(lanes_)), ""});
  file.leave_scope();
}

void ModelSignals::write(const Outputs* model) {
  for (std::size_t i = 0; i < wires_.size(); ++i) {
    std::string value = model != nullptr ? output_bits(ports_[i], *model, lanes_, 'z') : "z";
    if (value != wires_[i].written)
      file_.set(wires_[i].signal, wires_[i].written = std::move(value));
  }
}

}  // namespace glimu::waves
