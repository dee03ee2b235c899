#include "design/design.hpp"

#include <nlohmann/json.hpp>

#include "design/stamp.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"

namespace glimu::design {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Design, sources, file_lists, includes, defines, parameters, ties,
                                   top, base)

namespace {

constexpr const char* kFileName = "design.json";
constexpr std::size_t kMaxBytes = 64 << 20;

std::string text_of(const Design& design) {
  try {
    return nlohmann::json(design).dump(2) + '\n';
  } catch (const nlohmann::json::type_error&) {
    throw InputError("glimu: the names of the sources, and of the current folder, must be UTF-8");
  }
}

}  // namespace

Path tidied(const Path& path) {
  Path result;
  for (const Path& part : path) {
    if (part != "." && !part.empty()) result /= part;
  }
  return result;
}

Path Design::path_of(const Path& path) const { return tidied(base / path); }

void adopt(const Path& folder, Design design) {
  make_folder(folder);
  // A folder inside the project finds that from where it is, so that a copy checks its own sources.
  const Path way_back = std::filesystem::relative(design.base, folder);
  if (way_back.filename() == "..") design.base = way_back;
  write_file(folder / kFileName, text_of(design));
}

Path home_under(const Path& out, const Design& design) {
  Path folder = out / ("rtl-" + digest(text_of(design)).substr(0, 8));
  adopt(folder, design);
  return folder;
}

std::optional<Design> design_in(const Path& folder) {
  const Path path = folder / kFileName;
  if (!std::filesystem::exists(path)) return std::nullopt;
  try {
    auto design = nlohmann::json::parse(read_file(path, kMaxBytes)).get<Design>();
    if (Path(design.base).is_relative())
      design.base = weakly_canonical(absolute(folder) / design.base);
    return design;
  } catch (const nlohmann::json::exception& error) {
    throw InputError("{}: cannot use this: {}", path.string(), printable(error.what()));
  }
}

}  // namespace glimu::design
