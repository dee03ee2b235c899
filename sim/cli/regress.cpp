// glimu regress
#include "cases/parameter_sets.hpp"
#include "cli/configuration.hpp"
#include "cli/plan.hpp"
#include "cli/report_folder.hpp"
#include "cli/script_search.hpp"
#include "cli/session.hpp"
#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/text.hpp"

namespace glimu::cli {
namespace {

// Uses up --config and -G. The unit that was asked for then only gives the report its timing, its
// ports and the RTL's digest, which must be the same in every shard.
std::vector<Description> draw_units(Options& options, std::uint32_t count) {
  Resolver& resolver = options.resolver;
  if (resolver.has_own_sizes)
    throw InputError("glimu: --random-parameters sets the sizes that --config auto would read");
  const cases::Tops tops = resolver.asked.unit.kind->has_stages() ? cases::Tops::kPipeline
                           : resolver.config_is_open              ? cases::Tops::kBoth
                                                                  : cases::Tops::kTop;
  std::vector<Description> units;
  try {
    for (const Config& sizes : cases::parameter_sets(count, tops, resolver.parameters))
      units.push_back(describe(sizes));
  } catch (const std::invalid_argument& error) {
    throw InputError("glimu: -G: {}", error.what());
  }
  // A user's RTL may build only with the pinned values.
  if (resolver.asked.rtl_folder != library_folder()) {
    try {
      resolver.asked.unit = describe(resolver.asked.unit.name, resolver.parameters);
    } catch (const InputError&) {
      resolver.asked.unit = units.front();
    }
  }
  options.config.clear();
  resolver.parameters.clear();
  return units;
}

// Without scripts or seeds from the user, each set gets its conformance scripts and a few cases of
// each family.
void add_sets(regress::Plan& plan, const std::vector<Description>& units, bool is_mix) {
  // The pipeline's folders begin with those of glimu_top.
  std::map<std::string, std::size_t> scripts_up_to;
  for (const Description& unit : units) {
    regress::ParameterSet set{.name = unit.name,
                              .options = unit.options(true),
                              .scripts = plan.scripts.size(),
                              .generated = plan.generated};
    for (const auto& [name, value] : unit.parameters()) set.parameters[name] = value;
    if (is_mix) {
      for (const std::string& folder : unit.kind->script_folders()) {
        if (!scripts_up_to.contains(folder)) {
          std::ranges::copy(scripts_in({data_folder() / folder}, {}),
                            std::back_inserter(plan.scripts));
          scripts_up_to[folder] = plan.scripts.size();
        }
        set.scripts = scripts_up_to[folder];
      }
      set.generated = cases::sample_of_cases(plan.first_seed + plan.sets.size(), unit);
    }
    plan.add(std::move(set));
  }
}

}  // namespace

int run_regression(Options options, const RegressOptions& request) {
  constexpr std::uint32_t kDefaultSeeds = 100;
  const FolderClaim claim(options.out, request);
  const bool has_sets = request.parameter_sets != 0;
  const bool is_mix = has_sets && request.inputs.empty() && !request.seeds;
  options.parameters_are_pins = has_sets;
  configure(options);
  const std::vector<Description> units =
      has_sets ? draw_units(options, request.parameter_sets) : std::vector<Description>();
  read_from_rtl(options, request.timeout.value_or(regress::kDefaultTimeout));
  regress::Regression regression = regression_for(options, request);
  if (has_sets) regression.rotate_configs = false;
  regression.fits_scripts = has_sets;
  regress::Plan& plan = regression.plan;
  plan.scripts = scripts_in(request.inputs, options.out);
  plan.first_seed = request.first_seed;
  plan.seeds = request.seeds.value_or(request.inputs.empty() && !is_mix ? kDefaultSeeds : 0);
  plan.required_coverage = request.required_coverage;
  if (plan.cases() == 0 && !is_mix)
    throw InputError("glimu: nothing to run: give scripts, or more than 0 seeds");
  if (plan.seeds != 0 && plan.first_seed > UINT32_MAX - (plan.seeds - 1))
    throw InputError("glimu: the last seed is {}", UINT32_MAX);
  if (plan.seeds * units.size() > regress::kMaxSeeds)
    throw InputError("glimu: all sets together can run {} seeds", grouped(regress::kMaxSeeds));
  if (!request.waivers.empty()) plan.waivers = regress::read_waivers(request.waivers);
  if (request.code_coverage) regression.resolver.asked.build = RtlBuild::kCoverage;

  const auto follows_rules = [&] { return follows_timing_rules(options.resolver.setup()); };
  regression.rehearse(follows_rules);
  if (!regression.failed_start && !follows_rules()) plan.generated = {cases::kRulesCase};
  add_sets(plan, units, is_mix);
  if (units.size() < request.parameter_sets) {
    plan.not_checked.push_back(
        fmt::format("The pinned parameters left only {} to draw.", counted(units.size(), "set")));
  }
  plan.not_checked.emplace_back(
      "A regression runs only the scripts and seeds that it is given; glimu verify tries every "
      "kind of traffic, and its level deep goes past the largest count.");
  return run_and_report(regression, options, request);
}

}  // namespace glimu::cli
