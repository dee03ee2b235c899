#include "cli/plan.hpp"

#include <fmt/ranges.h>

#include "cli/report_folder.hpp"
#include "description/block_settings.hpp"
#include "library/home.hpp"
#include "reports/reports.hpp"
#include "results/shards.hpp"
#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"

namespace glimu::cli {
namespace {

std::string design_in_words(const Setup& setup) {
  if (!has_rtl(setup.backend)) return "none: the model ran alone";
  const auto design = design::design_in(setup.rtl_folder);
  if (!design)
    return setup.rtl_folder == library_folder() ? "glimu's own"
                                                : "the build in " + setup.rtl_folder.string();
  std::vector<std::string> words;
  const auto add = [&](std::string_view option, const std::vector<std::string>& values) {
    for (const std::string& value : values)
      words.push_back(std::string(option) + shell_quoted(value));
  };
  for (const auto& [option, value] : design->inputs)
    add(option.empty() ? "" : option + ' ', {value});
  add("-G ", design->parameters);
  add("--port ", design->ports);
  if (!design->top.empty()) add("--top ", {design->top});
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace

regress::Regression regression_for(const Options& options, const RegressOptions& request) {
  Resolver resolver = options.resolver;
  resolver.may_probe = false;  // the options are as typed, not as measured
  resolver.writes_stimulus = true;
  const Setup asked = resolver.setup();
  resolver.may_probe = true;
  regress::Plan plan{.shards = request.shards,
                     .options = options_for(asked),
                     .failures_folder = options.out / regress::kFailuresFolder,
                     .version = "glimu " GLIMU_VERSION,
                     .design = design_in_words(asked)};
  const bool is_chosen = !options.config.empty() || !resolver.parameters.empty();
  if (is_chosen && !asked.unit.own_sizes) plan.options += asked.unit.options();
  if (const auto& block = asked.unit.block) {
    const SettingTexts settings = settings_of(*block);
    plan.block = {settings.begin(), settings.end()};
    plan.measured = set_options(block->measured);
  }
  if (asked.unit.own_sizes) plan.measured = asked.unit.options(true);
  if (options.defaults.rules.name != gl::kManRules.name)
    plan.options += fmt::format(" --rules {}", options.defaults.rules.name);
  if (const gl::Size size = options.defaults.frame_buffer; size != gl::kDefaultFrameBuffer)
    plan.options += fmt::format(" --size {}x{}", size.width, size.height);
  return {.plan = std::move(plan),
          .resolver = std::move(resolver),
          .rotate_configs = !is_chosen,
          .defaults = options.defaults,
          .pool = {request.jobs, request.timeout.value_or(regress::kDefaultTimeout)},
          .out = options.out,
          .shard = request.shard,
          .fail_fast = request.fail_fast};
}

int run_and_report(regress::Regression regression, const Options& options,
                   const RegressOptions& request) {
  for (const std::string& script : regression.plan.scripts) protect_input(script);
  check_junit(options.out, request.junit);
  const Setup setup = regression.resolver.setup();
  regression.plan.timing = timing_in_words(setup);
  const std::vector<std::string> left_out = not_checked(setup);
  regression.plan.not_checked.insert(regression.plan.not_checked.begin(), left_out.begin(),
                                     left_out.end());
  if (has_rtl(setup.backend)) regression.plan.ports = ports_of(setup);
  if (regression.configs() == std::vector{setup.unit.name}) {
    for (const auto& [name, value] : setup.unit.parameters())
      regression.plan.parameters[name] = value;
  }
  regression.plan.configs = fmt::format("{}", fmt::join(regression.configs(), ", "));
  if (!regression.fits_scripts && !regression.plan.scripts.empty())
    regression.plan.configs += ", and any that a script names or needs";
  const bool passed = regression.run();
  if (request.shards == 1) return merge_results(options, request.junit);

  for (const std::string& sentence : regression.plan.not_checked)
    fmt::print(stderr, "not checked: {}\n", sentence);
  fmt::print(stderr, "shard {} of {} {}; `glimu merge{}` makes the report\n", request.shard,
             request.shards, passed ? "passed" : "FAILED",
             request.junit.empty() ? "" : " --junit FILE");
  if (options.json)
    fmt::print("{}", regress::json_report(regression.plan, request.shard, passed,
                                          manifest_of(setup).warnings));
  return passed ? kPassed : kFailed;
}

int merge_results(const Options& options, const Path& junit) {
  // Without the results, the reports could not be made again.
  regress::shard_files(options.out).empty() ? remove_junit(junit)
                                            : remove_reports(options.out, junit);
  const regress::Results results = regress::read_results(options.out);
  const std::string json = regress::json_report(results);
  const std::string xml = regress::junit_report(results);
  const Path page = options.out / kPageName;
  check_junit(options.out, junit);
  try {
    write_file(page, regress::html_report(results));
    write_file(options.out / kJsonName, json);
    write_file(options.out / kJunitName, xml);
    if (!junit.empty()) write_file(junit, xml);
    fmt::print("{}", options.json ? json
                                  : fmt::format("{}report: {}\n", regress::text_report(results),
                                                page.string()));
    flush_standard_output();
  } catch (const std::exception&) {
    // CI must not find a passing report after exit status 2. `glimu merge` can write it again.
    if (results.passed()) remove_reports(options.out, junit);
    throw;
  }
  if (results.count("error") != 0) return kBadInput;
  return results.passed() ? kPassed : kFailed;
}

}  // namespace glimu::cli
