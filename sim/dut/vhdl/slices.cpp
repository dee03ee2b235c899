#include "vhdl/slices.hpp"

#include "vhdl/units.hpp"

namespace glimu::vhdl {
namespace {

// The user's own sums are placed at their operators, and a slice's at its parenthesis.
bool is_slice(const Place& place, std::string_view text) {
  std::size_t at = 0;
  for (std::size_t line = 1; line < place.line; ++line) at = text.find('\n', at) + 1;
  at += place.column - 1;
  if (at >= text.size() || text[at] != '(') return false;
  const Units rest{std::string(text.substr(at, text.find(';', at) - at))};
  return rest.word(rest.find(1, {"to", "downto"})).ends_with("to");
}

bool may_overflow(const Module& module, const Gate& gate) {
  if ((gate.kind != "add" && gate.kind != "sub") || gate.outputs[0].width >= 31) return false;
  const Gate& first = module.driver(gate.inputs[0]);
  if (gate.kind == "sub" && first.kind.starts_with("const_"))
    return first.parameters.at(0) >> gate.outputs[0].width != 0;
  // Taking a constant away from the index is safe.
  const Gate& second = module.driver(gate.inputs[1]);
  return !second.kind.starts_with("const_") ||
         (gate.kind == "add") == (static_cast<std::int32_t>(second.parameters.at(0)) > 0);
}

}  // namespace

void check_slices(const Module& module, const std::map<std::string, std::string>& texts) {
  for (const Gate& gate : module.gates) {
    if (texts.contains(gate.place.file) && may_overflow(module, gate) &&
        is_slice(gate.place, texts.at(gate.place.file))) {
      refuse(gate.place,
             "GHDL gets this slice wrong; keep its index in a signal of type integer, without a "
             "range, or use shift_right");
    }
  }
}

}  // namespace glimu::vhdl
