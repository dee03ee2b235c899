#include "cli/script_search.hpp"

#include <strings.h>

#include <algorithm>
#include <set>

#include "runner/regression.hpp"
#include "support/errors.hpp"

namespace glimu::cli {
namespace {

namespace fs = std::filesystem;

// Follows links, but visits each folder only once.
void search(const Path& folder, const Path& out, bool in_out, std::set<Path>& seen,
            std::vector<std::string>& found) {
  std::error_code error;
  if (!seen.insert(fs::canonical(folder, error)).second) return;
  const std::set<Path> entries(fs::directory_iterator(folder, error), {});
  if (error) throw InputError("{}: cannot read the folder: {}", folder.string(), error.message());
  for (const Path& entry : entries) {
    // Scripts that an earlier run has written to the output folder are not tests.
    if (in_out &&
        (entry.filename() == regress::kFailuresFolder || entry.string().ends_with(".repro.gl")))
      continue;
    const fs::file_status status = fs::status(entry, error);
    const bool named_as_script = strcasecmp(entry.extension().c_str(), ".gl") == 0;
    if (is_directory(status)) {
      search(entry, out, in_out || fs::equivalent(entry, out, error), seen, found);
    } else if (named_as_script && !is_other(status)) {
      found.push_back(entry);  // a broken link too, which fails as a case
    } else if (named_as_script || !exists(status)) {
      fmt::print(stderr, "{}: warning: not run, since it {}\n", entry.string(),
                 exists(status) ? "is no ordinary file" : "is a link that leads nowhere");
    }
  }
}

}  // namespace

std::vector<std::string> scripts_in(const std::vector<Path>& inputs, const Path& out) {
  std::vector<std::string> scripts;
  for (const Path& input : inputs) {
    std::error_code ignored;
    if (!fs::exists(input, ignored))
      throw InputError("{}: there is no such script or folder", input.string());
    if (!fs::is_directory(input)) {
      scripts.push_back(input);
      continue;
    }
    std::set<Path> seen;
    std::vector<std::string> found;
    search(input, out, false, seen, found);
    if (found.empty())
      throw InputError("{}: there are no .gl scripts in this folder", input.string());
    std::ranges::sort(found);
    scripts.insert(scripts.end(), found.begin(), found.end());
  }
  return scripts;
}

}  // namespace glimu::cli
