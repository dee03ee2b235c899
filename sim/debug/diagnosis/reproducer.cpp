#include "diagnosis/reproducer.hpp"

#include <fmt/ranges.h>

#include "core/datapath.hpp"
#include "glimu/stage_registers.hpp"
#include "script/request_writer.hpp"

namespace glimu::debug {
namespace {

// The stages that are enabled for the last burst, in pipeline order.
std::string stages_on(const Steps& steps, const Config& config) {
  model::Datapath unit(config);
  std::uint32_t enables = 0;
  std::uint32_t filter = 0;
  for (const Step& step : steps) {
    if (const auto* poke = std::get_if<request::Poke>(&step.request)) unit.access(poke->access);
    if (std::holds_alternative<request::Reset>(step.request)) unit = model::Datapath(config);
    if (step.count() == 0) continue;
    enables = unit.peek(reg::kStageEnable).data;
    filter = reg::kConvolutionFilter.get(unit.peek(reg::kConvolution).data);
  }
  std::vector<std::string> names;
  for (unsigned index = 0; index < 3; ++index) {
    if (index == 1 && filter != 0) names.emplace_back("convolution");
    if (index == 2 && reg::kStageEnableMatrix.get(enables) != 0) names.emplace_back("matrix");
    if (contains(reg::kStageEnableScales.get(enables), index))
      names.push_back(fmt::format("scale {}", index));
    if (contains(reg::kStageEnableTables.get(enables), index))
      names.push_back(fmt::format("table {}", index));
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace

Reproducer write_script(const Steps& steps, const Setup& setup) {
  script::RequestWriter writer;
  for (const Step& step : steps) writer.add(step.bound());
  std::string head = writer.rule == IndexRule::kSpec ? "rules spec\n" : "rules man\n";
  if (setup.unit.name != "default") head += fmt::format("config {}\n", setup.unit.name);
  if (setup.unit.block) head.clear();
  if (setup.seed != 0) head += fmt::format("seed {}\n", setup.seed);
  return {head + '\n' + writer.text, writer.calls, writer.pixels,
          setup.unit.kind->has_stages() ? stages_on(steps, setup.unit.config) : ""};
}

}  // namespace glimu::debug
