#include <fmt/core.h>

#include <cctype>

#include "reports/reports.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::regress {
namespace {

constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2128; max-width: 64em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 1.8em; font-size: 1.2em } h3 { margin-bottom: .3em; font-size: 1em }
.good { color: #1a7f4b } .bad { color: #c42b3c }
.cards { display: flex; flex-wrap: wrap; gap: .8em }
.cards div { flex: 1; border: 1px solid #d8dce2; border-radius: 6px; padding: .6em 1em; white-space: nowrap }
.cards b { display: block; font-size: 1.5em }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .25em .7em .25em 0; border-bottom: 1px solid #e6e9ed }
.n { text-align: right; font-variant-numeric: tabular-nums }
pre { background: #f4f6f8; padding: .8em; overflow-x: auto; font-size: 12px; margin: .4em 0 }
meter { width: 9em } summary { cursor: pointer } a { margin-right: 1em } code { overflow-wrap: anywhere }
h3, td { overflow-wrap: anywhere } .facts th { width: 9em } .causes td:nth-child(2) { min-width: 40% }
.n { white-space: nowrap } .causes a { display: inline-block }
</style>
)";

std::string url_of(std::string_view path) {
  std::string url = "./";
  for (const unsigned char byte : path) {
    const bool plain = std::isalnum(byte) != 0 || byte == '/' || byte == '.' || byte == '-';
    url += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return url;
}

std::string cards(const Results& results) {
  std::string html = "<div class=cards>";
  const auto card = [&](const std::string& figure, std::string_view label) {
    html += fmt::format("<div><b>{}</b>{}</div>", figure, xml_escaped(label));
  };
  card(fmt::format("{} / {}", grouped(results.count("passed")), grouped(results.cases.size())),
       "cases passed");
  card(grouped(results.cycles()), "cycles");
  for (const auto& [name, kind] : results.coverage.kinds)
    card(percentage(kind), name + " coverage");
  return html + "</div>\n";
}

std::string failures(const Results& results) {
  std::string html;
  if (const std::size_t missing = results.count("missing"); missing != 0) {
    html += fmt::format(
        "<p class=bad>{} did not run: the run was cut short, or a shard is missing.</p>\n",
        counted(missing, "case"));
  }
  for (const Failure& failure : results.failures()) {
    const CaseResult& result = *failure.result;
    html += fmt::format(
        "<h3 id=case-{}>{} <span class=bad>{}</span>{}</h3>\n", result.index,
        xml_escaped(results.plan.name_of(result.index)), xml_escaped(result.status),
        failure.alike != 0 ? fmt::format(", and so did {} like it", grouped(failure.alike)) : "");
    for (const auto& [kind, path] : result.files)
      html += fmt::format("<a href=\"{}\">{}</a>", url_of(path), xml_escaped(kind));
    html += fmt::format("<pre>{}</pre>\nRerun: <code>{}</code>\n", xml_escaped(result.message),
                        xml_escaped(results.plan.rerun_command(result.index)));
  }
  return html.empty() ? "" : "<h2>Failures</h2>\n" + html;
}

std::string list_of(std::string_view title, const std::vector<std::string>& sentences) {
  if (sentences.empty()) return "";
  std::string html = fmt::format("<h2>{}</h2>\n<ul>\n", title);
  for (const std::string& sentence : sentences)
    html += fmt::format("<li>{}\n", xml_escaped(sentence));
  return html + "</ul>\n";
}

std::string coverage(const Results& results) {
  std::string html =
      "<h2>Coverage</h2>\n<table><tr><th>Group<th><th class=n>Hit<th class=n>Of<th "
      "class=n>Waived<th>Missed\n";
  for (const auto& [name, group] : results.coverage.groups) {
    std::string missed;
    for (const std::string& point : group.missed)
      missed += xml_escaped(point.substr(std::min(name.size() + 1, point.size()))) + "<br>";
    html += fmt::format(
        "<tr><td>{0}<td><meter value={1} max={2}></meter> {3}<td class=n>{1}<td class=n>{2}<td "
        "class=n>{4}<td>{5}\n",
        xml_escaped(name), group.hit, group.total(), percentage(group), group.waived,
        missed.empty() ? ""
                       : fmt::format("<details><summary>{}</summary>{}</details>",
                                     group.missed.size(), missed));
  }
  html += "</table>\n";
  if (results.plan.waivers.empty()) return html;
  html += "<h2>Waivers</h2>\n<table><tr><th>Pattern<th class=n>Points<th>Reason\n";
  for (std::size_t i = 0; i < results.plan.waivers.size(); ++i) {
    const Waiver& waiver = results.plan.waivers[i];
    html +=
        fmt::format("<tr><td><code>{}</code><td class=n>{}<td>{}\n", xml_escaped(waiver.pattern),
                    results.coverage.waiver_uses[i], xml_escaped(waiver.reason));
  }
  return html + "</table>\n";
}

std::string all_cases(const Results& results) {
  std::string html = fmt::format(
      "<h2>Cases</h2>\n<details><summary>All {}</summary>\n<table><tr><th>Case<th>Status"
      "<th class=n>Pixels<th class=n>Cycles<th class=n>Seconds\n",
      grouped(results.cases.size()));
  std::map<std::string, std::size_t> shown;  // by symptom
  for (const Failure& failure : results.failures())
    shown[failure.result->symptom] = failure.result->index;
  for (const CaseResult& result : results.cases) {
    std::string status = xml_escaped(result.status);
    if (!result.passed() && result.status != "missing")
      status =
          fmt::format("<a class=bad href=#case-{}>{}</a>",
                      results.plan.level.empty() ? result.index : shown[result.symptom], status);
    html += fmt::format("<tr><td>{}<td>{}<td class=n>{}<td class=n>{}<td class=n>{:.2f}\n",
                        xml_escaped(results.plan.name_of(result.index)), status,
                        grouped(result.pixels), grouped(result.cycles), result.seconds);
  }
  return html + "</table></details>\n";
}

}  // namespace

std::string html_report(const Results& results) {
  const std::string& level = results.plan.level;
  return fmt::format(
      "{0}<title>{1}</title>\n<h1>{1} <span class={2}</span></h1>\n{3}{4}{5}{6}{7}</html>\n", kHead,
      level.empty() ? "glimu regression" : "glimu verification at level " + xml_escaped(level),
      results.passed() ? "good>passed" : "bad>failed",
      cards(results) + list_of("Warnings", results.warnings) + html_of_causes(results) +
          html_of_plan(results),
      list_of("Not checked", results.not_checked()), failures(results),
      coverage(results) + html_of_sources(results), all_cases(results));
}

}  // namespace glimu::regress
