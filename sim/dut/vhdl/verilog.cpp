#include "vhdl/verilog.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "adapter/file_names.hpp"
#include "support/encodings.hpp"
#include "support/text.hpp"

namespace glimu::vhdl {
namespace {

// The gates that are one expression, of their inputs {0}, {1} and so on.
const std::map<std::string_view, std::string_view> kExpressions{
    {"and", "{0} & {1}"},
    {"or", "{0} | {1}"},
    {"xor", "{0} ^ {1}"},
    {"nand", "~({0} & {1})"},
    {"nor", "~({0} | {1})"},
    {"xnor", "~({0} ^ {1})"},
    {"not", "~{0}"},
    {"red_and", "&{0}"},
    {"red_or", "|{0}"},
    {"red_xor", "^{0}"},
    {"neg", "-{0}"},
    {"abs", "$signed({0}) < 0 ? -{0} : {0}"},
    {"add", "{0} + {1}"},
    {"sub", "{0} - {1}"},
    {"umul", "{0} * {1}"},
    {"smul", "$signed({0}) * $signed({1})"},
    {"udiv", "{0} / {1}"},
    {"sdiv", "$signed({0}) / $signed({1})"},
    {"umod", "{0} % {1}"},
    {"srem", "$signed({0}) % $signed({1})"},
    {"smod",
     "$signed({0}) % $signed({1}) + ($signed({0}) % $signed({1}) != 0 && "
     "($signed({0}) < 0) != ($signed({1}) < 0) ? $signed({1}) : 1'sb0)"},
    {"umin", "{0} < {1} ? {0} : {1}"},
    {"umax", "{0} > {1} ? {0} : {1}"},
    {"smin", "$signed({0}) < $signed({1}) ? {0} : {1}"},
    {"smax", "$signed({0}) > $signed({1}) ? {0} : {1}"},
    {"lsl", "{0} << {1}"},
    {"lsr", "{0} >> {1}"},
    {"asr", "$signed({0}) >>> {1}"},
    {"rol", "{0} << {1} % $bits({0}) | {0} >> $bits({0}) - {1} % $bits({0})"},
    {"ror", "{0} >> {1} % $bits({0}) | {0} << $bits({0}) - {1} % $bits({0})"},
    {"eq", "{0} == {1}"},
    {"ne", "{0} != {1}"},
    {"ult", "{0} < {1}"},
    {"ule", "{0} <= {1}"},
    {"ugt", "{0} > {1}"},
    {"uge", "{0} >= {1}"},
    {"slt", "$signed({0}) < $signed({1})"},
    {"sle", "$signed({0}) <= $signed({1})"},
    {"sgt", "$signed({0}) > $signed({1})"},
    {"sge", "$signed({0}) >= $signed({1})"},
    {"mux2", "{0} ? {2} : {1}"},
    {"mux4", "{0}[1] ? ({0}[0] ? {4} : {3}) : ({0}[0] ? {2} : {1})"},
    {"utrunc", "{0}"},
    {"strunc", "{0}"},
    {"uextend", "{0}"},
    {"sextend", "$signed({0})"},
    {"signal", "{0}"},
    {"isignal", "{0}"},
    {"output", "{0}"},
    {"port", "{0}"},
    {"nop", "{0}"},
    {"enable", "{0}"},
    {"posedge", "1'b1"},  // see restore_registers
    {"negedge", "1'b1"},
};

// Bit 0 comes first.
std::string bits_of_constant(const Gate& gate) {
  std::string bits(gate.outputs[0].width, 'x');
  if (gate.kind == "const_X" || gate.kind == "const_Z") return bits;
  const bool has_unknowns = gate.kind == "const_UL32" || gate.kind == "const_log";
  const auto bit = [&](std::size_t word, std::size_t index) {
    if (word < gate.parameters.size()) return (gate.parameters[word] >> index % 32 & 1) != 0;
    return gate.kind == "const_SB32" && gate.parameters[0] >> 31 != 0;
  };
  for (std::size_t i = 0; i < bits.size(); ++i) {
    const std::size_t word = i / 32 * (has_unknowns ? 2 : 1);
    if (!has_unknowns || !bit(word + 1, i)) bits[i] = bit(word, i) ? '1' : '0';
  }
  return bits;
}

// In pieces, since Verilator limits the width of a number.
std::string literal(std::string_view bits) {
  constexpr std::size_t kPiece = 1024;
  const std::string text(bits.rbegin(), bits.rend());
  std::vector<std::string> pieces;
  for (std::size_t at = 0; at < text.size(); at += kPiece)
    pieces.push_back(
        fmt::format("{}'b{}", std::min(kPiece, text.size() - at), text.substr(at, kPiece)));
  return fmt::format("{{{}}}", fmt::join(pieces, ",\n"));
}

std::string as_format(std::string_view message) {
  std::string text;
  for (const char letter : as_utf8(message))
    (text += letter == '%' ? "%" : letter == '"' || letter == '\\' ? "\\" : "") += letter;
  return text;
}

std::string range_of(std::size_t width) { return fmt::format("[{}:0] ", width - 1); }

class ModuleWriter {
 public:
  ModuleWriter(const Module& module, const std::vector<Module>& all, const std::string& suffix,
               const CheckFinder& check_at)
      : module_(module), all_(all), suffix_(suffix), check_at_(check_at) {}

  std::string text(const std::string& name) {
    std::vector<std::string> ports;
    for (const auto* side : {&module_.inputs, &module_.outputs}) {
      for (const Module::Port& port : *side) {
        taken_.insert(identifier(port.name));
        if (side == &module_.inputs) names_[port.net.id] = identifier(port.name);
        if (port.width == 0) continue;
        ports.push_back(fmt::format("{} wire {}{}", side == &module_.inputs ? "input" : "output",
                                    range_of(port.width), identifier(port.name)));
      }
    }
    text_ = fmt::format("module {}(\n{});\n", identifier(name), fmt::join(ports, ",\n"));
    for (const Gate& gate : module_.gates) declare(gate);
    for (const Module::Port& port : module_.outputs) {
      if (port.width != 0) put("assign {} = {};", identifier(port.name), of(port.net));
    }
    for (const Gate& gate : module_.gates) {
      if (!gate.place.file.empty()) place_ = gate.place;
      write(gate);
    }
    return text_ + "endmodule\n";
  }

 private:
  template <typename... Values>
  void put(fmt::format_string<Values...> format, Values&&... values) {
    text_ += line_directive(place_) + fmt::format(format, std::forward<Values>(values)...) + '\n';
  }

  // `\lanes.%1.\count` becomes lanes_1_count. GHDL numbers processes in the same way.
  std::string name_for(const Gate& gate) {
    std::string name;
    for (const std::string_view part : split(gate.name, '.')) {
      if (part.starts_with('\\') || (!name.empty() && !part.empty()))
        (name += name.empty() ? "" : "_") += part.substr(1);
    }
    // Verilator leaves names that start with an underscore out of waves.
    if (name.empty()) name = fmt::format("_g{}", taken_.size());
    while (!taken_.insert(identifier(name)).second) name += '_';
    return identifier(name);
  }

  void declare(const Gate& gate) {
    const bool is_link = gate.kind.starts_with("mem");  // its first output only chains the ports
    const bool is_variable =
        gate.kind.ends_with("dff") || gate.kind == "pmux" || gate.kind == "mem_rd_sync";
    for (std::size_t i = is_link ? 1 : 0; i < gate.outputs.size(); ++i) {
      const Net net = gate.outputs[i];
      if (net.width == 0) continue;
      names_[net.id] = gate.kind.ends_with("signal") ? name_for(gate) : fmt::format("_{}", net.id);
      put("{} {}{};", is_variable ? "reg" : "wire", range_of(net.width), names_[net.id]);
    }
    if (is_link && gate.kind.starts_with("mem_")) next_ports_[gate.inputs.at(0).id] = &gate;
  }

  [[nodiscard]] std::string of(Net net) const {
    return net.id == 0 ? "'x" : net.width == 0 ? "1'b0" : names_.at(net.id);
  }

  [[nodiscard]] std::string constant(Net net) const {
    const Gate& gate = module_.driver(net);
    if (gate.kind.starts_with("const_")) return bits_of_constant(gate);
    if (gate.kind == "isignal") return constant(gate.inputs[1]);
    if (gate.kind == "extract")
      return constant(gate.inputs[0]).substr(gate.parameters[0], net.width);
    if (!gate.kind.starts_with("concat")) refuse(place_, "an initial value is not constant");
    std::string bits;
    for (const Net part : gate.inputs) bits.insert(0, constant(part));
    return bits;
  }

  [[nodiscard]] std::string edge(Net clock) const {
    const Gate& gate = module_.driver(clock);
    if (!gate.kind.ends_with("edge")) refuse(place_, "GHDL has found no clock for this");
    return gate.kind + ' ' + of(gate.inputs[0]);
  }

  [[nodiscard]] std::string expression(const Gate& gate) const {
    const std::vector<Net>& in = gate.inputs;
    if (gate.kind.starts_with("const_")) return literal(bits_of_constant(gate));
    if (gate.kind == "isignal" && in[0].id == 0) return of(in[1]);
    if (gate.kind == "red_and" && in[0].width == 0) return "1'b1";
    if (gate.kind == "extract")
      return fmt::format("{}[{} +: {}]", of(in[0]), gate.parameters[0], gate.outputs[0].width);
    std::vector<std::string> inputs;
    for (const Net net : in) {
      if (net.width != 0 || !gate.kind.starts_with("concat")) inputs.push_back(of(net));
    }
    if (gate.kind.starts_with("concat")) return fmt::format("{{{}}}", fmt::join(inputs, ",\n"));
    if (gate.kind == "tri" || gate.kind == "resolver" || gate.kind.ends_with("inout"))
      refuse(place_, "glimu can't simulate an inout port or a tri-state signal in VHDL");
    if (gate.kind == "mdff" || gate.kind == "midff")
      refuse(place_, "glimu can't simulate a register that has two clocks");
    if (!kExpressions.contains(gate.kind))
      refuse(place_, fmt::format("glimu can't simulate GHDL's gate '{}'", gate.kind));
    inputs.resize(5);
    return fmt::format(fmt::runtime(kExpressions.at(gate.kind)), inputs[0], inputs[1], inputs[2],
                       inputs[3], inputs[4]);
  }

  void write(const Gate& gate) {
    const std::string& kind = gate.kind;
    if (kind.starts_with('\\')) return write_instance(gate);
    if (kind == "assert") return write_assertion(gate);
    if (kind.starts_with("memory")) return write_memory(gate);
    if (kind == "mem_rd" || kind.ends_with("_sync") || kind == "assume" || kind.ends_with("cover"))
      return;
    if (gate.outputs.empty()) refuse(place_, "glimu can't simulate GHDL's gate '" + kind + "'");
    if (gate.outputs[0].width == 0) return;
    if (kind == "pmux") return write_case(gate);
    if (kind == "dff" || kind == "idff" || kind.ends_with("adff")) return write_register(gate);
    put("assign {} = {};", of(gate.outputs[0]), expression(gate));
  }

  void write_register(const Gate& gate) {
    const std::vector<Net>& in = gate.inputs;
    const std::string output = of(gate.outputs[0]);
    if (gate.kind.starts_with('i')) put("initial {} = {};", output, literal(constant(in.back())));
    if (!gate.kind.ends_with("adff"))
      return put("always @({}) {} <= {};", edge(in[0]), output, of(in[1]));
    put("always @({0} or posedge {1}) if ({1}) {2} <= {3}; else {2} <= {4};", edge(in[0]),
        of(in[2]), output, of(in[3]), of(in[1]));
  }

  // Its inputs are a one-hot selector, the default, and the choices from bit 0 up.
  void write_case(const Gate& gate) {
    const std::vector<Net>& in = gate.inputs;
    put("always @* begin {} = {};", of(gate.outputs[0]), of(in[1]));
    for (std::size_t i = 2; i < in.size(); ++i)
      put("if ({}[{}]) {} = {};", of(in[0]), i - 2, of(gate.outputs[0]), of(in[i]));
    put("end");
  }

  void write_instance(const Gate& gate) {
    const auto inner = std::ranges::find(all_, gate.kind.substr(1), &Module::name);
    if (inner == all_.end() || !inner->is_bound) {
      refuse(place_, fmt::format("the VHDL sources have no entity for the component {}",
                                 gate.kind.substr(1)));
    }
    std::vector<std::string> pins;
    for (const auto& [ports, nets] :
         {std::tie(inner->inputs, gate.inputs), std::tie(inner->outputs, gate.outputs)}) {
      for (std::size_t i = 0; i < ports.size(); ++i) {
        if (ports[i].width != 0)
          pins.push_back(fmt::format(".{}({})", identifier(ports[i].name), of(nets.at(i))));
      }
    }
    put("{}{}({});", identifier(inner->name + suffix_), name_for(gate), fmt::join(pins, ",\n"));
  }

  // GHDL delays a clocked assertion by a register. Without it, the check is at its own edge, and so
  // is ignored at the first edge of a reset, as one in Verilog is.
  void write_assertion(const Gate& gate) {
    const Check* check = check_at_(place_);
    if (check != nullptr && !check->is_error) return;
    const Gate& delay = module_.driver(gate.inputs[0]);
    const bool is_clocked = delay.kind == "idff" || delay.kind == "iadff";
    put("always @({}) if (!{}{}) $error(\"{}\");", is_clocked ? edge(delay.inputs[0]) : "*",
        of(is_clocked ? delay.inputs[1] : gate.inputs[0]),
        delay.kind == "iadff" ? " && !" + of(delay.inputs[2]) : "",
        as_format(check != nullptr ? check->message : "assertion violation"));
  }

  void write_contents(const std::string& name, std::string_view bits, std::size_t width) {
    const auto word = [&](std::size_t index) { return bits.substr(index * width, width); };
    for (std::size_t first = 0, end = 0; first < bits.size() / width; first = end) {
      while (end < bits.size() / width && word(end) == word(first)) ++end;
      if (word(first).find_first_not_of('x') == std::string_view::npos) continue;
      if (end == first + 1) {
        put("initial {}[{}] = {};", name, first, literal(word(first)));
      } else {
        put("initial for (int _i = {}; _i < {}; ++_i) {}[_i] = {};", first, end, name,
            literal(word(first)));
      }
    }
  }

  // The ports are chained in the order in which they act: a read sees the writes before it, as it
  // does in a variable, and the last write wins.
  void write_memory(const Gate& memory) {
    std::vector<const Gate*> ports, writes;
    for (Net link = memory.outputs[0]; next_ports_.contains(link.id);
         link = ports.back()->outputs[0])
      ports.push_back(next_ports_.at(link.id));
    if (ports.empty()) return;
    const auto width_of = [](const Gate* port) {
      return (port->kind == "mem_wr_sync" ? port->inputs : port->outputs).back().width;
    };
    const std::size_t width = width_of(ports[0]);
    if (width == 0) return;
    const std::string name = name_for(memory);
    put("reg {}{}[0:{}];", range_of(width), name, memory.outputs[0].width / width - 1);
    if (memory.kind == "memory_init") write_contents(name, constant(memory.inputs[1]), width);
    std::map<std::string, std::string> clocked;
    for (const Gate* port : ports) {
      const std::vector<Net>& in = port->inputs;
      if (width_of(port) != width) refuse(place_, "the ports of this RAM differ in width");
      std::string word = fmt::format("{}[{}]", name, of(in[1]));
      if (port->kind == "mem_wr_sync") {
        clocked[edge(in[2])] += fmt::format("if ({}) {} <= {};\n", of(in[3]), word, of(in[4]));
        writes.push_back(port);
        continue;
      }
      for (const Gate* write : writes) {
        const std::vector<Net>& other = write->inputs;
        if (port->kind == "mem_rd_sync" && edge(other[2]) != edge(in[2])) continue;
        word = fmt::format("{} && {} == {} ? {} : {}", of(other[3]), of(other[1]), of(in[1]),
                           of(other[4]), word);
      }
      if (port->kind == "mem_rd") {
        put("assign {} = {};", of(port->outputs[1]), word);
      } else {
        put("always @({}) if ({}) {} <= {};", edge(in[2]), of(in[3]), of(port->outputs[1]), word);
      }
    }
    for (const auto& [clock, statements] : clocked)
      put("always @({}) begin {} end", clock, statements);
  }

  const Module& module_;
  const std::vector<Module>& all_;
  const std::string& suffix_;
  const CheckFinder& check_at_;
  std::map<std::size_t, std::string> names_;
  std::set<std::string> taken_;
  std::map<std::size_t, const Gate*> next_ports_;
  Place place_;
  std::string text_;
};

}  // namespace

std::string identifier(std::string_view name) {
  std::string text = "\\";
  for (const char letter : name) {
    if (letter != '\\') text += in_word(letter) || letter == '$' ? letter : '_';
  }
  return text + ' ';
}

std::string line_directive(const Place& place) {
  if (place.file.empty()) return "";
  return fmt::format("`line {} \"{}\" 0\n", place.line, with_stand_ins(place.file));
}

std::string as_verilog(const std::vector<Module>& modules, const std::string& top,
                       const std::string& suffix, const CheckFinder& check_at) {
  std::string text;
  for (const Module& module : modules) {
    if (!module.is_bound) continue;
    text += ModuleWriter(module, modules, suffix, check_at)
                .text(&module == modules.data() ? top : module.name + suffix);
  }
  return text;
}

}  // namespace glimu::vhdl
