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

// The names in the function that steps a model, if that only runs the three regions. Whatever else
// it does, such as sampling for a concurrent assertion, a long run would leave out.
constexpr std::string_view kSchedulerWords =
    "0 0U 0x64U 1 1U 31 CData IData VL_ATTR_UNUSED VL_UNLIKELY Vglimu_top__Syms VlTriggerVec "
    "Vglimu_top___024root___eval_act Vglimu_top___024root___eval_ico "
    "Vglimu_top___024root___eval_nba Vglimu_top___024root___eval_triggers__act "
    "Vglimu_top___024root___eval_triggers__ico __VactContinue __VactIterCount __VactTriggered "
    "__VicoContinue __VicoIterCount __VicoTriggered __VnbaContinue __VnbaIterCount "
    "__VnbaTriggered __VpreTriggered __restrict andNot any clear const false if set vlSelf "
    "vlSymsp while";

using Functions = std::map<std::string, std::string, std::less<>>;

// Their bodies, without indentation and without what only a debugging build has.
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
      *body += std::string(trimmed(line)) + '\n';
    }
  }
  return functions;
}

bool only_runs_regions(std::string_view scheduler) {
  const std::vector<std::string_view> known = split(kSchedulerWords, ' ');
  for (std::string_view line : split(scheduler, '\n')) {
    if (line.starts_with("VL_FATAL_MT(") && line.ends_with("region did not converge.\");"))
      continue;
    for (line = line.substr(0, line.find("//")); !line.empty();) {
      const std::string_view word = first_word(line);
      if (!word.empty() && std::ranges::count(known, word) == 0) return false;
      line.remove_prefix(std::max<std::size_t>(word.size(), 1));
    }
  }
  return !scheduler.empty();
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
  std::erase_if(triggers, [](char letter) { return letter == ' ' || letter == '\n'; });
  const std::size_t place = triggers.find(kOnlyTrigger);
  if (place == std::string::npos) return false;
  triggers.erase(place, kOnlyTrigger.size());
  const bool has_other_events =
      triggers.find("Triggered") != std::string::npos ||
      functions["Vglimu_top___024root___eval_triggers__ico"].find("at(1U)") != std::string::npos;
  const bool reads_clock = std::ranges::any_of(functions, [](const auto& function) {
    return function.second.find("aclk") != std::string::npos;
  });
  return !has_other_events && !reads_clock && !inputs_may_reach_output(functions) &&
         only_runs_regions(functions["Vglimu_top___024root___eval"]);
}

}  // namespace glimu::design
