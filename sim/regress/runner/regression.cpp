#include "runner/regression.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "coverage/pin_coverage.hpp"
#include "results/shards.hpp"
#include "runner/case.hpp"
#include "runner/gl_coverage.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::regress {
namespace {

std::vector<Setup> setups_of(const Regression& regression) {
  if (!regression.rotate_configs || regression.plan.seeds == 0) return {regression.setup};
  std::vector<Setup> setups;
  for (const std::string& config : cases::rotated_configs(regression.setup.config_is_open))
    setups.emplace_back(regression.setup).config = config;
  return setups;
}

// Every bin that the run should hit. This also measures the timing, so that no case has to.
Coverage prepare(const Regression& regression) {
  Coverage planned;
  for (const Setup& setup : setups_of(regression)) {
    timing_shown(setup);
    const Config config = config_named(setup.config);
    if (!regression.verifies()) plan_gl_coverage(planned, config);
    PinCoverage({config, regression.count_bits}).add_plan_to(planned);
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

void Regression::rehearse(const std::function<void(const Setup&)>& also) {
  if (!has_rtl(setup.backend)) return;
  std::vector<Setup> setups = setups_of(*this);
  if (also) setups.push_back(setup);
  for (Setup one : setups) {
    prepare_rtl(one);
    one.build = RtlBuild::kFast;
    if (one.measure_timing || one.ignore_timing) prepare_rtl(one);
  }
  const auto start = [&](std::size_t) {
    for (const Setup& one : setups) {
      const Simulation started(one);
      timing_shown(one);
    }
    if (also) also(setup);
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
  setup.timing = setup.constants();
}

bool Regression::run() const {
  const Coverage planned = prepare(*this);
  ShardFile file(
      out, plan, shard,
      has_rtl(setup.backend)
          ? design::manifest_of(setup.rtl_folder, setups_of(*this)[0].config, setup.build)
          : design::Manifest());
  if (failed_start) {
    fmt::print(stderr, "{}\n", failed_start->text);
    if (shard >= plan.cases()) return false;
    file.add_log(plan.name_of(shard), failed_start->printed);
    file.add(Case(*this, shard).conclude(*failed_start));
    return false;
  }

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
        file.add_log(plan.name_of(index), end.printed);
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
