#include <fmt/ranges.h>

#include <set>

#include "reports/reports.hpp"
#include "sources/reader.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::regress {

std::string percentage(const CoverageGroup& group) {
  if (group.missed.empty()) return "100%";
  const std::size_t tenths = 1000 * group.hit / group.total();
  return fmt::format("{}.{}%", tenths / 10, tenths % 10);
}

std::string text_report(const Results& results) {
  std::string text;
  // A regression has already printed each failure as it happened.
  for (const auto& [result, alike] :
       results.plan.level.empty() ? std::vector<Failure>() : results.failures()) {
    text += fmt::format("{} {}{}:\n{}\n", results.plan.name_of(result->index), result->status,
                        alike != 0 ? fmt::format(", and so did {} like it", grouped(alike)) : "",
                        trimmed(result->message));
    if (!result->is_shrunk())
      text += fmt::format("  reproduce  {}\n",
                          results.plan.run_command(results.reproducer(*result), result->index));
    text += '\n';
  }
  if (!results.plan.measured.empty()) text += fmt::format("measured:{}\n", results.plan.measured);
  text = printable(text);
  if (results.plan.block.empty()) text += fmt::format("timing: {}\n", results.plan.timing);
  if (results.reset() == "async") text += "reset: async\n";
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
    if (result.status == "missing") unfinished.insert(results.plan.shard_of(result.index));
  }
  const std::size_t missing = results.count("missing");
  if (results.plan.shards > 1 && missing != 0) {
    text += fmt::format("missing or unfinished shards: {}\n", fmt::join(unfinished, ", "));
  }
  text += design::warnings_in_words(results.warnings);
  for (const std::string& log : results.logs)
    text += fmt::format("the RTL printed: {}\n", printable((results.folder / log).string()));
  for (const std::string& sentence : results.not_checked())
    text += fmt::format("not checked: {}\n", printable(sentence));
  const std::size_t skipped = results.count("skipped");
  return text +
         fmt::format("{}{}: {} of {} passed, {} failed{}{}; {}\n",
                     results.passed() ? "PASSED" : "FAILED",
                     results.plan.level.empty() ? "" : " at level " + printable(results.plan.level),
                     grouped(results.count("passed")), counted(results.cases.size(), "case"),
                     grouped(results.failed()),
                     skipped != 0 ? fmt::format(", {} skipped", grouped(skipped)) : "",
                     missing != 0 ? fmt::format(", {} not run", grouped(missing)) : "",
                     counted(results.cycles(), "cycle"));
}

}  // namespace glimu::regress
