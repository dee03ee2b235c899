#include "results/shards.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "description/timing.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/quoting.hpp"
#include "testbench/setup.hpp"

namespace glimu::regress {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Waiver, pattern, reason)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ParameterSet, name, options, parameters, scripts, generated)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Plan, scripts, first_seed, seeds, shards, options,
                                                waivers, required_coverage, generated,
                                                failures_folder, level, timing, not_checked,
                                                version, design, configs, parameters, ports,
                                                measured, block, sets)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(CaseResult, index, status, message, cycles, pixels,
                                                seconds, files, coverage, symptom, overlaps_cut,
                                                cause, reset, answers_excused)

namespace {

using Stored = nlohmann::json;

constexpr int kShardFormat = 1;

// A script's name must come back byte for byte, whatever its encoding.
std::string text_of(const Stored& json) { return json_text(json, hide_stray_bytes); }

Stored json_in(std::string_view text) {
  Stored json = Stored::parse(text);
  change_strings(json, restore_stray_bytes);
  return json;
}

// Version 1.0.0 had fixed timing constants, and stored the rest of its setup only as options.
void complete_old_plan(Plan& plan) {
  const auto has = [&](std::string_view option) {
    return (plan.options + ' ').find(fmt::format(" {} ", option)) != std::string::npos;
  };
  Backend backend = Backend::kCosim;
  for (std::size_t i = 0; i < kBackendNames.size(); ++i) {
    if (has(fmt::format("--backend {}", kBackendNames[i]))) backend = static_cast<Backend>(i);
  }
  plan.timing = has("--ignore-timing") ? kIgnoredTiming : format_timing({});
  plan.not_checked = not_checked(backend, has("--ignore-timing"));
}

void read_header(const Stored& header, std::optional<Stored>& plan, Results& results) {
  if (header.at("format") != kShardFormat)
    throw std::invalid_argument("it is of a later version of glimu");
  if (plan && *plan != header.at("plan"))
    throw std::invalid_argument("it is of another run than the other shards");
  if (const std::string rtl = header.value("rtl", ""); !rtl.empty()) {
    if (!results.rtl.empty() && results.rtl != rtl)
      throw std::invalid_argument(
          "the RTL has changed between it and the other shards; run all of them again");
    results.rtl = rtl;
    results.warnings = header.value("warnings", std::vector<std::string>());
    results.sources.clear();
    for (const Stored& source : header.value("sources", Stored::array()))
      results.sources.push_back({source.at(0), source.at(1)});
  }
  plan = header.at("plan");
  results.plan = plan->get<Plan>();
  if (results.plan.timing.empty()) complete_old_plan(results.plan);
  if (results.plan.timing != kIgnoredTiming) parse_timing(results.plan.timing);
  for (ParameterSet& set : std::exchange(results.plan.sets, {})) {
    if (set.scripts > results.plan.scripts.size())
      throw std::invalid_argument("its plan makes no sense");
    results.plan.add(std::move(set));
  }
  if (results.plan.cases() == 0 ||
      results.plan.seeds * std::max<std::size_t>(results.plan.sets.size(), 1) > kMaxSeeds ||
      results.plan.shards == 0)
    throw std::invalid_argument("its plan makes no sense");
  results.cases.resize(results.plan.cases());
}

void read_shard(const Path& path, std::optional<Stored>& plan, Results& results,
                Coverage& coverage) {
  std::ifstream file(path);
  std::string line;
  // A last line without its line feed was cut off by a kill, and its case counts as missing.
  for (unsigned number = 1; std::getline(file, line) && !file.eof(); ++number) {
    try {
      if (number == 1) {
        read_header(json_in(line), plan, results);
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

std::string serialize(const CaseResult& result) { return text_of(result); }

CaseResult deserialize(std::string_view text) {
  const Stored json = json_in(text);
  if (!json.contains("index") || !json.contains("status"))
    throw std::invalid_argument("it names no case, or no status");
  return json.get<CaseResult>();
}

Path shard_path(const Path& folder, std::uint32_t shard) {
  return folder / fmt::format("shard-{}.jsonl", shard);
}

Path log_path(Path shard_file) { return shard_file.replace_extension(".log"); }

ShardFile::ShardFile(const Path& folder, const Plan& plan, std::uint32_t shard,
                     const design::Manifest& rtl)
    : path_(shard_path(folder, shard)), file_(path_) {
  Stored header{
      {"format", kShardFormat}, {"plan", plan}, {"rtl", rtl.contents}, {"warnings", rtl.warnings}};
  for (const auto& [path, digest] : rtl.sources)
    header["sources"].push_back(Stored::array({path, digest}));
  write_line(text_of(header));
}

void ShardFile::add_log(const std::string& name, const std::string& printed) {
  constexpr std::streamoff kLongestLog = 16 << 20;
  if (printed.empty() || log_.tellp() >= kLongestLog) return;
  if (!log_.is_open()) log_.open(log_path(path_));
  log_ << "==== " << name << '\n' << printed << (printed.ends_with('\n') ? "" : "\n");
  if (log_.tellp() >= kLongestLog) log_ << "==== The log is full. A failed case has its own.\n";
  if (!log_.flush()) throw InputError("{}: cannot write the log", log_path(path_).string());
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

Results read_results(const Path& folder) {
  Results results{.folder = folder};
  std::optional<Stored> plan;
  Coverage coverage;
  for (const Path& path : shard_files(folder)) {
    read_shard(path, plan, results, coverage);
    if (exists(log_path(path))) results.logs.push_back(log_path(path).filename());
  }
  if (!plan)
    throw InputError("{}: there are no regression results (shard-*.jsonl) there", folder.string());
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    CaseResult& result = results.cases[index];
    result.index = index;
    if (result.status == "missing")
      result.message =
          fmt::format("shard {} did not get to this case", results.plan.shard_of(index));
  }
  results.coverage = summarize(coverage, results.plan.waivers);
  return results;
}

}  // namespace glimu::regress
