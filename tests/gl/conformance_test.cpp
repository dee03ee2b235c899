#include "testing.hpp"

namespace glimu::test {
namespace {

// Every script with expectations, in a folder and below it.
void expect_all_pass(const Path& folder, const Resolver& resolver, int least) {
  int scripts = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source(folder))) {
    if (entry.path().extension() != ".gl") continue;
    const std::string text = read_start(entry.path(), SIZE_MAX);
    EXPECT_THAT(text, HasSubstr("==")) << entry.path();
    EXPECT_EQ(problems_with(resolver, text), "") << entry.path();
    ++scripts;
  }
  EXPECT_GE(scripts, least);
}

class OnEachBackend : public ::testing::TestWithParam<Backend> {};

TEST_P(OnEachBackend, ConformanceScriptsPass) {
  expect_all_pass("tests/conformance", Resolver{{.unit = kDefault, .backend = GetParam()}}, 19);
}
TEST_P(OnEachBackend, ConformanceScriptsPassOnFourLanes) {
  expect_all_pass("tests/conformance", Resolver{{.unit = describe("wide"), .backend = GetParam()}},
                  19);
}
TEST_P(OnEachBackend, ConformanceScriptsPassOnThePipeline) {
  expect_all_pass("tests/conformance", Resolver{{.unit = describe("full"), .backend = GetParam()}},
                  19);
}
TEST_P(OnEachBackend, ImagingScriptsPass) {
  expect_all_pass("tests/imaging", Resolver{{.unit = describe("full"), .backend = GetParam()}}, 13);
}
TEST_P(OnEachBackend, DirectedScriptsPass) {
  expect_all_pass("tests/rtl/directed", Resolver{{.unit = kDefault, .backend = GetParam()}}, 6);
}

INSTANTIATE_TEST_SUITE_P(Scripts, OnEachBackend,
                         ::testing::Values(Backend::kCosim, Backend::kRtl, Backend::kModel,
                                           Backend::kUntimed),
                         [](const auto& info) { return std::string(name_of(info.param)); });

TEST(Scripts, ExamplesPass) { expect_all_pass("examples", Resolver{.config_is_open = true}, 6); }

}  // namespace
}  // namespace glimu::test
