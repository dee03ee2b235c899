#include "vhdl/registers.hpp"

#include <algorithm>
#include <set>

namespace glimu::vhdl {
namespace {

bool is_edge(const Gate& gate) { return gate.kind == "posedge" || gate.kind == "negedge"; }
bool is_signal(const Gate& gate) { return gate.kind == "signal" || gate.kind == "isignal"; }

// Whether a gate looks at an input only at the edge of its clock.
bool is_sampled(const Gate& gate, std::size_t input) {
  return gate.kind.ends_with("dff") ? input <= 1 : gate.kind.ends_with("_sync");
}

class Restorer {
 public:
  explicit Restorer(Module& module) : module_(module) {
    if (!module.drivers.empty()) last_id_ = module.drivers.rbegin()->first;
    for (const Module::Port& port : module.inputs) last_id_ = std::max(last_id_, port.net.id);
  }

  void restore() {
    trace_edges();
    for (Module::Port& port : module_.outputs) {
      if (edges_.contains(port.net.id)) make_signal(port.net);
    }
    trace_edges();
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
    for (std::size_t i = 0, count = module_.gates.size(); i < count; ++i) {
      const Gate gate = module_.gates[i];
      if (!is_signal(gate)) continue;
      const Net input = registered(gate.inputs.at(0), gate, 0);
      module_.gates[i].inputs[0] = input;
    }
    for (const Gate& gate : module_.gates) {
      for (std::size_t i = 0; i < gate.inputs.size(); ++i) {
        if (edges_.contains(gate.inputs[i].id) && !is_sampled(gate, i) && !passes_on(gate))
          give_up(gate.inputs[i]);
      }
    }
  }

 private:
  static bool passes_on(const Gate& gate) {
    return !is_signal(gate) && !is_edge(gate) && !gate.outputs.empty() &&
           !gate.kind.ends_with("dff") && !gate.kind.ends_with("_sync") &&
           !gate.kind.starts_with('\\');
  }

  [[noreturn]] void give_up(Net net) const {
    refuse(module_.driver(edges_.at(net.id)).place,
           "GHDL makes no register for something that is assigned at this clock edge; if its index "
           "varies, assign it in a loop over the indices");
  }

  void trace_edges() {
    edges_.clear();
    std::map<std::size_t, std::vector<const Gate*>> readers;
    std::vector<Net> waiting;
    for (const Gate& gate : module_.gates) {
      for (const Net net : gate.inputs) readers[net.id].push_back(&gate);
      if (!is_edge(gate)) continue;
      edges_[gate.outputs[0].id] = gate.outputs[0];
      waiting.push_back(gate.outputs[0]);
    }
    while (!waiting.empty()) {
      const Net net = waiting.back();
      waiting.pop_back();
      for (const Gate* gate : readers[net.id]) {
        if (passes_on(*gate) && edges_.emplace(gate->outputs.back().id, edges_[net.id]).second)
          waiting.push_back(gate->outputs.back());
      }
    }
  }

  Net add(std::string kind, const Place& place, std::vector<Net> inputs, std::size_t width,
          std::vector<std::uint32_t> parameters = {}) {
    const Net output{++last_id_, width};
    module_.add({std::move(kind), "", place, std::move(parameters), std::move(inputs), {output}});
    return output;
  }

  // GHDL has dropped the signal that an output port is, and joined its readers to its driver.
  void make_signal(const Net net) {
    const Net signal = add("signal", module_.driver(net).place, {}, net.width);
    const auto is_it = [&](Net other) { return other.id == net.id; };
    for (Gate& gate : module_.gates) std::ranges::replace_if(gate.inputs, is_it, signal);
    for (Module::Port& port : module_.outputs) port.net = is_it(port.net) ? signal : port.net;
    module_.gates.back().inputs = {net};
  }

  [[nodiscard]] bool is_low_between_edges(Net net) const {
    const Gate& gate = module_.driver(net);
    return is_edge(gate) || (gate.kind == "and" && edges_.contains(net.id) &&
                             std::ranges::any_of(gate.inputs, [&](Net input) {
                               return is_low_between_edges(input);
                             }));
  }

  // Whether, between edges, some bits of a net are just the signal's bits from `offset` on.
  [[nodiscard]] bool holds(Net net, std::size_t low, std::size_t count, Net signal,
                           std::size_t offset) const {
    if (net.id == signal.id) return low == offset;
    const Gate& gate = module_.driver(net);
    const auto through = [&](Net input) { return holds(input, low, count, signal, offset); };
    if (gate.kind == "extract")
      return holds(gate.inputs[0], low + gate.parameters[0], count, signal, offset);
    if (gate.kind == "mux2" && is_low_between_edges(gate.inputs[0])) return through(gate.inputs[1]);
    if (gate.kind == "mux2") return through(gate.inputs[1]) && through(gate.inputs[2]);
    if (!gate.kind.starts_with("concat")) return false;
    std::size_t end = net.width;
    return std::ranges::all_of(gate.inputs, [&](Net part) {
      end -= part.width;
      const std::size_t from = std::max(low, end), to = std::min(low + count, end + part.width);
      return from >= to || holds(part, from - end, to - from, signal, offset + from - low);
    });
  }

  // What is to drive a signal's bits from `offset` on, in place of a net.
  Net registered(Net net, const Gate& signal, std::size_t offset) {
    if (!edges_.contains(net.id)) return net;
    const Gate gate = module_.driver(net);
    const auto is_held = [&](Net next) {
      return edges_.contains(next.id) && holds(next, 0, next.width, signal.outputs[0], offset);
    };
    const auto flip_flop = [&](const std::string& kind, std::vector<Net> inputs) {
      inputs.insert(inputs.begin(), edges_.at(net.id));
      if (signal.kind == "signal") return add(kind, gate.place, inputs, net.width);
      inputs.push_back(
          add("extract", {}, {signal.inputs[1]}, net.width, {static_cast<std::uint32_t>(offset)}));
      return add('i' + kind, gate.place, inputs, net.width);
    };
    if (gate.kind.starts_with("concat")) {
      std::vector<Net> parts = gate.inputs;
      if (is_held(net) && has_one_clock(net)) return flip_flop("dff", {net});
      for (auto part = parts.rbegin(); part != parts.rend(); offset += part++->width)
        *part = registered(*part, signal, offset);
      return add("concatn", gate.place, parts, net.width);
    }
    if (!has_one_clock(net)) give_up(net);
    if (is_held(net)) return flip_flop("dff", {net});
    if (gate.kind == "mux2" && is_held(gate.inputs[1]))
      return flip_flop("adff", {gate.inputs[1], gate.inputs[0], gate.inputs[2]});
    give_up(net);
  }

  [[nodiscard]] bool has_one_clock(Net net) const {
    std::set<std::pair<std::string, std::size_t>> clocks;
    std::set<std::size_t> seen;
    for (std::vector<Net> waiting{net}; !waiting.empty();) {
      const Net next = waiting.back();
      waiting.pop_back();
      if (!edges_.contains(next.id) || !seen.insert(next.id).second) continue;
      const Gate& gate = module_.driver(next);
      if (is_edge(gate)) clocks.emplace(gate.kind, gate.inputs[0].id);
      waiting.insert(waiting.end(), gate.inputs.begin(), gate.inputs.end());
    }
    return clocks.size() == 1;
  }

  Module& module_;
  std::size_t last_id_ = 0;
  std::map<std::size_t, Net> edges_;  // the nets that depend on an edge, with that edge
};

}  // namespace

void restore_registers(Module& module) { Restorer(module).restore(); }

}  // namespace glimu::vhdl
