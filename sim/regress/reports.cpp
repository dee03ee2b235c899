#include "regress/reports.hpp"

#include <fmt/ranges.h>

#include <set>

#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::regress {

std::string percentage(const CoverageGroup& group) {
  if (group.missed.empty()) return "100%";
  const std::size_t tenths = 1000 * group.hit / group.total();
  return fmt::format("{}.{}%", tenths / 10, tenths % 10);
}

std::string junit_report(const Results& results) {
  std::string cases;
  double seconds = 0;
  for (const CaseResult& result : results.cases) {
    seconds += result.seconds;
    cases += fmt::format(R"(  <testcase classname="{}" name="{}" time="{:.3f}")",
                         results.plan.seed_of(result.index) ? "random" : "directed",
                         xml_escaped(results.plan.name_of(result.index)), result.seconds);
    cases +=
        result.passed()
            ? "/>\n"
            : fmt::format(
                  ">\n    <{0} type=\"{1}\" message=\"{2}\">{3}\nrerun: {4}</{0}>\n  </testcase>\n",
                  result.status == "failed" ? "failure" : "error", xml_escaped(result.status),
                  xml_escaped(result.message.substr(0, result.message.find('\n'))),
                  xml_escaped(result.message),
                  xml_escaped(results.plan.rerun_command(result.index)));
  }
  const std::size_t gaps = results.lacks_coverage() ? 1 : 0;
  if (gaps != 0) {
    cases +=
        "  <testcase classname=\"coverage\" name=\"coverage\">\n"
        "    <failure message=\"some points were neither hit nor waived\"/>\n  </testcase>\n";
  }
  // What was not checked is no test, but CI systems show a suite's properties and its output.
  std::string properties;
  std::string limits;
  const auto property = [&](std::string_view name, std::string_view value) {
    properties +=
        fmt::format("    <property name=\"{}\" value=\"{}\"/>\n", name, xml_escaped(value));
  };
  if (!results.plan.level.empty()) property("level", results.plan.level);
  property("timing", results.plan.timing);
  for (const std::string& sentence : results.not_checked()) {
    property("not_checked", sentence);
    limits += fmt::format("not checked: {}\n", xml_escaped(sentence));
  }
  const std::size_t failures = results.count("failed");
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"glimu\" tests=\"{}\" failures=\"{}\" errors=\"{}\" time=\"{:.3f}\">\n"
      "  <properties>\n{}  </properties>\n{}  "
      "<system-out>{}</system-out>\n</testsuite>\n</testsuites>\n",
      results.cases.size() + gaps, failures + gaps,
      results.cases.size() - results.count("passed") - failures, seconds, properties, cases,
      limits);
}

std::string text_report(const Results& results) {
  std::string text;
  // A regression has told of each failure as it came.
  for (const auto& [result, alike] :
       results.plan.level.empty() ? std::vector<Failure>() : results.failures()) {
    text += fmt::format("{} {}{}:\n{}\n", results.plan.name_of(result->index), result->status,
                        alike != 0 ? fmt::format(", and so did {} like it", grouped(alike)) : "",
                        trimmed(result->message));
    if (!result->is_shrunk())
      text +=
          fmt::format("  reproduce  {}\n", results.plan.run_command(results.reproducer(*result)));
    text += '\n';
  }
  text = printable(text) + fmt::format("timing: {}\n", results.plan.timing);
  for (const auto& [name, kind] : results.coverage.kinds) {
    text +=
        fmt::format("{} coverage: {} of {} ({}){}\n", name, grouped(kind.hit),
                    grouped(kind.total()), percentage(kind),
                    kind.waived != 0 ? fmt::format(", and {} waived", grouped(kind.waived)) : "");
  }
  if (results.lacks_coverage())
    text += fmt::format("required, but not full: {} coverage\n",
                        fmt::join(results.plan.required_coverage, " or "));

  std::set<std::size_t> unfinished;
  for (const CaseResult& result : results.cases) {
    if (result.status == "missing") unfinished.insert(result.index % results.plan.shards);
  }
  const std::size_t missing = results.count("missing");
  if (results.plan.shards > 1 && missing != 0) {
    text += fmt::format("missing or unfinished shards: {}\n", fmt::join(unfinished, ", "));
  }
  for (const std::string& sentence : results.not_checked())
    text += fmt::format("not checked: {}\n", printable(sentence));
  return text +
         fmt::format("{}{}: {} of {} passed, {} failed{}; {}\n",
                     results.passed() ? "PASSED" : "FAILED",
                     results.plan.level.empty() ? "" : " at level " + printable(results.plan.level),
                     grouped(results.count("passed")), counted(results.cases.size(), "case"),
                     grouped(results.cases.size() - results.count("passed") - missing),
                     missing != 0 ? fmt::format(", {} not run", grouped(missing)) : "",
                     counted(results.cycles(), "cycle"));
}

}  // namespace glimu::regress
