#include "runner/regression.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "results/shards.hpp"
#include "runner/batch.hpp"
#include "runner/case.hpp"
#include "runner/gl_coverage.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::regress {
namespace {

std::vector<Description> units_of(const Regression& regression) {
  if (!regression.rotate_configs || regression.plan.seeds == 0)
    return {regression.resolver.asked.unit};
  std::vector<Description> units;
  for (const std::string& name : cases::rotated_configs(regression.resolver.config_is_open))
    units.push_back(describe(name));
  return units;
}

// Every bin that the run should hit. This also measures the timing, so that no case has to.
Coverage prepare(const Regression& regression) {
  Coverage planned;
  const auto add = [&](const Description& unit) {
    if (!regression.verifies()) plan_gl_coverage(planned, *unit.kind);
    unit.kind->plan_coverage(planned, unit, regression.count_bits);
  };
  const Plan& plan = regression.plan;
  for (const ParameterSet& set : plan.sets) {
    if (plan.shard_of(set.first_case) == regression.shard) add(describe(set.name));
  }
  for (const Description& unit : units_of(regression)) {
    if (plan.sets.empty()) add(regression.resolver.setup_for(unit).unit);
  }
  return planned;
}

// Reruns the quickest failure of each symptom, this time with a diagnosis.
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
        // The case has failed, whatever the result of the second run.
        if (end.kind == TaskEnd::kReturned && deserialize(end.text).status == "failed")
          file.add(Case(regression, index).conclude(end));
        return true;
      });
}

}  // namespace

std::vector<std::string> Regression::configs() const {
  if (!plan.sets.empty()) return {counted(plan.sets.size(), "set") + " of parameters"};
  if (!rotate_configs || plan.seeds == 0) return {resolver.asked.unit.name};
  std::vector<std::string> all = cases::rotated_configs(resolver.config_is_open);
  std::erase_if(all, [&](const std::string& config) {
    for (std::uint32_t i = 0; i < plan.seeds; ++i) {
      if (cases::config_of_seed(plan.first_seed + i, resolver.config_is_open) == config)
        return false;
    }
    return true;
  });
  return all;
}

void Regression::rehearse(const std::function<void()>& also) {
  if (!has_rtl(resolver.asked.backend) && !resolver.probes()) return;
  Setup built = resolver.asked;
  for (const Description& unit : units_of(*this)) {
    built.unit = unit;
    for (const RtlBuild build :
         {resolver.asked.build, resolver.probes() ? RtlBuild::kFast : resolver.asked.build}) {
      built.build = build;
      prepare_rtl(built);
    }
  }
  const auto start = [&](std::size_t) {
    for (const Description& unit : units_of(*this))
      const Simulation started(resolver.setup_for(unit));
    also();
    return std::string();
  };
  const auto note = [&](std::size_t, const TaskEnd& end) {
    if (end.kind != TaskEnd::kReturned) failed_start = end;
    return true;
  };
  const ProcessPool alone{1, pool.timeout_seconds != 0 ? pool.timeout_seconds : kDefaultTimeout};
  if (!alone.run(std::array<std::size_t, 1>{}, start, note)) throw InputError("glimu: interrupted");
  if (!failed_start) return;
  failed_start->text.insert(0, "in the RTL's start-up or in the timing probes, ");
  resolver.may_probe = false;
}

bool Regression::run() const {
  std::vector<std::size_t> tasks;
  for (std::size_t index = 0; index < plan.cases(); ++index) {
    if (plan.shard_of(index) == shard) tasks.push_back(index);
  }
  const Coverage planned = prepare(*this);
  ShardFile file(out, plan, shard, manifest_of(resolver.asked));
  if (failed_start) {
    fmt::print(stderr, "{}\n", failed_start->text);
    if (tasks.empty()) return false;
    file.add_log(plan.name_of(tasks[0]), failed_start->printed);
    file.add(Case(*this, tasks[0]).conclude(*failed_start));
    return false;
  }

  Progress progress;
  std::size_t finished = 0;
  Results failed{.plan = plan};
  const auto goes_on = [&] { return failed.cases.empty() || !fail_fast; };
  const auto record = [&](CaseResult result) {
    if (!result.passed()) failed.cases.push_back(result);
    if (finished++ == 0) merge(result.coverage, planned);
    file.add(std::move(result));
    progress.log(fmt::format("cases, {} failed", failed.cases.size()), finished, tasks.size());
  };
  const auto work = [&](std::size_t index) {
    return serialize(Case(*this, index).run(!verifies() && !fail_fast));
  };
  const auto done = [&](std::size_t index, const TaskEnd& end) {
    CaseResult result = Case(*this, index).conclude(end);
    file.add_log(plan.name_of(index), end.printed);
    if (result.status == "passed" && !result.message.empty()) {
      progress.clear();
      fmt::print(stderr, "{}", result.message);
    }
    if (!result.passed() && !verifies()) {
      progress.clear();
      fmt::print(stderr, "{} {}: {}\n  rerun: {}\n", plan.name_of(index), result.status,
                 result.message.substr(0, result.message.find('\n')), plan.rerun_command(index));
    }
    record(std::move(result));
    return goes_on();
  };

  bool interrupted = false;
  for (std::span<const std::size_t> left = tasks; !left.empty() && !interrupted && goes_on();) {
    progress.clear();
    const std::optional<Batch> batch = next_batch(*this, left);
    for (const CaseResult& result : batch ? batch->unbuilt : std::vector<CaseResult>())
      record(result);
    interrupted = !batch || (goes_on() && !pool.run(batch->ready, work, done));
  }
  progress.clear();
  const bool passed = failed.cases.empty() && finished == tasks.size();
  if (verifies() && !interrupted) explain_failures(*this, failed, file);
  return passed;
}

}  // namespace glimu::regress
