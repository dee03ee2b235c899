#include "cli/block_setup.hpp"

#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "cli/configuration.hpp"
#include "description/block_settings.hpp"
#include "kinds/block_unit.hpp"
#include "ports/block_roles.hpp"
#include "ports/proposal.hpp"
#include "support/json.hpp"
#include "support/text.hpp"
#include "support/workshop.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::cli {
namespace {

// TOML's strings have JSON's escapes.
std::string toml_line(std::string_view key, const Words& values) {
  Words quoted;
  for (const std::string& value : values) quoted.push_back(json_text(nlohmann::json(value)));
  if (values.empty()) return "";
  const std::string line = fmt::format("{} = [{}]\n", key, fmt::join(quoted, ", "));
  if (line.size() <= 100) return line;
  std::string text = fmt::format("{} = [\n ", key);
  for (const std::string& one : quoted)
    text +=
        fmt::format("{} {},", text.size() - text.rfind('\n') + one.size() > 98 ? "\n " : "", one);
  return text + "\n]\n";
}

std::string options_file(const Options& options, const ports::Proposal& proposal) {
  std::string text = "# Guessed from the ports' names. Check each line.\n";
  for (const std::string& sentence : proposal.advice) text += fmt::format("# {}\n", sentence);
  text += fmt::format("block = \"{}\"\ntop = {}\n", options.block,
                      json_text(nlohmann::json(proposal.top)));
  for (const auto& [option, key] : {std::pair{"", "sources"},
                                    {"-f", "file-list"},
                                    {"-F", "relative-file-list"},
                                    {"-I", "include"},
                                    {"-D", "define"}}) {
    Words values;
    for (const design::Design::Input& input : options.design.inputs) {
      if (input.option == option) values.push_back(input.value);
    }
    text += toml_line(key, values);
  }
  Words ties = options.design.ties;
  for (const std::string& tie : proposal.tie) {
    const std::string name = tie.substr(0, tie.find('=') + 1);
    if (std::ranges::none_of(ties,
                             [&](const std::string& given) { return given.starts_with(name); }))
      ties.push_back(tie);
  }
  return text + toml_line("parameter", options.design.parameters) +
         toml_line("port", proposal.port) + toml_line("tie", ties) + toml_line("set", proposal.set);
}

}  // namespace

Block block_asked_for(const Options& options) {
  Block block{static_cast<Block::Kind>(std::ranges::find(Block::kKindNames, options.block) -
                                       Block::kKindNames.begin())};
  for (const std::string& setting : options.settings) give_setting(block, setting);
  return block;
}

void measure_block(Options& options, unsigned timeout) {
  Setup& setup = options.resolver.asked;
  try {
    prepare_rtl(setup);
  } catch (const ports::Unassigned& error) {
    constexpr std::size_t kMostShown = 3;
    const std::vector<std::string_view> lines = split(error.what(), '\n');
    fmt::print(options.json ? stderr : stdout, "{}", options_file(options, error.proposal));
    std::fflush(stdout);
    throw InputError(
        "{}\nglimu: the ports need roles. Save the options above as core.toml, check them, and "
        "run: "
        "glimu verify --options core.toml",
        fmt::join(std::span(lines).first(std::min(lines.size(), kMostShown)), "\n"));
  }
  Block block = *setup.unit.block;
  ports::fit_to_ports(block, manifest_of(setup).wiring);
  setup.unit = describe(block);
  if (keys_to_measure(block).empty()) return;

  const SettingTexts measured = nlohmann::json::parse(in_child_process(
      "glimu: the probes of the core's settings did not end", timeout,
      [&] { return nlohmann::json(measure_settings(setup).block.measured).dump(); }));
  Block settled = with_settings(block, measured);
  ports::fit_to_ports(settled, manifest_of(setup).wiring);
  settled.given = block.given;
  settled.measured = measured;
  setup.unit = describe(settled);
}

}  // namespace glimu::cli
