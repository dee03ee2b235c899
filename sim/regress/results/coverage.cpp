#include "results/coverage.hpp"

#include <fnmatch.h>

#include <sstream>

#include "support/encodings.hpp"
#include "support/errors.hpp"

namespace glimu::regress {
namespace {

constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30;

// Verilator writes a point's properties as \1 key \2 value.
std::string property(const std::string& point, std::string_view key) {
  const std::size_t start = point.find('\2', point.find(fmt::format("\1{}\2", key))) + 1;
  return point.substr(start, point.find_first_of("\1'", start) - start);
}

}  // namespace

Coverage merge(Coverage& all, const Coverage& more) {
  Coverage news;
  for (const auto& [name, hit] : more) {
    const auto [point, added] = all.emplace(name, hit);
    if (added || (hit && !point->second)) news[name] = point->second = hit;
  }
  return news;
}

Coverage read_code_coverage(const Path& path) {
  Coverage coverage;
  std::istringstream lines(read_file(path, kMaxFileBytes));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("C ")) continue;
    const std::string file = Path(property(line, "f")).filename();
    // Later Verilators have a point for each direction, as in "valid_q:0->1".
    std::string object = property(line, "o");
    if (object.ends_with(":0->1") || object.ends_with(":1->0")) object.erase(object.rfind(':'));
    const std::string name = property(line, "page").starts_with("v_toggle")
                                 ? fmt::format("toggle/{}/{}", file, object)
                                 : fmt::format("line/{}/{}:{} {}", file, property(line, "l"),
                                               property(line, "n"), object);
    coverage[name] |= !line.ends_with("' 0");
  }
  return coverage;
}

std::vector<Waiver> read_waivers(const Path& path) {
  std::vector<Waiver> waivers;
  std::istringstream lines(decode_text(read_file(path, kMaxFileBytes)));
  unsigned number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    const std::size_t start = line.find_first_not_of(" \t");
    if (start == std::string::npos || line[start] == '#') continue;
    const std::size_t colon = line.find(": ");
    const std::size_t reason =
        colon != std::string::npos ? line.find_first_not_of(" \t", colon + 1) : colon;
    if (reason == std::string::npos) {
      throw InputError("{}:{}:1: a waiver needs a reason, as in 'pattern: reason'", path.string(),
                       number);
    }
    waivers.push_back({line.substr(start, colon - start), line.substr(reason)});
  }
  return waivers;
}

CoverageSummary summarize(const Coverage& coverage, const std::vector<Waiver>& waivers) {
  CoverageSummary summary{.waiver_uses = std::vector<std::size_t>(waivers.size())};
  for (const auto& [name, hit] : coverage) {
    bool waived = false;
    for (std::size_t i = 0; i < waivers.size() && !hit && !waived; ++i) {
      waived = fnmatch(waivers[i].pattern.c_str(), name.c_str(), FNM_EXTMATCH) == 0;
      if (waived) ++summary.waiver_uses[i];
    }
    const std::size_t first = name.find('/');
    for (CoverageGroup* group : {&summary.kinds[name.substr(0, first)],
                                 &summary.groups[name.substr(0, name.find('/', first + 1))]}) {
      if (hit || waived) {
        ++(hit ? group->hit : group->waived);
      } else {
        group->missed.push_back(name);
      }
    }
  }
  return summary;
}

}  // namespace glimu::regress
