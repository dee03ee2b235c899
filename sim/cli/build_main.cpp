// glimu-build: lets the project's build and scripts compile RTL libraries in the same way as glimu.
#include <algorithm>
#include <cstdio>
#include <span>

#include "kinds/resolver.hpp"
#include "library/home.hpp"
#include "library/library.hpp"

int main(int argc, char** argv) try {
  using namespace glimu;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const auto* build =
      words.size() < 4 ? kRtlBuildNames.end() : std::ranges::find(kRtlBuildNames, words[2]);
  if (build == kRtlBuildNames.end())
    throw std::invalid_argument("usage: glimu-build FOLDER CONFIG fast|traced|coverage SOURCE...");
  design::Design design;
  for (const std::string& source : std::span(words).subspan(3))
    design.inputs.push_back({"", source});
  design::adopt(words[0], design);
  design::refresh(words[0], describe(words[1]),
                  static_cast<RtlBuild>(build - kRtlBuildNames.begin()), true);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
