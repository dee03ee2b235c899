// glimu verify
#include "cli/configuration.hpp"
#include "cli/plan.hpp"
#include "cli/report_folder.hpp"
#include "cli/script_search.hpp"
#include "support/installation.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::cli {

int run_verification(Options options, const VerifyOptions& request, const RegressOptions& running) {
  const FolderClaim claim(options.out, running);
  configure(options, false);
  read_from_rtl(options, running.timeout.value_or(regress::kDefaultTimeout));
  const Config& config = options.resolver.asked.unit.config;
  const bool deep = request.level == cases::Level::kDeep;

  regress::Regression regression = regression_for(options, running);
  if (deep && !running.timeout) regression.pool.timeout_seconds = 0;
  if (deep) regression.count_bits = config.counter_bits;

  regression.rehearse();
  regression.check_expectations = can_draw(options.resolver.asked);
  regression.fits_scripts = true;
  const Description unit = regression.resolver.setup().unit;
  regress::Plan& plan = regression.plan;
  plan.level = cases::kLevelNames[static_cast<std::size_t>(request.level)];
  for (const std::string& folder : unit.kind->script_folders()) {
    const std::vector<std::string> scripts = scripts_in({data_folder() / folder}, {});
    plan.scripts.insert(plan.scripts.end(), scripts.begin(), scripts.end());
  }
  plan.generated = cases::cases_of(request.level, unit);
  for (std::string& sentence : cases::not_checked(request.level, unit))
    plan.not_checked.push_back(std::move(sentence));
  if (unit.own_sizes && !unit.kind->has_stages() && options.design.top.empty())
    plan.not_checked.emplace_back(
        "If the sources have a pipeline around this top, it was not checked; --top names it.");
  if (!regression.check_expectations) {
    plan.not_checked.emplace_back(
        "The conformance scripts were compared with the model, but not with their own answers, "
        "which need tkeep.");
  }
  return run_and_report(regression, options, running);
}

}  // namespace glimu::cli
