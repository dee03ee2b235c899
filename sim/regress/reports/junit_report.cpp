#include <fmt/core.h>

#include "reports/reports.hpp"
#include "support/quoting.hpp"

namespace glimu::regress {

std::string junit_report(const Results& results) {
  std::string cases;
  double seconds = 0;
  for (const CaseResult& result : results.cases) {
    seconds += result.seconds;
    cases += fmt::format(R"(  <testcase classname="{}" name="{}" time="{:.3f}")",
                         results.plan.seed_of(result.index) ? "random" : "directed",
                         xml_escaped(results.plan.name_of(result.index)), result.seconds);
    if (result.status == "skipped") {
      cases += fmt::format(">\n    <skipped message=\"{}\"/>\n  </testcase>\n",
                           xml_escaped(result.message));
      continue;
    }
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
  // The list of what was not checked is not a test case, so it goes in the suite's properties and
  // output, which CI systems show.
  std::string properties;
  std::string limits;
  const auto property = [&](std::string_view name, std::string_view value) {
    properties +=
        fmt::format("    <property name=\"{}\" value=\"{}\"/>\n", name, xml_escaped(value));
  };
  if (!results.plan.level.empty()) property("level", results.plan.level);
  property("timing", results.plan.timing);
  for (const std::string& warning : results.warnings) {
    property("warning", warning);
    limits += fmt::format("warning: {}\n", xml_escaped(warning));
  }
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
      results.failed() + results.count("missing") - failures, seconds, properties, cases, limits);
}

}  // namespace glimu::regress
