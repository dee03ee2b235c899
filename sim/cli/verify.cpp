// glimu verify
#include "cli/plan.hpp"
#include "cli/report_folder.hpp"
#include "cli/script_search.hpp"
#include "support/errors.hpp"
#include "support/installation.hpp"

namespace glimu::cli {
namespace {

Path rtl_folder_for(const Options& options, design::Design design) {
  if (design.has_sources()) return design::home_under(options.out, design);
  const Setup& setup = options.setup;
  // An installation has only the usual configurations built.
  const bool at_hand = design::design_in(setup.rtl_folder) ||
                       exists(design::library_path(setup.rtl_folder, setup.config, setup.build));
  if (design == design::Design{} && at_hand) return setup.rtl_folder;
  if (design != design::Design{})
    throw InputError("glimu: -I, -D, -G, --top and --tie need the sources that they are for");
  design.inputs = {{"", data_folder() / "rtl"}};
  return design::home_under(options.out, design);
}

// The scripts' answers are for a unit at least as large and as precise as the default.
bool fits_conformance(const Config& config) {
  constexpr Config kNeeded;
  return config.max_width == kNeeded.max_width && config.counter_bits == kNeeded.counter_bits &&
         config.frac_bits == kNeeded.frac_bits;
}

}  // namespace

int run_verification(Options options, const VerifyOptions& request, RegressOptions running) {
  const FolderClaim claim(options.out, running);
  options.setup.rtl_folder = rtl_folder_for(options, request.design);
  const Config config = config_named(options.setup.config);
  const bool deep = request.level == cases::Level::kDeep;

  running.config_given = options.setup.config != Setup().config;
  regress::Regression regression = regression_for(options, running);
  if (deep && !running.timeout) regression.pool.timeout_seconds = 0;
  if (deep) regression.count_bits = config.counter_bits;
  regression.check_expectations = fits_conformance(config);

  regression.rehearse();
  const cases::Subject subject{options.setup.config, timing_shown(regression.setup)};
  regress::Plan& plan = regression.plan;
  plan.level = cases::kLevelNames[static_cast<std::size_t>(request.level)];
  plan.scripts = scripts_in({data_folder() / "conformance"}, {});
  if (config.stages) {
    const std::vector<std::string> more = scripts_in({data_folder() / "imaging"}, {});
    plan.scripts.insert(plan.scripts.end(), more.begin(), more.end());
  }
  plan.generated = cases::cases_of(request.level, subject);
  for (std::string& sentence : cases::not_checked(request.level, subject))
    plan.not_checked.push_back(std::move(sentence));
  if (!regression.check_expectations) {
    plan.not_checked.push_back(
        "The conformance scripts were compared with the model, but not with their own answers, "
        "which are for a larger unit.");
  }
  return run_and_report(regression, options, running);
}

}  // namespace glimu::cli
