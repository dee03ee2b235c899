#include "regress/results.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::regress {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Waiver, pattern, reason)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Plan, scripts, first_seed, seeds, shards, options, waivers,
                                   required_coverage)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CaseResult, index, status, message, cycles, pixels, seconds,
                                   files, coverage)

namespace {

using Json = nlohmann::json;

constexpr int kFormat = 1;

std::string text_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void read_header(const Json& header, std::optional<Json>& plan, Results& results) {
  if (header.at("format") != kFormat)
    throw std::invalid_argument("it is of a later version of glimu");
  if (plan && *plan != header.at("plan"))
    throw std::invalid_argument("it is of another run than the other shards");
  plan = header.at("plan");
  results.plan = plan->get<Plan>();
  if (results.plan.seeds > kMaxSeeds || results.plan.shards == 0)
    throw std::invalid_argument("its plan makes no sense");
  results.cases.resize(results.plan.cases());
}

void read_shard(const Path& path, std::optional<Json>& plan, Results& results, Coverage& coverage) {
  std::ifstream file(path);
  std::string line;
  // A last line without its line feed was cut off by a kill, and its case counts as missing.
  for (unsigned number = 1; std::getline(file, line) && !file.eof(); ++number) {
    try {
      if (number == 1) {
        read_header(Json::parse(line), plan, results);
        continue;
      }
      CaseResult result = deserialize(line);
      merge(coverage, std::exchange(result.coverage, {}));
      results.cases.at(result.index) = result;
    } catch (const std::exception& error) {
      throw InputError("{}:{}: cannot use this result: {}", path.string(), number,
                       printable(error.what()));
    }
  }
}

}  // namespace

std::optional<std::uint32_t> Plan::seed_of(std::size_t index) const {
  if (index < scripts.size()) return std::nullopt;
  return first_seed + (index - scripts.size());
}

std::string Plan::name_of(std::size_t index) const {
  const auto seed = seed_of(index);
  return seed ? fmt::format("seed-{}", *seed) : scripts[index];
}

std::string Plan::rerun_command(std::size_t index) const {
  const auto seed = seed_of(index);
  if (!seed)
    return fmt::format("{} run {}{}", program_name(), shell_quoted(scripts[index]), options);
  return fmt::format("{} regress --first-seed {} --seeds 1{} --out glimu-out/rerun", program_name(),
                     *seed, options);
}

std::string serialize(const CaseResult& result) { return text_of(result); }

CaseResult deserialize(std::string_view text) { return Json::parse(text).get<CaseResult>(); }

ShardFile::ShardFile(const Path& folder, const Plan& plan, std::uint32_t shard)
    : path_(folder / fmt::format("shard-{}.jsonl", shard)), file_(path_) {
  write_line(text_of({{"format", kFormat}, {"plan", plan}}));
}

void ShardFile::add(CaseResult result) {
  result.coverage = merge(seen_, result.coverage);
  write_line(serialize(result));
}

void ShardFile::write_line(const std::string& line) {
  if (!(file_ << line << '\n' << std::flush))
    throw InputError("{}: cannot write the results", path_.string());
}

std::vector<Path> shard_files(const Path& folder) {
  std::vector<Path> files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const Path& path = entry.path();
    if (path.filename().string().starts_with("shard-") && path.extension() == ".jsonl")
      files.push_back(path);
  }
  std::ranges::sort(files);
  return files;
}

std::size_t Results::count(std::string_view status) const {
  return std::ranges::count(cases, status, &CaseResult::status);
}

std::uint64_t Results::cycles() const {
  std::uint64_t sum = 0;
  for (const CaseResult& result : cases) sum += result.cycles;
  return sum;
}

bool Results::lacks_coverage() const {
  return std::ranges::any_of(plan.required_coverage, [&](const std::string& kind) {
    return !coverage.kinds.contains(kind) || !coverage.kinds.at(kind).missed.empty();
  });
}

Results read_results(const Path& folder) {
  Results results;
  std::optional<Json> plan;
  Coverage coverage;
  for (const Path& path : shard_files(folder)) read_shard(path, plan, results, coverage);
  if (!plan)
    throw InputError("{}: there are no regression results (shard-*.jsonl) there", folder.string());
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    CaseResult& result = results.cases[index];
    result.index = index;
    if (result.status == "missing")
      result.message =
          fmt::format("shard {} did not get to this case", index % results.plan.shards);
  }
  results.coverage = summarize(coverage, results.plan.waivers);
  return results;
}

std::string json_report(const Results& results) {
  const std::size_t missing = results.count("missing");
  Json json{{"format", kFormat},
            {"passed", results.passed()},
            {"total", results.cases.size()},
            {"failed", results.cases.size() - results.count("passed") - missing},
            {"missing", missing},
            {"cycles", results.cycles()},
            {"coverage", Json::object()}};
  for (const auto& [name, kind] : results.coverage.kinds) {
    json["coverage"][name] = {{"hit", kind.hit},
                              {"total", kind.total()},
                              {"waived", kind.waived},
                              {"missed", kind.missed}};
  }
  for (const CaseResult& result : results.cases) {
    Json entry{{"name", results.plan.name_of(result.index)},
               {"status", result.status},
               {"cycles", result.cycles},
               {"pixels", result.pixels},
               {"seconds", result.seconds}};
    if (!result.passed()) {
      entry.update({{"message", result.message},
                    {"files", result.files},
                    {"rerun", results.plan.rerun_command(result.index)}});
    }
    json["cases"].push_back(std::move(entry));
  }
  return text_of(json) + '\n';
}

}  // namespace glimu::regress
