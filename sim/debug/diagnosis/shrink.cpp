#include "diagnosis/shrink.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>

#include "diagnosis/fold.hpp"
#include "gl/pixel_transfer.hpp"
#include "glimu/stage_registers.hpp"
#include "script/interpreter.hpp"
#include "testbench/simulate.hpp"

namespace glimu::debug {
namespace {

request::Burst& burst_of(Step& step) { return std::get<request::Burst>(step.request); }

Stimulus& stimulus_of(Step& step) {
  auto* frame = std::get_if<request::Frame>(&step.request);
  return frame != nullptr ? frame->stimulus : burst_of(step).stimulus;
}

// Whether a script can say it.
bool is_well_formed(const Step& step, unsigned lanes) {
  if (const auto* frame = std::get_if<request::Frame>(&step.request))
    return frame->count() != 0 && !frame->pixels.empty() && frame->width % lanes == 0;
  if (const auto* entries = std::get_if<request::Entries>(&step.request))
    return !entries->values.empty();
  return !std::holds_alternative<request::Burst>(step.request) || !step.pixels.empty() ||
         (step.is_raw() && step.count() == 0);
}

template <typename Element>
void erase(std::vector<Element>& elements, std::size_t first, std::size_t count) {
  const auto at = [&](std::size_t i) {
    return elements.begin() + static_cast<std::ptrdiff_t>(std::min(i, elements.size()));
  };
  elements.erase(at(first), at(first + count));
}

// Erases part of a list that repeats up to a given length. The other elements keep their values.
template <typename Element>
void erase_repeated(std::vector<Element>& pattern, std::size_t length, std::size_t first,
                    std::size_t count) {
  const std::size_t period = pattern.size();
  if (period == 0) return;
  pattern.resize(length);
  for (std::size_t i = period; i < length; ++i) pattern[i] = pattern[i - period];
  erase(pattern, first, count);
}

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

// A lost beat looks like a late one or a wrong one, depending on whether the next follows at once.
// So all m_axis_ signals count as one symptom.
bool alike(const Divergence& one, const Divergence& other) {
  return one.signal == other.signal ||
         (one.signal.starts_with("m_axis_") && other.signal.starts_with("m_axis_"));
}

class Shrinker {
 public:
  Shrinker(const Setup& setup, const Divergence& failure)
      : setup_(setup),
        failure_(failure),
        lanes_(setup.unit.block ? setup.unit.block->lanes : setup.unit.config.lanes),
        effort_left_((setup.unit.block ? kEffort / 4 : kEffort) +
                     kTrialsOfAnyLength * static_cast<std::int64_t>(failure.cycle)) {
    setup_.look_ahead = false;
  }

  std::optional<Reproducer> run(const Steps& steps) {
    if (!find_start(steps)) return std::nullopt;
    do {
      improved_ = false;
      remove_runs([](Steps & all) -> auto& { return all; });
      for (std::size_t i = 0; i < best_.size(); ++i) simplify(i);
    } while (improved_ && effort_left_ > 0);
    return write_script(best_, setup_);
  }

 private:
  // The budget, in cycles. A trial is also charged for its text and its start-up.
  static constexpr std::int64_t kEffort = 100'000'000;
  static constexpr std::int64_t kStartUpCost = 10'000;
  static constexpr std::int64_t kTrialsOfAnyLength = 2;

  using Edit = std::function<void(Steps&)>;

  bool accept(Steps candidate) {
    if (!std::ranges::all_of(candidate,
                             [&](const Step& step) { return is_well_formed(step, lanes_); }))
      return false;
    const script::Script script = script::parse("", write_script(candidate, setup_).script);
    const RunResult result = simulate(setup_, [&](Unit& unit) { script::run(script, {}, unit); });
    effort_left_ -=
        kStartUpCost + static_cast<std::int64_t>(result.cycles + script.source.text.size());
    if (!result.divergence || !alike(*result.divergence, failure_)) return false;
    best_ = std::move(candidate);
    return improved_ = true;
  }

  bool attempt(const Edit& edit) {
    if (effort_left_ <= 0) return false;
    Steps candidate = best_;
    edit(candidate);
    return accept(std::move(candidate));
  }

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
      if (has_long_run(steps) && start_with(folded(steps, bursts, lanes_))) return true;
    }
    const std::uint64_t pixels = count_of(steps);
    for (std::uint64_t kept = 64;; kept *= has_long_run(steps) ? pixels : 16) {
      if (start_with(with_last_pixels(steps, kept))) return true;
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

  // Lowers a number toward 0 by bisection. Powers of two are tried first, as the likely thresholds.
  void lower(const auto& number_in) {
    using Number = std::remove_reference_t<decltype(number_in(best_))>;
    const auto size = [&] { return std::abs(static_cast<std::int64_t>(number_in(best_))); };
    const auto try_size = [&](std::int64_t smaller) {
      return smaller < size() && attempt([&](Steps& steps) {
               Number& number = number_in(steps);
               number = static_cast<Number>(number > 0 ? smaller : -smaller);
             });
    };
    if (size() == 0 || try_size(0)) return;
    try_size(static_cast<std::int64_t>(std::bit_floor(static_cast<std::uint64_t>(size()))));
    if (size() == 1 || (!try_size(size() / 2) && !try_size(size() - 1))) return;
    for (std::int64_t passing = 0; passing + 1 < size();) {
      const std::int64_t middle = (passing + size()) / 2;
      if (!try_size(middle)) passing = middle;
    }
  }

  void simplify(std::size_t index) {
    const Request& request = best_[index].request;
    if (std::holds_alternative<request::Burst>(request)) {
      simplify_pixels(index);
      simplify_stimulus(index);
    } else if (std::holds_alternative<request::Poke>(request)) {
      const auto access_in = [=](Steps & steps) -> auto& {
        return std::get<request::Poke>(steps[index].request).access;
      };
      simplify_access(access_in);
      // The stages that stay on are those that the failure needs.
      for (std::uint32_t bit = 1U << 31; bit != 0 && access_in(best_).address == reg::kStageEnable;
           bit >>= 1) {
        if ((access_in(best_).data & bit) != 0)
          attempt([&](Steps& steps) { access_in(steps).data ^= bit; });
      }
    } else if (std::holds_alternative<request::Idle>(request)) {
      lower([=](Steps & steps) -> auto& {
        return std::get<request::Idle>(steps[index].request).cycles;
      });
    } else if (const auto* table = std::get_if<request::DefineHistogram>(&request)) {
      narrow_table(index, table->width);
    } else if (setup_.unit.block) {
      simplify_for_block(index);
    }
  }

  template <typename Kind>
  static auto request_in(std::size_t index) {
    return [=](Steps& steps) -> Kind& { return std::get<Kind>(steps[index].request); };
  }

  // Sets runs of a list to zeros, which a script folds.
  void zero_runs(const auto& list_in) {
    constexpr std::size_t kMostRuns = 256;
    const std::size_t size = list_in(best_).size();
    for (std::size_t run = size; run != 0 && size / run <= kMostRuns;
         run = run == 1 ? 0 : (run + 1) / 2) {
      for (std::size_t first = 0; first < size; first += run) {
        const auto part = [&](Steps& steps) {
          return std::span(list_in(steps)).subspan(first, std::min(run, size - first));
        };
        const typename decltype(part(best_))::value_type zero{};
        if (std::ranges::count(part(best_), zero) != std::ssize(part(best_)))
          attempt([&](Steps& steps) { std::ranges::fill(part(steps), zero); });
      }
    }
  }

  void simplify_for_block(std::size_t index) {
    const Request& request = best_[index].request;
    if (std::holds_alternative<request::Frame>(request)) {
      simplify_stimulus(index);
      simplify_frame(request_in<request::Frame>(index));
    } else if (std::holds_alternative<request::Coefficients>(request)) {
      zero_runs([=](Steps & steps) -> auto& {
        return request_in<request::Coefficients>(index)(steps).values;
      });
    } else if (std::holds_alternative<request::ReadBins>(request)) {
      remove_runs([=](Steps & steps) -> auto& {
        return request_in<request::ReadBins>(index)(steps).bins;
      });
    } else if (std::holds_alternative<request::Entries>(request)) {
      const auto entries = request_in<request::Entries>(index);
      // Entries go only from either end, so that the others keep their places.
      for (std::size_t run = entries(best_).values.size() / 2; run != 0; run /= 2) {
        while (attempt([&](Steps& steps) {
          erase(entries(steps).values, 0, run), entries(steps).first += run;
        })) {
        }
        while (run < entries(best_).values.size() && attempt([&](Steps& steps) {
                 erase(entries(steps).values, entries(steps).values.size() - run, run);
               })) {
        }
      }
    }
  }

  void simplify_frame(const auto& frame) {
    const auto pixels = [=](Steps & steps) -> auto& { return frame(steps).pixels; };
    lower([=](Steps & steps) -> auto& { return frame(steps).times; });
    if (!setup_.unit.block->is_sized()) {
      if (frame(best_).height > 1 && frame(best_).count() <= INT32_MAX)
        attempt([&](Steps& steps) { frame(steps).width *= std::exchange(frame(steps).height, 1); });
      lower([=](Steps & steps) -> auto& { return frame(steps).height; });
      const bool is_one_line = frame(best_).height == 1 && frame(best_).width <= 8 * kBurstPixels;
      remove_runs([&] { return is_one_line ? frame(best_).width / lanes_ : 0; },
                  [&](Steps& steps, std::size_t first, std::size_t count) {
                    erase_repeated(pixels(steps), frame(steps).width, first * lanes_,
                                   count * lanes_);
                    frame(steps).width = pixels(steps).size();
                  });
      lower([=](Steps & steps) -> auto& { return frame(steps).width; });
    }
    // A shorter pattern repeats.
    for (std::size_t kept = 1; kept < pixels(best_).size(); kept *= 2)
      attempt([&](Steps& steps) { pixels(steps).resize(kept); });
    if (pixels(best_).size() <= 16) remove_runs(pixels);
    zero_runs(pixels);
  }

  void simplify_pixels(std::size_t index) {
    const auto pixels = [=](Steps & steps) -> auto& { return steps[index].pixels; };
    const auto raw = [=](Steps & steps) -> auto& { return *burst_of(steps[index]).raw; };
    const bool is_raw = best_[index].is_raw();
    if (is_raw) lower([=](Steps & steps) -> auto& { return raw(steps).count; });
    if (best_[index].count() <= kBurstPixels) remove_beats(index);
    if (lanes_ > 1 || is_raw) remove_runs(pixels);
    if (is_raw) {
      remove_runs([=](Steps & steps) -> auto& { return raw(steps).framing.keeps; });
      remove_runs([=](Steps & steps) -> auto& { return raw(steps).framing.lasts; });
      remove_runs([=](Steps & steps) -> auto& { return raw(steps).framing.users; });
      return;
    }
    std::vector<Pixel> bytes = best_[index].pixels;
    for (Pixel& pixel : bytes) {
      for (Fixed& value : pixel)
        value = gl::to_fixed(std::round(std::clamp(value, 0, kFixedOne) * 255.0 / kFixedOne) / 255);
    }
    if (bytes != best_[index].pixels) attempt([&](Steps& steps) { pixels(steps) = bytes; });
  }

  void simplify_stimulus(std::size_t index) {
    const auto stimulus = [=](Steps & steps) -> auto& { return stimulus_of(steps[index]); };
    for (const auto waits : {&Stimulus::gaps, &Stimulus::stalls}) {
      remove_runs([=](Steps & steps) -> auto& { return stimulus(steps).*waits; });
      for (std::size_t i = 0; i < (stimulus(best_).*waits).size(); ++i)
        lower([=](Steps & steps) -> auto& { return (stimulus(steps).*waits)[i]; });
    }
    remove_runs([=](Steps & steps) -> auto& { return stimulus(steps).accesses; });
    for (std::size_t i = 0; i < stimulus(best_).accesses.size(); ++i)
      simplify_access([=](Steps & steps) -> auto& { return stimulus(steps).accesses[i]; });
    if (stimulus(best_).reset_at &&
        !attempt([=](Steps& steps) { stimulus(steps).reset_at.reset(); })) {
      lower([=](Steps & steps) -> auto& { return *stimulus(steps).reset_at; });
    }
  }

  void simplify_access(const auto& access_in) {
    lower([&](Steps & steps) -> auto& { return access_in(steps).at; });
    lower([&](Steps & steps) -> auto& { return access_in(steps).skew; });
    lower([&](Steps & steps) -> auto& { return access_in(steps).stall; });
  }

  // Each remaining beat keeps its framing, gap and backpressure. Later accesses and resets are
  // tried both moved earlier and left in their cycles.
  void remove_beats(std::size_t index) {
    const auto beats = [&] { return (best_[index].count() + lanes_ - 1) / lanes_; };
    const auto remove = [&](bool move_up, Steps& steps, std::size_t first, std::size_t count) {
      request::Burst& burst = burst_of(steps[index]);
      Stimulus& stimulus = burst.stimulus;
      const std::size_t pixels = steps[index].count();
      erase_repeated(stimulus.gaps, beats(), first, count);
      erase_repeated(stimulus.stalls, beats(), first, count);
      erase_repeated(steps[index].pixels, pixels, first * lanes_, count * lanes_);
      if (burst.raw) {
        erase_repeated(burst.raw->framing.keeps, pixels, first * lanes_, count * lanes_);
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
    const Stimulus& stimulus = burst_of(best_[index]).stimulus;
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

  Setup setup_;
  const Divergence& failure_;
  unsigned lanes_;
  std::int64_t effort_left_;
  Steps best_;
  bool improved_ = false;
};

}  // namespace

std::optional<Reproducer> shrink(const Setup& setup, Steps steps, const Divergence& failure) {
  std::erase_if(
      steps, [](const Step& step) { return std::holds_alternative<request::Label>(step.request); });
  return Shrinker(setup, failure).run(steps);
}

}  // namespace glimu::debug
