#include "regress/regression.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "regress/case.hpp"
#include "regress/gl_coverage.hpp"
#include "regress/pin_coverage.hpp"
#include "regress/shards.hpp"
#include "support/progress.hpp"

namespace glimu::regress {
namespace {

// Every bin that the run should hit. This also loads the builds and measures them: a missing one
// is then one error, not one for each case, and the children find the work done.
Coverage prepare(const Regression& regression) {
  std::vector<std::string> configs{regression.setup.config};
  if (regression.rotate_configs && regression.plan.seeds != 0)
    configs = cases::rotated_configs(regression.setup.config_is_open);
  Coverage planned;
  for (const std::string& config : configs) {
    Setup setup = regression.setup;
    setup.config = config;
    const Platform loaded(setup);
    timing_shown(setup);
    if (!regression.verifies()) plan_gl_coverage(planned, config_named(config));
    PinCoverage({config_named(config), regression.count_bits}).add_plan_to(planned);
  }
  return planned;
}

// Runs the quickest failure of each symptom again, this time with its explanation.
void explain_failures(const Regression& regression, const Results& results, ShardFile& file) {
  constexpr std::size_t kMostExplained = 4;
  std::vector<std::size_t> tasks;
  for (const Failure& failure : results.failures()) {
    const CaseResult& result = *failure.result;
    if (result.status == "failed" && !result.is_shrunk() && tasks.size() < kMostExplained)
      tasks.push_back(result.index);
  }
  if (tasks.empty()) return;
  fmt::print(stderr, "Looking for the cause\n");
  regression.pool.run(
      tasks, [&](std::size_t index) { return serialize(Case(regression, index).run(true)); },
      [&](std::size_t index, const TaskEnd& end) {
        // Whatever becomes of the second run, the case has failed.
        if (end.kind == TaskEnd::kReturned && deserialize(end.text).status == "failed")
          file.add(Case(regression, index).conclude(end));
        return true;
      });
}

}  // namespace

std::vector<std::string> Regression::configs() const {
  if (!rotate_configs || plan.seeds == 0) return {setup.config};
  std::vector<std::string> all = cases::rotated_configs(setup.config_is_open);
  std::erase_if(all, [&](const std::string& config) {
    for (std::uint32_t i = 0; i < plan.seeds; ++i) {
      if (cases::config_of_seed(plan.first_seed + i, setup.config_is_open) == config) return false;
    }
    return true;
  });
  return all;
}

bool Regression::run() const {
  const Coverage planned = prepare(*this);
  ShardFile file(out, plan, shard,
                 has_rtl(setup.backend)
                     ? design::sources_digest(setup.rtl_folder, setup.config, setup.build)
                     : "");

  std::vector<std::size_t> tasks;
  for (std::size_t index = shard; index < plan.cases(); index += plan.shards)
    tasks.push_back(index);
  Progress progress;
  std::size_t finished = 0;
  Results failed{.plan = plan};
  const bool interrupted = !pool.run(
      tasks,
      [&](std::size_t index) {
        return serialize(Case(*this, index).run(!verifies() && !fail_fast));
      },
      [&](std::size_t index, const TaskEnd& end) {
        CaseResult result = Case(*this, index).conclude(end);
        if (result.passed() && !result.message.empty()) {
          progress.clear();
          fmt::print(stderr, "{}", result.message);
        }
        if (!result.passed()) failed.cases.push_back(result);
        if (!result.passed() && !verifies()) {
          progress.clear();
          fmt::print(stderr, "{} {}: {}\n  rerun: {}\n", plan.name_of(index), result.status,
                     result.message.substr(0, result.message.find('\n')),
                     plan.rerun_command(index));
        }
        if (finished++ == 0) merge(result.coverage, planned);
        file.add(std::move(result));
        progress.log(fmt::format("cases, {} failed", failed.cases.size()), finished, tasks.size());
        return failed.cases.empty() || !fail_fast;
      });
  progress.clear();
  const bool passed = failed.cases.empty() && finished == tasks.size();
  if (verifies() && !interrupted) explain_failures(*this, failed, file);
  return passed;
}

}  // namespace glimu::regress
