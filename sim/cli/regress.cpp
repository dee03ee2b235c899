// glimu regress
#include "cli/configuration.hpp"
#include "cli/plan.hpp"
#include "cli/report_folder.hpp"
#include "cli/script_search.hpp"
#include "cli/session.hpp"
#include "support/errors.hpp"

namespace glimu::cli {

int run_regression(Options options, const RegressOptions& request) {
  constexpr std::uint32_t kDefaultSeeds = 100;
  const FolderClaim claim(options.out, request);
  configure(options);
  read_own_sizes(options, request.timeout.value_or(regress::kDefaultTimeout));
  regress::Regression regression = regression_for(options, request);
  regress::Plan& plan = regression.plan;
  plan.scripts = scripts_in(request.inputs, options.out);
  plan.first_seed = request.first_seed;
  plan.seeds = request.seeds.value_or(request.inputs.empty() ? kDefaultSeeds : 0);
  plan.required_coverage = request.required_coverage;
  if (plan.cases() == 0)
    throw InputError("glimu: nothing to run: give scripts, or more than 0 seeds");
  if (plan.seeds != 0 && plan.first_seed > UINT32_MAX - (plan.seeds - 1))
    throw InputError("glimu: the last seed is {}", UINT32_MAX);
  if (!request.waivers.empty()) plan.waivers = regress::read_waivers(request.waivers);
  if (request.code_coverage) regression.resolver.asked.build = RtlBuild::kCoverage;

  const auto follows_rules = [&] { return follows_timing_rules(options.resolver.setup()); };
  regression.rehearse(follows_rules);
  if (!regression.failed_start && !follows_rules()) plan.generated = {cases::kRulesCase};
  plan.not_checked.emplace_back(
      "A regression runs only the scripts and seeds that it is given; glimu verify tries every "
      "kind of traffic, and its level deep goes past the largest count.");
  return run_and_report(regression, options, request);
}

}  // namespace glimu::cli
