#include "kinds/block_advice.hpp"

#include <fmt/core.h>

#include "cases/catalogue.hpp"
#include "description/block_settings.hpp"
#include "kinds/block_unit.hpp"
#include "ports/block_roles.hpp"
#include "script/interpreter.hpp"
#include "support/errors.hpp"
#include "testbench/simulate.hpp"

namespace glimu {
namespace {

// The search for settings looks only at the start of each case.
constexpr Cycle kTrialCycles = 30'000;

class EndOfTrial : public Probe {
 public:
  explicit EndOfTrial(Cycle last) : last_(last) {}
  void on_block(const BlockPins& pins, const BlockChecker* /*checker*/, Rtl& /*rtl*/) override {
    if (pins.cycle >= last_) throw StopRun();
  }

 private:
  Cycle last_;
};

class Adviser {
 public:
  Adviser(Setup setup, const Job& failed)
      : setup_(std::move(setup)), block_(*setup_.unit.block), failed_(failed) {
    setup_.mute_rtl = true;
  }

  std::vector<std::string> advise() {
    for (const SettingTexts& reading : readings()) {
      SettingTexts changes = reading;
      changes.merge(allowances());
      if (!passes(changes, false)) continue;
      for (const auto& [key, text] : SettingTexts(changes)) {
        SettingTexts fewer = changes;
        fewer.erase(key);
        if (!fewer.empty() && passes(fewer, false)) changes = fewer;
      }
      // Where the border only passes through, it can still be checked.
      if (SettingTexts copied = changes;
          changes.contains("border") && changes.at("border") == "ignore") {
        copied["border"] = "copy";
        if (passes(copied, false)) changes = copied;
      }
      SettingTexts least = changes;
      if (least.contains("blanking")) lessen_blanking(least);
      for (const SettingTexts& found : {least, changes}) {
        if (passes(found, true)) return sentences_for(found);
      }
    }
    return advise_smaller_coefficients();
  }

 private:
  // Many cores add without guard bits. The failed job has its own coefficients, so it is left out.
  std::vector<std::string> advise_smaller_coefficients() {
    constexpr unsigned kMostGuardBits = 4;
    if (!block_.has(Block::kCoefficients)) return {};
    repeats_failure_ = false;
    if (passes({}, false)) return {};
    const unsigned bits = std::ranges::max(block_.coefficient_bits) -
                          (block_.set.sign == BlockSettings::Sign::kUnsigned ? 0 : 1);
    for (unsigned fewer = 1; fewer <= kMostGuardBits && fewer < bits; ++fewer) {
      const std::uint32_t limit = (1U << (bits - fewer)) - 1;
      const SettingTexts changes{{"coefficient_limit", std::to_string(limit)}};
      if (limit < block_.set.coefficient_limit && passes(changes, false) && passes(changes, true))
        return sentences_for(changes);
    }
    return {};
  }

  // Each of these only asks less of the core.
  [[nodiscard]] SettingTexts allowances() const {
    const BlockSettings& set = block_.set;
    SettingTexts all{{"noise", "no"}, {"reset", std::to_string(std::max(set.reset_cycles, 64U))}};
    if (block_.has(Block::kInValid)) {
      const std::uint32_t lines =
          block_.kind == Block::kFilter ? (set.taps[1] + 1) * (set.size[0] + 64) : 0;
      const std::uint32_t wipe = block_.kind == Block::kHistogram ? 4 * block_.entries() : 0;
      all.insert(
          {{"gaps", "no"},
           {"blanking", fmt::format("{},{}", std::max(set.blanking[0], 64U),
                                    std::clamp(lines + wipe + 128, set.blanking[1], 65535U))}});
    }
    if (block_.kind == Block::kFilter && !block_.given.contains("border"))
      all.emplace("border", "ignore");
    if (block_.has_sums() || block_.kind == Block::kHistogram) all.emplace("overflow", "wrap");
    if (block_.has(Block::kClear)) all.emplace("start", "clear");
    return all;
  }

  // Each of these says that the core does something else.
  [[nodiscard]] std::vector<SettingTexts> readings() const {
    std::vector<SettingTexts> all{{}};
    if (block_.is_statistic() && !block_.given.contains("results"))
      all.push_back({{"results", "frame"}});
    if (block_.is_statistic() && block_.set.by_frame) all.push_back({{"start", "frame"}});
    if (block_.has(Block::kInSync) && !block_.given.contains("sync"))
      all.push_back({{"sync", "1"}});
    if (block_.kind != Block::kFilter) return all;
    if (!block_.given.contains("border")) all.push_back({{"border", "reduce"}});
    if (block_.set.taps[0] % 2 == 0 || block_.set.taps[1] % 2 == 0)
      all.push_back({{"anchor", fmt::format("{},{}", (block_.set.taps[0] - 1) / 2,
                                            (block_.set.taps[1] - 1) / 2)}});
    all.push_back({{"flush", "yes"}});
    const std::uint32_t across = (block_.set.taps[0] - 1) / 2, down = (block_.set.taps[1] - 1) / 2;
    for (const auto& [x, y] : {std::pair{across, down}, {0, down}}) {
      if (!block_.given.contains("shift")) all.push_back({{"shift", fmt::format("{},{}", x, y)}});
    }
    return all;
  }

  void lessen_blanking(SettingTexts& changes) {
    BlockSettings::Pair enough = with_settings(block_, changes).set.blanking;
    for (const std::size_t which : {0, 1}) {
      for (std::uint32_t low = block_.set.blanking[which]; low < enough[which];) {
        BlockSettings::Pair tried = enough;
        tried[which] = low == block_.set.blanking[which] ? low : (low + enough[which]) / 2;
        changes["blanking"] = fmt::format("{},{}", tried[0], tried[1]);
        passes(changes, false) ? enough[which] = tried[which] : low = tried[which] + 1;
      }
    }
    changes["blanking"] = fmt::format("{},{}", enough[0], enough[1]);
  }

  bool passes(const SettingTexts& changes, bool thoroughly) try {
    Setup setup = setup_;
    Block block = with_settings(block_, changes);
    ports::fit_to_ports(block, manifest_of(setup).wiring);
    setup.unit = describe(block);
    const Fit fit = measure_settings(setup, true);
    if (!fit.is_exact) return false;
    setup.unit = describe(fit.block);
    const Cycle frame = Cycle{block.set.size[1]} * (block.set.size[0] + block.set.blanking[0]) +
                        block.frame_blanking();
    EndOfTrial end(thoroughly ? 20 * kTrialCycles + 2 * frame : kTrialCycles + 3 * frame / 2);
    if (repeats_failure_ && simulate(setup, failed_).divergence) return false;
    for (const std::string& name : cases::cases_of(cases::Level::kQuick, setup.unit)) {
      const bool is_telling = repeats_failure_
                                  ? name == "random-0" || name == "resets-0" || name == "traffic-3"
                                  : name.starts_with("largest-");
      if (!thoroughly && !is_telling) continue;
      const script::Script script = script::parse(name, cases::named_script(name, setup.unit));
      if (simulate(setup, [&](Unit& unit) { script::run(script, {}, unit); }, {&end}).divergence)
        return false;
    }
    return true;
  } catch (const InputError&) {
    return false;  // the settings don't suit the ports
  }

  [[nodiscard]] std::vector<std::string> sentences_for(const SettingTexts& changes) const {
    std::vector<std::string> sentences{fmt::format("it passes with{}", set_options(changes))};
    const Block block = with_settings(block_, changes);
    for (const auto& [key, text] : changes) {
      if (const std::string sentence = left_out_by(block, key); !sentence.empty())
        sentences.push_back(
            fmt::format("{}={} leaves something unchecked: {}", key, text, sentence));
    }
    sentences.emplace_back(
        "that was tried only briefly, and may just hide a bug; add it only if your system promises "
        "it");
    return sentences;
  }

  Setup setup_;
  const Block block_;
  const Job& failed_;
  bool repeats_failure_ = true;
};

}  // namespace

std::vector<std::string> block_advice(const Setup& setup, const Job& failed) {
  return Adviser(setup, failed).advise();
}

}  // namespace glimu
