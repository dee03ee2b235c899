#include "debug/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "cosim/simulate.hpp"
#include "gl/pixel_transfer.hpp"
#include "glimu/registers.hpp"
#include "script/interpreter.hpp"

namespace glimu::debug {
namespace {

Stimulus& stimulus_of(Step& step) { return std::get<request::Burst>(step.request).stimulus; }

template <typename Element>
void erase(std::vector<Element>& elements, std::size_t first, std::size_t count) {
  const auto at = [&](std::size_t i) {
    return elements.begin() + static_cast<std::ptrdiff_t>(std::min(i, elements.size()));
  };
  elements.erase(at(first), at(first + count));
}

// The same steps with only their last pixels.
Steps with_last_pixels(const Steps& steps, std::size_t kept) {
  Steps result;
  for (std::size_t i = steps.size(); i-- > 0;) {
    if (!steps[i].pixels.empty() && kept == 0) continue;
    std::vector<Pixel>& pixels = result.emplace_back(steps[i]).pixels;
    erase(pixels, 0, pixels.size() - std::min(kept, pixels.size()));
    kept -= pixels.size();
  }
  std::ranges::reverse(result);
  return result;
}

// What could follow the steps and show a wrong word: GL's own read if that will do.
std::vector<Steps> endings(const Divergence& failure) {
  if (!failure.wrong_word) return {{}};
  const Stage stage = *failure.wrong_word >= reg::kCount ? Stage::kHistogram : Stage::kMinmax;
  return {{{request::Read{stage, 0, kAllComponents}, {}}},
          {{request::Poke{{.address = *failure.wrong_word}}, {}}},
          {}};
}

class Shrinker {
 public:
  Shrinker(const Setup& setup, const Divergence& failure)
      : setup_(setup), failure_(failure), lanes_(config_named(setup.config).lanes) {}

  std::optional<Reproducer> run(const Steps& steps) {
    if (!find_start(steps)) return std::nullopt;
    do {
      improved_ = false;
      remove_runs([](Steps & all) -> auto& { return all; });
      for (std::size_t i = 0; i < best_.size(); ++i) {
        if (!best_[i].pixels.empty()) simplify_burst(i);
        narrow_table(i);
      }
    } while (improved_);
    return write_script(best_, setup_);
  }

 private:
  // In cycles. A trial is charged for its text and its start-up too.
  static constexpr std::int64_t kEffort = 100'000'000;
  static constexpr std::int64_t kStartUpCost = 10'000;

  using Edit = std::function<void(Steps&)>;

  bool accept(Steps candidate) {
    const bool empty_burst = std::ranges::any_of(candidate, [](const Step& step) {
      return std::holds_alternative<request::Burst>(step.request) && step.pixels.empty();
    });
    if (empty_burst) return false;
    const script::Script script = script::parse("", write_script(candidate, setup_).script);
    const RunResult result = simulate(setup_, [&](Unit& unit) { script::run(script, {}, unit); });
    effort_left_ -=
        kStartUpCost + static_cast<std::int64_t>(result.cycles + script.source.text.size());
    if (!result.divergence || result.divergence->signal != failure_.signal) return false;
    best_ = std::move(candidate);
    return improved_ = true;
  }

  bool attempt(const Edit& edit) {
    if (effort_left_ <= 0) return false;
    Steps candidate = best_;
    edit(candidate);
    return accept(std::move(candidate));
  }

  // Most faults need only the last few pixels, and trials without the rest are far quicker.
  bool find_start(const Steps& steps) {
    std::size_t pixels = 0;
    for (const Step& step : steps) pixels += step.pixels.size();
    for (std::size_t kept = 64;; kept *= 16) {
      for (const Steps& ending : endings(failure_)) {
        Steps candidate = with_last_pixels(steps, kept);
        candidate.insert(candidate.end(), ending.begin(), ending.end());
        if (accept(std::move(candidate))) return true;
      }
      if (kept >= pixels) return false;
    }
  }

  // Delta debugging: tries without each half, then each quarter, and so on.
  void remove_runs(const std::function<std::size_t()>& size,
                   const std::function<void(Steps&, std::size_t, std::size_t)>& remove) {
    for (std::size_t run = size(); run != 0; run = run == 1 ? 0 : (run + 1) / 2) {
      for (std::size_t first = 0; first < size();) {
        if (!attempt([&](Steps& steps) { remove(steps, first, run); })) first += run;
      }
    }
  }

  void remove_runs(const auto& list_in) {
    remove_runs([&] { return list_in(best_).size(); },
                [&](Steps& steps, std::size_t first, std::size_t count) {
                  erase(list_in(steps), first, count);
                });
  }

  void simplify_burst(std::size_t index) {
    remove_beats(index);
    if (lanes_ > 1) remove_runs([=](Steps & steps) -> auto& { return steps[index].pixels; });
    remove_runs([=](Steps & steps) -> auto& { return stimulus_of(steps[index]).gaps; });
    remove_runs([=](Steps & steps) -> auto& { return stimulus_of(steps[index]).stalls; });
    remove_runs([=](Steps & steps) -> auto& { return stimulus_of(steps[index]).accesses; });
    if (stimulus_of(best_[index]).reset_at) {
      attempt([=](Steps& steps) { stimulus_of(steps[index]).reset_at.reset(); });
    }
    // An access late in the burst holds on to every pixel before it.
    if (std::ranges::any_of(stimulus_of(best_[index]).accesses, &Access::at)) {
      attempt([=](Steps& steps) {
        for (Access& access : stimulus_of(steps[index]).accesses) access.at /= 2;
      });
    }
    std::vector<Pixel> bytes = best_[index].pixels;
    for (Pixel& pixel : bytes) {
      for (Fixed& value : pixel)
        value = gl::to_fixed(std::round(std::clamp(value, 0, kFixedOne) * 255.0 / kFixedOne) / 255);
    }
    if (bytes != best_[index].pixels) attempt([&](Steps& steps) { steps[index].pixels = bytes; });
  }

  // Each beat that stays keeps its own gap and stall.
  void remove_beats(std::size_t index) {
    const auto beats = [&] { return (best_[index].pixels.size() + lanes_ - 1) / lanes_; };
    remove_runs(beats, [&](Steps& steps, std::size_t first, std::size_t count) {
      Stimulus& stimulus = stimulus_of(steps[index]);
      for (std::vector<std::uint32_t>* pattern : {&stimulus.gaps, &stimulus.stalls}) {
        const std::size_t period = pattern->size();
        if (period == 0) continue;
        pattern->resize(beats());
        for (std::size_t i = period; i < pattern->size(); ++i)
          (*pattern)[i] = (*pattern)[i - period];
        erase(*pattern, first, count);
      }
      erase(steps[index].pixels, first * lanes_, count * lanes_);
    });
  }

  void narrow_table(std::size_t index) {
    const auto* table = std::get_if<request::DefineHistogram>(&best_[index].request);
    const std::uint32_t widest = table != nullptr ? table->width : 0;
    for (std::uint32_t width = 2; width < widest; width *= 2) {
      if (attempt([&](Steps& steps) {
            std::get<request::DefineHistogram>(steps[index].request).width = width;
          }))
        return;
    }
  }

  const Setup& setup_;
  const Divergence& failure_;
  unsigned lanes_;
  Steps best_;
  bool improved_ = false;
  std::int64_t effort_left_ = kEffort;
};

}  // namespace

std::optional<Reproducer> shrink(const Setup& setup, Steps steps, const Divergence& failure) {
  std::erase_if(
      steps, [](const Step& step) { return std::holds_alternative<request::Label>(step.request); });
  return Shrinker(setup, failure).run(steps);
}

}  // namespace glimu::debug
