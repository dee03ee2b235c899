#include "injected.hpp"

#include "driver/driver.hpp"
#include "masters/timed_player.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/testbench.hpp"

namespace glimu::test {
namespace {

constexpr unsigned kResetEdges = 2;

void count_handshakes(const Inputs& in, const Outputs& out, Past::Counts& counts) {
  const Channels moving = (high<Port::kValid>(in) & high<Port::kReady>(out)) |
                          (high<Port::kValid>(out) & high<Port::kReady>(in));
  for (unsigned channel = 0; channel < counts.size(); ++channel)
    counts[channel] += moving >> channel & in.aresetn;
}

class InjectedRtl final : public Rtl {
 public:
  InjectedRtl(Rtl& rtl, PinBug bug, Stepping stepping)
      : rtl_(rtl), bug_(std::move(bug)), stepping_(stepping) {}

  void drive(const Inputs& inputs) override { past_.in = inputs; }

  bool evaluate(bool clock, Outputs& outputs) override {
    if (clock) {
      note_edge();
    } else {
      unit_in_ = past_.in;
      if (bug_.inputs && past_.cycle >= 0) bug_.inputs(past_, unit_in_);
      rtl_.drive(unit_in_);
    }
    const bool running = rtl_.evaluate(clock, unit_out_);
    out_ = unit_out_;
    if (bug_.outputs && past_.cycle >= 0) bug_.outputs(past_, out_);
    outputs = out_;
    return running;
  }

  std::size_t stream(std::span<const Pixel> pixels, Pixel* output, Outputs& outputs) override {
    const Outputs steady = outputs;
    std::size_t beats = 0;
    for (; stepping_ == Stepping::kInRuns && beats < pixels.size() / lanes(); ++beats) {
      std::copy_n(&pixels[beats * lanes()], lanes(), past_.in.s_axis_tdata.begin());
      Outputs now;
      evaluate(false, now);
      if (handshakes(now) != handshakes(steady) ||
          (now.m_axis_tvalid != 0 &&
           (now.m_axis_tkeep != steady.m_axis_tkeep || now.m_axis_tlast != steady.m_axis_tlast))) {
        break;
      }
      std::copy_n(now.m_axis_tdata.begin(), lanes(), output + beats * lanes());
      evaluate(true, outputs);
    }
    return beats;
  }

  [[nodiscard]] std::string_view top() const override { return rtl_.top(); }
  [[nodiscard]] unsigned lanes() const override { return rtl_.lanes(); }
  void finish() override { rtl_.finish(); }
  [[nodiscard]] std::string_view stopped() const override { return rtl_.stopped(); }
  std::string_view dump() override { return {}; }
  void write_coverage(const char* /*path*/) override {}

 private:
  void note_edge() {
    if (past_.cycle++ < 0) return;
    count_handshakes(unit_in_, unit_out_, past_.unit_moved);
    count_handshakes(past_.in, out_, past_.moved);
    past_.resets += past_.in.aresetn == 0;
  }

  Rtl& rtl_;
  PinBug bug_;
  Stepping stepping_;
  Past past_{.cycle = -std::int64_t{kResetEdges + 1}};
  Inputs unit_in_;
  Outputs unit_out_;
  Outputs out_;
};

}  // namespace

std::optional<Divergence> run_injected(const Setup& setup, const PinBug& bug, const Job& job,
                                       Stepping stepping) try {
  constexpr Cycle kQuietCycles = 50;
  const Config config = setup.unit.config;
  const auto right = load_rtl(setup);
  InjectedRtl rtl(*right, bug, stepping);
  Checker checker(setup.unit, {.ignore_timing = setup.ignore_timing, .watchdog = setup.watchdog});
  Testbench testbench(rtl, kResetEdges, checker, setup.watchdog, {});
  testbench.allows_async_reset = !setup.sync_reset;
  model::TimedPlayer player(testbench, config.lanes, setup.unit.timing.output);
  Driver driver(player);
  job(driver);
  player.drain();
  player.idle(kQuietCycles);
  return std::nullopt;
} catch (const Diverged& failure) {
  return failure.divergence;
}

std::string place(const std::optional<Divergence>& found) {
  return found ? found->signal + " at " + std::to_string(found->cycle) : "";
}

std::string problem(const std::optional<Divergence>& found) { return found ? found->problem : ""; }

}  // namespace glimu::test
