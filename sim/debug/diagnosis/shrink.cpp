#include "diagnosis/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "diagnosis/block_shrink.hpp"
#include "diagnosis/fold.hpp"
#include "gl/pixel_transfer.hpp"
#include "glimu/stage_registers.hpp"

namespace glimu::debug {
namespace {

request::Burst& burst_of(Step& step) { return std::get<request::Burst>(step.request); }

// The same steps with only their last pixels. A raw burst is kept whole, or dropped.
Steps with_last_pixels(const Steps& steps, std::uint64_t kept) {
  Steps result;
  for (std::size_t i = steps.size(); i-- > 0;) {
    if (steps[i].count() != 0 && kept == 0) continue;
    Step& step = result.emplace_back(steps[i]);
    if (!step.is_raw())
      erase(step.pixels, 0, step.pixels.size() - std::min<std::size_t>(kept, step.pixels.size()));
    kept -= std::min(kept, step.count());
  }
  std::ranges::reverse(result);
  return result;
}

// Final reads that could expose the wrong word, in order of preference: a GL read-back comes first.
std::vector<Steps> endings(const Divergence& failure) {
  if (!failure.wrong_word) return {{}};
  const Statistic statistic =
      *failure.wrong_word >= reg::kCount ? Statistic::kHistogram : Statistic::kMinmax;
  return {{{request::Read{statistic, 0, kAllComponents}, {}}},
          {{request::Poke{{.address = *failure.wrong_word}}, {}}},
          {}};
}

class Shrinker : public Trials {
 public:
  using Trials::Trials;

  std::optional<Reproducer> run(const Steps& steps) {
    if (!find_start(steps)) return std::nullopt;
    do {
      improved_ = false;
      remove_runs([](Steps & all) -> auto& { return all; });
      for (std::size_t i = 0; i < best.size(); ++i) simplify(i);
    } while (improved_ && effort_left_ > 0);
    return write_script(best, setup);
  }

 private:
  bool start_with(const Steps& steps) {
    // A GL read-back works only if GL enabled the statistic. Checking that first saves a long
    // trial.
    const bool by_gl = std::ranges::any_of(steps, [](const Step& step) {
      return std::holds_alternative<request::Enable>(step.request);
    });
    for (const Steps& ending : endings(failure_)) {
      if (!by_gl && !ending.empty() && std::holds_alternative<request::Read>(ending[0].request))
        continue;
      Steps candidate = steps;
      candidate.insert(candidate.end(), ending.begin(), ending.end());
      if (accept(std::move(candidate))) return true;
    }
    return false;
  }

  // Most bugs need only the last few pixels, and bugs at high counts need only the number of
  // pixels. Trials without the rest are far quicker.
  bool find_start(const Steps& steps) {
    for (const std::size_t bursts : {0, 1, 3}) {
      if (has_long_run(steps) && start_with(folded(steps, bursts, lanes))) return true;
    }
    const std::uint64_t pixels = count_of(steps);
    for (std::uint64_t kept = 64;; kept *= has_long_run(steps) ? pixels : 16) {
      if (start_with(with_last_pixels(steps, kept))) return true;
      if (kept >= pixels) return false;
    }
  }

  void simplify(std::size_t index) {
    const Request& request = best[index].request;
    if (std::holds_alternative<request::Burst>(request)) {
      simplify_pixels(index);
      simplify_stimulus(index);
    } else if (std::holds_alternative<request::Poke>(request)) {
      const auto access_in = [=](Steps & steps) -> auto& {
        return std::get<request::Poke>(steps[index].request).access;
      };
      simplify_access(access_in);
      // The stages that stay on are those that the failure needs.
      for (std::uint32_t bit = 1U << 31; bit != 0 && access_in(best).address == reg::kStageEnable;
           bit >>= 1) {
        if ((access_in(best).data & bit) != 0)
          attempt([&](Steps& steps) { access_in(steps).data ^= bit; });
      }
    } else if (std::holds_alternative<request::Idle>(request)) {
      lower([=](Steps & steps) -> auto& {
        return std::get<request::Idle>(steps[index].request).cycles;
      });
    } else if (const auto* table = std::get_if<request::DefineHistogram>(&request)) {
      narrow_table(index, table->width);
    } else if (setup.unit.block) {
      simplify_for_block(*this, index);
    }
  }

  void simplify_pixels(std::size_t index) {
    const auto pixels = [=](Steps & steps) -> auto& { return steps[index].pixels; };
    const auto raw = [=](Steps & steps) -> auto& { return *burst_of(steps[index]).raw; };
    const bool is_raw = best[index].is_raw();
    if (is_raw) lower([=](Steps & steps) -> auto& { return raw(steps).count; });
    if (best[index].count() <= kBurstPixels) remove_beats(index);
    if (lanes > 1 || is_raw) remove_runs(pixels);
    if (is_raw) {
      remove_runs([=](Steps & steps) -> auto& { return raw(steps).framing.keeps; });
      remove_runs([=](Steps & steps) -> auto& { return raw(steps).framing.lasts; });
      remove_runs([=](Steps & steps) -> auto& { return raw(steps).framing.users; });
      return;
    }
    std::vector<Pixel> bytes = best[index].pixels;
    for (Pixel& pixel : bytes) {
      for (Fixed& value : pixel)
        value = gl::to_fixed(std::round(std::clamp(value, 0, kFixedOne) * 255.0 / kFixedOne) / 255);
    }
    if (bytes != best[index].pixels) attempt([&](Steps& steps) { pixels(steps) = bytes; });
  }

  // Each remaining beat keeps its framing, gap and backpressure. Later accesses and resets are
  // tried both moved earlier and left in their cycles.
  void remove_beats(std::size_t index) {
    const auto beats = [&] { return (best[index].count() + lanes - 1) / lanes; };
    const auto remove = [&](bool move_up, Steps& steps, std::size_t first, std::size_t count) {
      request::Burst& burst = burst_of(steps[index]);
      Stimulus& stimulus = burst.stimulus;
      const std::size_t pixels = steps[index].count();
      erase_repeated(stimulus.gaps, beats(), first, count);
      erase_repeated(stimulus.stalls, beats(), first, count);
      erase_repeated(steps[index].pixels, pixels, first * lanes, count * lanes);
      if (burst.raw) {
        erase_repeated(burst.raw->framing.keeps, pixels, first * lanes, count * lanes);
        erase_repeated(burst.raw->framing.lasts, beats(), first, count);
        erase_repeated(burst.raw->framing.users, beats(), first, count);
        burst.raw->count = steps[index].pixels.size();
      }
      const auto move = [&](std::uint32_t& cycle) {
        if (move_up && cycle > first) cycle -= std::min(count, cycle - first);
      };
      for (Access& access : stimulus.accesses) move(access.at);
      if (stimulus.reset_at) move(*stimulus.reset_at);
    };
    remove_runs(beats, std::bind_front(remove, true));
    const Stimulus& stimulus = burst_of(best[index]).stimulus;
    if (!stimulus.accesses.empty() || stimulus.reset_at)
      remove_runs(beats, std::bind_front(remove, false));
  }

  void narrow_table(std::size_t index, std::uint32_t widest) {
    for (std::uint32_t width = 2; width < widest; width *= 2) {
      if (attempt([&](Steps& steps) {
            std::get<request::DefineHistogram>(steps[index].request).width = width;
          }))
        return;
    }
  }
};

}  // namespace

std::optional<Reproducer> shrink(const Setup& setup, Steps steps, const Divergence& failure) {
  std::erase_if(
      steps, [](const Step& step) { return std::holds_alternative<request::Label>(step.request); });
  return Shrinker(setup, failure).run(steps);
}

}  // namespace glimu::debug
