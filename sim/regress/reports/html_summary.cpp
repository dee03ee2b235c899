// The parts of the HTML report that say what was run, and why cases failed.
#include <fmt/ranges.h>

#include <algorithm>

#include "reports/reports.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::regress {
namespace {

std::string seeds_of(const Plan& plan) {
  if (plan.seeds == 0) return "none";
  return fmt::format("{} to {}", plan.first_seed, plan.first_seed + (plan.seeds - 1));
}

std::string cases_of(const Plan& plan) {
  std::size_t scripts = 0;
  std::size_t seeds = 0;
  for (std::size_t index = 0; index < plan.cases(); ++index) {
    scripts += plan.is_script(index) ? 1 : 0;
    seeds += plan.seed_of(index) ? 1 : 0;
  }
  return fmt::format("{}, {} and {}", counted(scripts, plan.sets.empty() ? "script" : "script run"),
                     counted(plan.cases() - scripts - seeds, "generated case"),
                     counted(seeds, "seed"));
}

}  // namespace

std::string html_of_plan(const Results& results) {
  const Plan& plan = results.plan;
  std::string html = "<h2>What was run</h2>\n<table class=facts>\n";
  const auto row = [&](std::string_view name, std::string_view value) {
    html += fmt::format("<tr><th>{}<td>{}\n", name,
                        xml_escaped(value.empty() ? "not recorded" : value));
  };
  row("RTL", plan.design + (results.rtl.empty() ? "" : ", with the digest " + results.rtl));
  row("Configuration", plan.configs);
  row("Cases", cases_of(plan) + (plan.shards > 1 ? ", in " + counted(plan.shards, "shard") : ""));
  row("Seeds", seeds_of(plan));
  row("Timing", plan.timing);
  row("Options", plan.options.empty() ? "none" : trimmed(plan.options));
  row("Version", plan.version);
  if (!results.logs.empty()) html += "<tr><th>The RTL printed<td>";
  for (const std::string& log : results.logs)
    html += fmt::format("<a href=\"./{0}\">{0}</a>", xml_escaped(log));
  return html + "</table>\n";
}

std::string html_of_sources(const Results& results) {
  if (results.sources.empty()) return "";
  std::string html = fmt::format(
      "<h2>Sources</h2>\n<details><summary>{}</summary>\n<table><tr><th>File<th>SHA-256\n",
      counted(results.sources.size(), "file"));
  for (const auto& [path, digest] : results.sources)
    html += fmt::format("<tr><td>{}<td><code>{}</code>\n", xml_escaped(path), xml_escaped(digest));
  return html + "</table></details>\n";
}

std::string html_of_causes(const Results& results) {
  constexpr std::size_t kMostLinks = 8;
  struct Cause {
    std::size_t cases = 0;
    std::vector<std::string> links;
  };
  std::map<std::string, Cause> by_name;
  for (const auto& [result, alike] : results.failures()) {
    Cause& cause = by_name[result->cause.empty() ? result->status : result->cause];
    cause.cases += 1 + alike;
    if (cause.links.size() == kMostLinks) continue;
    cause.links.push_back(fmt::format("<a href=#case-{}>{}</a>", result->index,
                                      xml_escaped(results.plan.name_of(result->index))));
  }
  if (by_name.empty()) return "";
  std::vector<std::pair<std::string, Cause>> causes(by_name.begin(), by_name.end());
  std::ranges::stable_sort(causes, std::greater(),
                           [](const auto& one) { return one.second.cases; });
  std::string html =
      "<h2>Failures by cause</h2>\n<table class=causes><tr><th class=n>Cases<th>Cause<th>Such as\n";
  for (const auto& [name, cause] : causes) {
    html += fmt::format("<tr><td class=n>{}<td>{}<td>{}\n", grouped(cause.cases), xml_escaped(name),
                        fmt::join(cause.links, " "));
  }
  return html + "</table>\n";
}

}  // namespace glimu::regress
