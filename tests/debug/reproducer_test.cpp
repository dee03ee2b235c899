// A reproducer makes exactly the requests that it was written from.
#include "diagnosis/reproducer.hpp"

#include <fmt/ranges.h>

#include "cases/catalogue.hpp"
#include "script/interpreter.hpp"
#include "support/overloaded.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

std::string spelled(const Access& access) {
  return fmt::format("{}", std::tie(access.write, access.address, access.data, access.strobes,
                                    access.at, access.skew, access.stall));
}

std::string spelled(const request::Burst& burst) {
  const Stimulus& stimulus = burst.stimulus;
  std::string text = fmt::format("{} of {}, gaps {}, stalls {}", burst.count(), burst.pixels,
                                 stimulus.gaps, stimulus.stalls);
  if (const auto& raw = burst.raw)
    text += fmt::format(", keeps {}, lasts {}", raw->framing.keeps, raw->framing.lasts);
  if (stimulus.reset_at)
    text += fmt::format(", reset at {} for {}", *stimulus.reset_at, stimulus.reset_cycles);
  for (const Access& access : stimulus.accesses) text += ", " + spelled(access);
  return text;
}

// Each request in full, except those that every run of a script adds.
std::vector<std::string> spelled(const debug::Steps& steps) {
  const auto fields = [](const auto&... all) { return fmt::format("{}", std::tie(all...)); };
  const Overloaded spell{
      [](const auto& /*other*/) { return std::string(); },
      [](const request::Identify&) { return std::string(); },
      [&](const request::DefineHistogram& r) {
        return "histogram " + fields(r.width, r.components, r.sink, r.rule == IndexRule::kSpec);
      },
      [&](const request::DefineMinmax& r) { return "minmax " + fields(r.components, r.sink); },
      [&](const request::Enable& r) { return "enable " + fields(int(r.statistic), r.enabled); },
      [&](const request::Clear& r) { return "clear " + fields(int(r.statistic), r.components); },
      [&](const request::Read& r) {
        return "read " + fields(int(r.statistic), r.entries, r.components);
      },
      [](const request::Burst& r) { return "burst " + spelled(r); },
      [](const request::Drain&) { return std::string("drain"); },
      [&](const request::Idle& r) { return "idle " + fields(r.cycles); },
      [&](const request::Noise& r) { return "noise " + fields(r.seed); },
      [](const request::Poke& r) { return "poke " + spelled(r.access); },
      [&](const request::Reset& r) { return "reset " + fields(r.cycles); },
      [](const request::Inspect&) { return std::string("inspect"); }};
  std::vector<std::string> all;
  for (const debug::Step& step : steps) all.push_back(std::visit(spell, step.bound()));
  std::erase(all, "");
  return all;
}

debug::Steps requests_of(const std::string& text) {
  Simulation unit({.unit = kDefault, .backend = Backend::kUntimed});
  debug::Journal journal(unit);
  script::run(script::parse("test.gl", text), {}, journal);
  return journal.steps();
}

void expect_round_trip(const debug::Steps& steps) {
  EXPECT_EQ(spelled(requests_of(debug::write_script(steps, {kDefault}).script)), spelled(steps));
}

TEST(Reproducer, GivesEveryKindOfRequestBack) {
  using namespace request;
  const std::vector<Pixel> raw{{INT32_MIN, -1, 1, INT32_MAX}, {}, {}, {kFixedOne, 2, 3, 4}};
  const std::vector<Pixel> drawn{{1, kFixedOne / 3, kFixedOne - 1, kFixedOne}};
  const Stimulus busy{.gaps = {0, 65535},
                      .stalls = {3, 3, 3, 0},
                      .accesses = {{.address = 0x100013, .at = 4, .stall = 9},
                                   {true, 0x104, 0xFFFFFF82, 0x5, 65535, -7, 2}},
                      .reset_at = 0,
                      .reset_cycles = 5};
  expect_round_trip({
      {DefineHistogram{4, 0b0111, true, IndexRule::kSpec}},
      {DefineMinmax{0b1000, false}},
      {Enable{Statistic::kMinmax, true}},
      {Noise{UINT32_MAX}},
      {Burst{.stimulus = busy, .raw = Raw{1000, {{0xFFFF, 0, 0x8001}, {0, 0, 1}}}}, raw},
      {Burst{.raw = Raw{7, {.lasts = {0}}}}, raw},
      {Burst{.stimulus = {.reset_at = 3}, .raw = Raw{2, {.keeps = {1}}}}, raw},
      {Idle{65535}},
      {Burst{}, drawn},
      {Burst{}, drawn},
      {Drain{}},
      {Burst{}, drawn},
      {Drain{}},
      {Poke{{true, 0xFFFFFF, 1, 0, 0, 3, 0}}},
      {Poke{{.address = 0x211, .stall = 1}}},
      {Read{Statistic::kHistogram, 4, 0b0111}},
      {Clear{Statistic::kHistogram, kAllComponents}},
      {Reset{1}},
      {Reset{}},
      {Inspect{}},
  });
}

TEST(Reproducer, GivesTheRequestsOfGeneratedCasesBack) {
  for (const char* name : {"bus-0", "bus-1", "bytes-0", "resets-0", "waits-0", "overlap-12"}) {
    SCOPED_TRACE(name);
    expect_round_trip(requests_of(cases::named_script(name, kDefault)));
  }
}

TEST(Reproducer, NamesItsConfigurationAndSeed) {
  const script::Script script = script::parse(
      "test.gl", debug::write_script({}, {.unit = describe("wide"), .seed = 77}).script);
  EXPECT_EQ(script.config, "wide");
  EXPECT_EQ(script.seed, 77);
}

}  // namespace
}  // namespace glimu::test
