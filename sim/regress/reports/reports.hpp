// A regression's results for people and for CI systems.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "results/results.hpp"

namespace glimu::regress {

std::string json_report(const Results& results);
/// The report for one shard of several.
std::string json_report(const Plan& plan, std::uint32_t shard, bool passed,
                        const std::vector<std::string>& warnings);

/// The four constants as an object, or "ignored", from what `timing_in_words` gives.
nlohmann::ordered_json timing_json(const std::string& timing);
/// Null for a unit.
nlohmann::ordered_json block_json(const std::map<std::string, std::string>& block);

std::string junit_report(const Results& results);

/// One self-contained page, which links to the failures' files beside it.
std::string html_report(const Results& results);

/// Sections of that page.
std::string html_of_sources(const Results& results);
std::string html_of_plan(const Results& results);
std::string html_of_causes(const Results& results);

/// A few lines for a terminal.
std::string text_report(const Results& results);

/// Such as "98.7%". Rounded down, so that only full coverage shows as 100%.
std::string percentage(const CoverageGroup& group);

}  // namespace glimu::regress
