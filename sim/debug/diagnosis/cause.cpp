#include "diagnosis/cause.hpp"

#include <bit>
#include <limits>

#include "support/progress.hpp"

namespace glimu::debug {
namespace {

// Stops a run after a number of events. An event is one pixel, or any other request.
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
    if (burst == nullptr || burst->count() == 0) {
      ++events;
      pixel.reset();
      return unit_.execute(request);
    }
    request::Burst part = *burst;
    const std::uint64_t count = std::min(part.count(), limit_ - events);
    part.pixels = part.pixels.first(std::min(part.pixels.size(), count));
    if (part.raw) part.raw->count = count;
    events += count;
    pixel = place_of(part.first + count - 1, part.row_length,
                     part.pixels[(count - 1) % part.pixels.size()]);
    return unit_.execute(std::move(part));
  }

  // How far the run got.
  std::uint64_t events = 0;
  request::Label call{.text = "(start-up)"};
  std::optional<PixelPlace> pixel;

 private:
  Unit& unit_;
  std::uint64_t limit_;
};

constexpr Cycle kLongestSearch = 2'000'000;

struct Rerun {
  std::uint64_t events;
  std::optional<Divergence> difference;
  Steps steps;
};

// Runs the job's first `limit` events, and then reads every register and counter.
// Only a `thorough` rerun keeps its requests.
Rerun rerun(Setup setup, const Job& job, std::uint64_t limit, bool thorough) {
  setup.look_ahead = false;
  Simulation simulation(setup);
  Journal journal(simulation);
  Cutter cutter(thorough ? static_cast<Unit&>(journal) : simulation, limit);

  std::optional<Divergence> difference = simulate(simulation, [&](Unit&) {
                                           job(cutter);
                                           if (cutter.events == limit) throw StopRun();
                                         }).divergence;
  if (!difference && cutter.events == limit) {
    const Cycle cycle =
        cutter.pixel ? simulation.last_input() : std::max<Cycle>(simulation.cycles(), 1) - 1;
    difference =
        simulate(simulation, [](Unit& unit) { unit.execute(request::Inspect{}); }).divergence;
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
  // Skip the search in a long counting run: it would take minutes, and such a test already reads
  // the count after each carry.
  if (!failure.wrong_word || (failure.cycle > kLongestSearch && has_long_run(whole.steps)))
    return {std::nullopt, std::move(whole.steps)};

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

Steps steps_without_rerun(Setup setup, const Job& job, const Divergence& failure) {
  class Until : public Journal {
   public:
    Until(Unit& unit, std::uint64_t requests) : Journal(unit), left_(requests) {}
    Reply execute(const Request& request) override {
      if (left_-- == 0) throw StopRun();
      return Journal::execute(request);
    }

   private:
    std::uint64_t left_;
  };

  setup.backend = Backend::kUntimed;
  Simulation simulation(setup);
  Until journal(simulation, failure.requests);
  simulate(simulation, [&](Unit&) { job(journal); });
  return journal.steps();
}

}  // namespace glimu::debug
