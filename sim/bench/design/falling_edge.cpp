#include "design/falling_edge.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/pins.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

constexpr std::string_view kPrefix = "Vglimu_top_";
constexpr std::string_view kOnlyTrigger =
    "vlSelf->__VactTriggered.at(0U)=((IData)(vlSelf->aclk)&(~(IData)(vlSelf->__Vtrigrprev__TOP__"
    "aclk)));"
    "vlSelf->__Vtrigrprev__TOP__aclk=vlSelf->aclk;";

using Functions = std::map<std::string, std::string, std::less<>>;

// Their bodies, without white space and without what only a debugging build has.
Functions functions_in(std::string_view code) {
  Functions functions;
  std::string* body = nullptr;
  bool debugging = false;
  for (const std::string_view line : split(code, '\n')) {
    if (line.starts_with('#')) {
      debugging = line.starts_with("#ifdef VL_DEBUG");
    } else if (debugging || line.find("VL_DEBUG_IF") != std::string_view::npos) {
      continue;
    } else if (!line.starts_with(' ') && line.ends_with('{') &&
               line.find(kPrefix) != std::string_view::npos) {
      body = &functions[std::string(first_word(line.substr(line.find(kPrefix))))];
    } else if (line.starts_with(' ') && body != nullptr) {
      std::ranges::copy_if(line, std::back_inserter(*body),
                           [](char letter) { return letter != ' '; });
    }
  }
  return functions;
}

// A narrow signal is read as (IData)(vlSelf->name). Any other mention may be a write.
bool may_write_output(std::string_view body) {
  return std::ranges::any_of(kPipelineOutputPorts, [&](const Port& port) {
    for (std::size_t at = body.find(port.name); at != std::string_view::npos;
         at = body.find(port.name, at + 1)) {
      const bool is_whole =
          (at == 0 || !in_word(body[at - 1])) && first_word(body.substr(at)) == port.name;
      if (is_whole && !body.substr(0, at).ends_with("(IData)(vlSelf->")) return true;
    }
    return false;
  });
}

// Follows the calls from the logic that the inputs wake.
bool inputs_may_reach_output(const Functions& functions) {
  std::vector<std::string_view> waiting{"Vglimu_top___024root___eval_ico"};
  std::set<std::string_view> seen;
  while (!waiting.empty()) {
    const auto function = functions.find(waiting.back());
    waiting.pop_back();
    if (function == functions.end() || may_write_output(function->second)) return true;
    const std::string_view body = function->second;
    for (std::size_t at = body.find(kPrefix); at != std::string_view::npos;
         at = body.find(kPrefix, at + 1)) {
      const std::string_view name = first_word(body.substr(at));
      if (body.substr(at + name.size()).starts_with('(') && seen.insert(name).second)
        waiting.push_back(name);
    }
  }
  return false;
}

}  // namespace

bool falling_edge_is_idle(std::string_view code) {
  Functions functions = functions_in(code);
  std::string& triggers = functions["Vglimu_top___024root___eval_triggers__act"];
  const std::size_t place = triggers.find(kOnlyTrigger);
  if (place == std::string::npos) return false;
  triggers.erase(place, kOnlyTrigger.size());
  const bool has_other_events =
      triggers.find("Triggered") != std::string::npos ||
      functions["Vglimu_top___024root___eval_triggers__ico"].find("at(1U)") != std::string::npos;
  const bool reads_clock = std::ranges::any_of(functions, [](const auto& function) {
    return function.second.find("aclk") != std::string::npos;
  });
  return !has_other_events && !reads_clock && !inputs_may_reach_output(functions);
}

}  // namespace glimu::design
