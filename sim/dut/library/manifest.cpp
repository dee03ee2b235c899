#include "library/manifest.hpp"

#include <nlohmann/json.hpp>

#include "support/json.hpp"
#include "support/outputs.hpp"

namespace glimu::ports {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wire, port, offset, width, is_inverted, part)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Wiring, roles, ties)
}  // namespace glimu::ports

namespace glimu::design {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Source, path, sha256)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Manifest, sources, warnings, request, reading, tools, contents,
                                   complete, wiring)

bool Manifest::sources_unchanged() const {
  return std::ranges::all_of(sources, [](const Source& source) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(source.path, ignored) &&
           sha256(read_start(source.path, SIZE_MAX)) == source.sha256;
  });
}

void Manifest::write(const Path& path) const {
  write_file(path, json_text(nlohmann::json(*this), hide_stray_bytes));
}

Manifest Manifest::read(const Path& path) try {
  if (!exists(path)) return {};
  auto json = nlohmann::json::parse(read_start(path, SIZE_MAX));
  change_strings(json, restore_stray_bytes);
  return json.get<Manifest>();
} catch (const nlohmann::json::exception&) {
  return {};  // written by another version
}

}  // namespace glimu::design
