// Whole designs that 1.1.0 read or ran wrongly. Each patch in cases/ says what it shows, how to run
// it, the right exit status, and perhaps words that the messages must have.
#include "rtl_copy.hpp"
#include "support/text.hpp"

namespace glimu::test {
namespace {

std::vector<std::string> case_names() {
  std::vector<std::string> names;
  for (const Path& patch : std::filesystem::directory_iterator(source("tests/dut/cases")))
    names.push_back(patch.stem());
  std::ranges::sort(names);
  return names;
}

class SourceCase : public ::testing::TestWithParam<std::string> {};

TEST_P(SourceCase, GivesItsVerdict) {
  const Path patch = source("tests/dut/cases") / (GetParam() + ".patch");
  const std::string text = read_start(patch, SIZE_MAX);
  const auto header = [&](const std::string& name) {
    for (const std::string_view line : split(text, '\n')) {
      if (line.starts_with(name + ": ")) return std::string(line.substr(name.size() + 2));
    }
    return std::string();
  };
  const Scratch scratch;
  write_rtl(scratch);
  ASSERT_EQ(scratch.run("patch -p1 --fuzz=0 <" + word(patch)).status, 0);
  // This one case finds the fault that several of them have.
  const auto run =
      scratch.run("glimu verify --level quick --config small --shard 1/1000 " + header("Run"));
  EXPECT_EQ(run.status, std::stoi(header("Status"))) << run.err;
  EXPECT_THAT(scratch.run("glimu merge glimu-out").out, HasSubstr(header("Says")));
}

INSTANTIATE_TEST_SUITE_P(Sources, SourceCase, ::testing::ValuesIn(case_names()), [](auto info) {
  std::ranges::replace(info.param, '-', '_');
  return info.param;
});

}  // namespace
}  // namespace glimu::test
