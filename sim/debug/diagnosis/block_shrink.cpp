#include "diagnosis/block_shrink.hpp"

#include <utility>

namespace glimu::debug {
namespace {

template <typename Kind>
auto request_in(std::size_t index) {
  return [=](Steps& steps) -> Kind& { return std::get<Kind>(steps[index].request); };
}

// Sets runs of a list to zeros, which a script folds.
void zero_runs(Trials& trials, const auto& list_in) {
  constexpr std::size_t kMostRuns = 256;
  const std::size_t size = list_in(trials.best).size();
  for (std::size_t run = size; run != 0 && size / run <= kMostRuns;
       run = run == 1 ? 0 : (run + 1) / 2) {
    for (std::size_t first = 0; first < size; first += run) {
      const auto part = [&](Steps& steps) {
        return std::span(list_in(steps)).subspan(first, std::min(run, size - first));
      };
      const typename decltype(part(trials.best))::value_type zero{};
      if (std::ranges::count(part(trials.best), zero) != std::ssize(part(trials.best)))
        trials.attempt([&](Steps& steps) { std::ranges::fill(part(steps), zero); });
    }
  }
}

void simplify_frame(Trials& trials, const auto& frame) {
  const auto pixels = [=](Steps & steps) -> auto& { return frame(steps).pixels; };
  trials.lower([=](Steps & steps) -> auto& { return frame(steps).times; });
  if (!trials.setup.unit.block->is_sized()) {
    if (frame(trials.best).height > 1 && frame(trials.best).count() <= INT32_MAX)
      trials.attempt(
          [&](Steps& steps) { frame(steps).width *= std::exchange(frame(steps).height, 1); });
    trials.lower([=](Steps & steps) -> auto& { return frame(steps).height; });
    const bool is_one_line =
        frame(trials.best).height == 1 && frame(trials.best).width <= 8 * kBurstPixels;
    trials.remove_runs([&] { return is_one_line ? frame(trials.best).width / trials.lanes : 0; },
                       [&](Steps& steps, std::size_t first, std::size_t count) {
                         erase_repeated(pixels(steps), frame(steps).width, first * trials.lanes,
                                        count * trials.lanes);
                         frame(steps).width = pixels(steps).size();
                       });
    trials.lower([=](Steps & steps) -> auto& { return frame(steps).width; });
  }
  // A shorter pattern repeats.
  for (std::size_t kept = 1; kept < pixels(trials.best).size(); kept *= 2)
    trials.attempt([&](Steps& steps) { pixels(steps).resize(kept); });
  if (pixels(trials.best).size() <= 16) trials.remove_runs(pixels);
  zero_runs(trials, pixels);
}

}  // namespace

void simplify_for_block(Trials& trials, std::size_t index) {
  const Request& request = trials.best[index].request;
  if (std::holds_alternative<request::Frame>(request)) {
    trials.simplify_stimulus(index);
    simplify_frame(trials, request_in<request::Frame>(index));
  } else if (std::holds_alternative<request::Coefficients>(request)) {
    zero_runs(
        trials, [=](Steps & steps) -> auto& {
          return request_in<request::Coefficients>(index)(steps).values;
        });
  } else if (std::holds_alternative<request::ReadBins>(request)) {
    trials.remove_runs([=](Steps & steps) -> auto& {
      return request_in<request::ReadBins>(index)(steps).bins;
    });
  } else if (std::holds_alternative<request::Entries>(request)) {
    const auto entries = request_in<request::Entries>(index);
    // Entries go only from either end, so that the others keep their places.
    for (std::size_t run = entries(trials.best).values.size() / 2; run != 0; run /= 2) {
      while (trials.attempt([&](Steps& steps) {
        erase(entries(steps).values, 0, run), entries(steps).first += run;
      })) {
      }
      while (run < entries(trials.best).values.size() && trials.attempt([&](Steps& steps) {
        erase(entries(steps).values, entries(steps).values.size() - run, run);
      })) {
      }
    }
  }
}

}  // namespace glimu::debug
