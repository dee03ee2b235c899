#include "library/home.hpp"

#include <nlohmann/json.hpp>

#include "sources/digest.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"

namespace glimu::design {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Design::Input, option, value)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Design, inputs, parameters, ties, ports, top, base)

namespace {

constexpr const char* kFileName = "design.json";
constexpr std::size_t kMaxBytes = 64 << 20;

// 1.1.0 kept a list for each kind of input, and read them in this order.
nlohmann::json migrated(nlohmann::json json) {
  json.emplace("ports", nlohmann::json::array());
  if (json.contains("inputs")) return json;
  for (const auto& [key, option] :
       {std::pair{"includes", "-I"}, {"sources", ""}, {"file_lists", "-f"}, {"defines", "-D"}}) {
    for (const std::string value : json.at(key))
      json["inputs"].push_back(Design::Input{option, value});
  }
  return json;
}

}  // namespace

std::string text_of(const Design& design) try {
  return nlohmann::json(design).dump(2) + '\n';
} catch (const nlohmann::json::type_error&) {
  throw InputError("glimu: the names of the sources, and of the current folder, must be UTF-8");
}

void adopt(const Path& folder, Design design) {
  make_folder(folder);
  // A folder inside the project stores a relative path to it, so that a copy checks its own
  // sources.
  const Path way_back = std::filesystem::relative(design.base, folder);
  if (way_back.filename() == "..") design.base = way_back;
  write_file(folder / kFileName, text_of(design));
}

Path home_under(const Path& out, const Design& design) {
  Path folder = out / ("rtl-" + sha256(text_of(design)).substr(0, 8));
  adopt(folder, design);
  // 1.1.0 left these behind when it was interrupted.
  std::error_code ignored;
  for (const Path& home :
       std::vector<Path>(std::filesystem::directory_iterator(out, ignored), {})) {
    if (!exists(home / kFileName, ignored)) continue;
    for (const Path& entry :
         std::vector<Path>(std::filesystem::directory_iterator(home, ignored), {})) {
      if (entry.filename().string().starts_with(".work-")) remove_all(entry, ignored);
    }
  }
  return folder;
}

std::optional<Design> design_in(const Path& folder) {
  const Path path = folder / kFileName;
  if (!std::filesystem::exists(path)) return std::nullopt;
  try {
    auto design = migrated(nlohmann::json::parse(read_file(path, kMaxBytes))).get<Design>();
    if (Path(design.base).is_relative())
      design.base = weakly_canonical(absolute(folder) / design.base);
    return design;
  } catch (const nlohmann::json::exception& error) {
    throw InputError("{}: cannot use this: {}", path.string(), printable(error.what()));
  }
}

}  // namespace glimu::design
