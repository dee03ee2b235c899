#include "debug/cause.hpp"

#include <bit>
#include <limits>

#include "debug/history.hpp"
#include "support/progress.hpp"

namespace glimu::debug {
namespace {

// Lets a run go for so many events, each of which is a pixel or some other request.
class Cutter : public Unit {
 public:
  Cutter(Unit& unit, std::uint64_t limit) : unit_(unit), limit_(limit) {}

  Reply execute(const Request& request) override {
    if (events == limit_) throw StopRun();
    if (const auto* label = std::get_if<request::Label>(&request)) {
      call = *label;
      return unit_.execute(request);
    }
    const auto* burst = std::get_if<request::Burst>(&request);
    if (burst == nullptr) {
      ++events;
      pixel.reset();
      return unit_.execute(request);
    }
    request::Burst part = *burst;
    part.pixels = part.pixels.first(std::min(part.pixels.size(), limit_ - events));
    events += part.pixels.size();
    pixel = place_of(part, part.pixels.size() - 1);
    return unit_.execute(std::move(part));
  }

  // How far the run came.
  std::uint64_t events = 0;
  request::Label call{.text = "(start-up)"};
  std::optional<PixelPlace> pixel;

 private:
  Unit& unit_;
  std::uint64_t limit_;
};

struct Rerun {
  std::uint64_t events;
  std::optional<Divergence> difference;
  Steps steps;
};

// Runs the job's first `limit` events, and then reads every register and counter.
// Only a `thorough` rerun keeps its requests and places the difference at its last event.
Rerun rerun(const Setup& setup, const Job& job, std::uint64_t limit, bool thorough) {
  History history;
  Platform platform(setup, thorough ? std::vector<Probe*>{&history} : std::vector<Probe*>{});
  Journal journal(platform);
  Cutter cutter(thorough ? static_cast<Unit&>(journal) : platform, limit);

  std::optional<Divergence> difference = simulate(platform, [&](Unit&) {
                                           job(cutter);
                                           if (cutter.events == limit) throw StopRun();
                                         }).divergence;
  if (!difference && cutter.events == limit) {
    const Cycle cycle =
        cutter.pixel ? history.last_input() : std::max<Cycle>(platform.cycles(), 1) - 1;
    difference =
        simulate(platform, [](Unit& unit) { unit.execute(request::Inspect{}); }).divergence;
    if (difference) {
      difference->cycle = cycle;
      difference->call = cutter.call;
      difference->pixel = cutter.pixel;
    }
  }
  return {cutter.events, std::move(difference), journal.steps()};
}

}  // namespace

Trail find_cause(const Setup& setup, const Job& job, const Divergence& failure) {
  Rerun whole = rerun(setup, job, std::numeric_limits<std::uint64_t>::max(), true);
  if (!failure.wrong_word) return {std::nullopt, std::move(whole.steps)};

  // The tables agree after fewer than `low` events, and differ after `high`.
  Progress progress;
  std::uint64_t low = 0;
  std::uint64_t high = whole.events;
  for (std::uint64_t reruns = 0; low < high; ++reruns) {
    progress.show("reruns in search of the cause", reruns, std::bit_width(whole.events));
    const std::uint64_t middle = low + (high - low) / 2;
    if (rerun(setup, job, middle, false).difference) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  if (high == whole.events) return {std::nullopt, std::move(whole.steps)};
  Rerun first = rerun(setup, job, high, true);
  return {std::move(first.difference), std::move(first.steps)};
}

}  // namespace glimu::debug
