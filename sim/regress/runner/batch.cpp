#include "runner/batch.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "description/timing.hpp"
#include "results/shards.hpp"
#include "runner/case.hpp"
#include "support/errors.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::regress {
namespace {

constexpr std::size_t kSetsForEachJob = 2;

void load_builds(const Resolver& resolver, const Description& unit) {
  Setup setup = resolver.asked;
  setup.unit = unit;
  setup.mute_builds = true;
  prepare_rtl(setup);
  setup.build = RtlBuild::kFast;
  if (resolver.probes()) prepare_rtl(setup);
}

// Runs in a child process. If all goes well, the result's message is the unit's timing.
CaseResult build_and_start(const Regression& regression, const Description& unit) try {
  load_builds(regression.resolver, unit);
  // Only the RTL's own start-up has a time limit.
  const unsigned timeout = regression.pool.timeout_seconds;
  alarm(timeout != 0 ? timeout : kDefaultTimeout);
  const Setup setup = regression.resolver.setup_for(unit);
  const Simulation started(setup);
  return {.status = "passed", .message = format_timing(setup.unit.timing)};
} catch (const InputError& error) {
  return {.status = "failed",
          .message = fmt::format("the RTL does not build as {}\n{}", unit.name, error.what()),
          .symptom = "build",
          .cause = "The RTL does not build"};
}

}  // namespace

std::optional<Batch> next_batch(const Regression& regression, std::span<const std::size_t>& tasks) {
  const Plan& plan = regression.plan;
  const Resolver& resolver = regression.resolver;
  if (plan.sets.empty() || (!has_rtl(resolver.asked.backend) && !resolver.probes())) {
    const std::span all = std::exchange(tasks, {});
    return Batch{.ready = {all.begin(), all.end()}};
  }
  // A set goes by its first case.
  std::vector<std::size_t> sets;
  std::size_t count = 0;
  for (; count < tasks.size(); ++count) {
    if (plan.set_of(tasks[count])->first_case != tasks[count]) continue;
    if (sets.size() == kSetsForEachJob * regression.pool.jobs) break;
    sets.push_back(tasks[count]);
  }
  const auto unit_of = [&](std::size_t index) { return describe(plan.set_of(index)->name); };
  std::map<std::size_t, TaskEnd> ends;
  if (!ProcessPool{regression.pool.jobs, 0}.run(
          sets,
          [&](std::size_t set) { return serialize(build_and_start(regression, unit_of(set))); },
          [&](std::size_t set, const TaskEnd& end) { return ends.emplace(set, end).second; }))
    return std::nullopt;

  for (const std::size_t set : sets) {
    const Description unit = unit_of(set);
    TaskEnd& end = ends.at(set);
    const CaseResult result =
        end.kind == TaskEnd::kReturned
            ? deserialize(end.text)
            : CaseResult{.message = end.text.insert(0, "in the start-up of " + unit.name + ", ")};
    resolver.measured[unit.name] = result.passed() ? parse_timing(result.message) : unit.timing;
    if (result.passed()) {
      // Loaded here once, rather than by each case.
      load_builds(resolver, unit);
      ends.erase(set);
    } else {
      fmt::print(stderr, "{}\n", result.message);
      end.seconds = 0;
    }
  }
  Batch batch;
  for (const std::size_t index : tasks.first(count)) {
    const auto failure = ends.find(plan.set_of(index)->first_case);
    if (failure == ends.end()) {
      batch.ready.push_back(index);
    } else {
      batch.unbuilt.push_back(Case(regression, index).conclude(failure->second));
    }
  }
  tasks = tasks.subspan(count);
  return batch;
}

}  // namespace glimu::regress
