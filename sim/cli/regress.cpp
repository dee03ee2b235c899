// glimu regress and glimu merge
#include <fmt/core.h>

#include <algorithm>

#include "cli/options.hpp"
#include "debug/diagnosis.hpp"
#include "regress/regression.hpp"
#include "regress/reports.hpp"
#include "support/errors.hpp"

namespace glimu::cli {
namespace {

constexpr std::uint32_t kDefaultSeeds = 100;

std::vector<std::string> scripts_in(const std::vector<Path>& inputs, const Path& out) {
  namespace fs = std::filesystem;
  std::vector<std::string> scripts;
  for (const Path& input : inputs) {
    if (!fs::exists(input))
      throw InputError("{}: there is no such script or folder", input.string());
    std::vector<std::string> found;
    if (fs::is_directory(input)) {
      for (fs::recursive_directory_iterator entry(input); entry != end(entry); ++entry) {
        // What an earlier run left there is no test.
        std::error_code ignored;
        if (fs::equivalent(entry->path(), out, ignored)) entry.disable_recursion_pending();
        if (entry->is_regular_file() && entry->path().extension() == ".gl")
          found.push_back(entry->path());
      }
      if (found.empty())
        throw InputError("{}: there are no .gl scripts in this folder", input.string());
      std::ranges::sort(found);
    } else {
      found.push_back(input);
    }
    scripts.insert(scripts.end(), found.begin(), found.end());
  }
  return scripts;
}

regress::Plan plan_for(const Options& options, const RegressOptions& request) {
  regress::Plan plan{.scripts = scripts_in(request.inputs, options.out),
                     .first_seed = request.first_seed,
                     .seeds = request.seeds.value_or(request.inputs.empty() ? kDefaultSeeds : 0),
                     .shards = request.shards,
                     .options = debug::options_for(options.setup),
                     .required_coverage = request.required_coverage};
  if (plan.cases() == 0)
    throw InputError("glimu: nothing to run: give scripts, or more than 0 seeds");
  if (plan.seeds != 0 && plan.first_seed > UINT32_MAX - (plan.seeds - 1))
    throw InputError("glimu: the last seed is {}", UINT32_MAX);
  if (request.config_given) plan.options += " --config " + options.setup.config;
  if (options.defaults.rules.name != gl::kManRules.name)
    plan.options += fmt::format(" --rules {}", options.defaults.rules.name);
  if (const gl::Size size = options.defaults.frame_buffer; size != gl::kDefaultFrameBuffer) {
    plan.options += fmt::format(" --size {}x{}", size.width, size.height);
  }
  if (!request.waivers.empty()) plan.waivers = regress::read_waivers(request.waivers);
  return plan;
}

}  // namespace

int run_regression(const Options& options, const RegressOptions& request) {
  regress::Regression regression{.plan = plan_for(options, request),
                                 .setup = options.setup,
                                 .rotate_configs = !request.config_given,
                                 .defaults = options.defaults,
                                 .pool = {request.jobs, request.timeout},
                                 .out = options.out,
                                 .shard = request.shard,
                                 .fail_fast = request.fail_fast};
  if (request.code_coverage) regression.setup.build = RtlBuild::kCoverage;
  make_folder(options.out);
  if (!request.junit.empty()) check_writable(request.junit);
  const bool passed = regression.run();
  if (request.shards == 1) return merge_results(options, request.junit);

  fmt::print(stderr, "shard {} of {} {}; `glimu merge` makes the report\n", request.shard,
             request.shards, passed ? "passed" : "FAILED");
  if (options.json) fmt::print("{{\"passed\":{},\"shard\":{}}}\n", passed, request.shard);
  return passed ? kPassed : kFailed;
}

int merge_results(const Options& options, const Path& junit) {
  const regress::Results results = regress::read_results(options.out);
  const std::string json = regress::json_report(results);
  const std::string xml = regress::junit_report(results);
  const Path page = options.out / "report.html";
  write_file(options.out / "results.json", json);
  write_file(options.out / "junit.xml", xml);
  write_file(page, regress::html_report(results));
  if (!junit.empty()) write_file(junit, xml);
  fmt::print("{}", options.json ? json
                                : fmt::format("{}report: {}\n", regress::text_report(results),
                                              page.string()));
  if (results.count("error") != 0) return kBadInput;
  return results.passed() ? kPassed : kFailed;
}

}  // namespace glimu::cli
