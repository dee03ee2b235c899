#include "checker/scoreboard.hpp"

#include "checker/differences.hpp"
#include "support/overloaded.hpp"

namespace glimu {
namespace {

constexpr double kMostExplanations = 1024;
constexpr double kMostBytes = 32 << 20;
constexpr std::size_t kLongestLog = 1 << 18;

}  // namespace

void Scoreboard::check(const Monitor& pins) {
  if (pins.in_reset) {
    replay(true);
    unanswered_reads_.clear();
    explanations_ = Explanations(config_, overtake_);
  } else if ((pins.fresh | pins.moving) != 0) {
    log(pins);
    replay(false);
  } else if (input_has_emptied(pins)) {
    explanations_.take_waiting();
  } else if (pins.cycle - pins.last_activity == watchdog_) {
    explanations_.settle(pins.cycle, watchdog_);
  }
}

// A beat must not wait at the input of an idle unit for ever. This allows 16 cycles for each beat.
bool Scoreboard::input_has_emptied(const Monitor& pins) const {
  if (!holds_beats() || pins.valid != 0 || !pins.buses[false].open.empty() ||
      !pins.buses[true].open.empty())
    return false;
  const Cycle silence = pins.cycle - pins.last_activity, least = watchdog_ / 100 + 16 * overtake_;
  return silence + 1 >= watchdog_ || (silence >= least && (silence - least) % 16 == 0 &&
                                      silence >= least + 16 * explanations_.most_padding());
}

// A beat in the same cycle as an access's offer or response may come before or after that access.
void Scoreboard::log(const Monitor& pins) {
  for (const Monitor::Bus& bus : pins.buses) {
    if (!bus.offered) continue;
    auto& offer = std::get<Offer>(log_.emplace_back(Event{pins.cycle, Offer{*bus.offered}}).what);
    if (offer.access.write) {
      ++logged_writes_;
    } else {
      unanswered_reads_.push_back(&offer);
    }
  }
  // The output is logged first, since it can't depend on an input of the same cycle.
  if (pins.is_fresh(Port::kStreamOut)) log_.push_back({pins.cycle, pins.out()});
  if (pins.moves(Port::kStreamIn)) {
    log_.push_back({pins.cycle, pins.beat()});
    if (!pins.buses[true].open.empty()) ++logged_overlaps_;
  }
  for (const Monitor::Bus& bus : pins.buses) {
    if (!bus.answered) continue;
    log_.push_back({pins.cycle, Answer{bus.answered->write, bus.response}});
    if (bus.answered->write) continue;
    unanswered_reads_.front()->response = bus.response;
    unanswered_reads_.pop_front();
  }
}

void Scoreboard::replay(bool all) {
  for (; !log_.empty(); log_.pop_front()) {
    const Event& event = log_.front();
    const auto* offer = std::get_if<Offer>(&event.what);
    if (offer != nullptr && !offer->access.write && !offer->response) {
      if (!all) return;
      continue;
    }
    std::visit(Overloaded{
                   [&](const Offer& next) {
                     explanations_.offer(next.access, next.response.value_or(Response{}));
                   },
                   [&](const model::Beat& beat) { explanations_.accept(beat); },
                   [&](const Outputs& pins) { explanations_.deliver(event.cycle, pins); },
                   [&](const Answer& answer) {
                     explanations_.answer(event.cycle, answer.write, answer.response);
                   },
               },
               event.what);
  }
  logged_writes_ = logged_overlaps_ = 0;
}

bool Scoreboard::crowded() const {
  // k writes can fall among n beats in (n + k)! / n! k! ways.
  auto bound = static_cast<double>(explanations_.size());
  // While beats wait, even the next write falls among them.
  const std::size_t waiting = explanations_.waiting();
  const std::size_t writes = explanations_.open_writes() + logged_writes_ + (waiting != 0 ? 1 : 0);
  for (std::size_t k = 1; k <= writes; ++k)
    bound *= static_cast<double>(logged_overlaps_ + waiting + k) / static_cast<double>(k);
  return bound > kMostExplanations || log_.size() > kLongestLog ||
         (bound > 1 && bound * static_cast<double>(explanations_.bytes_each()) > kMostBytes);
}

std::size_t Scoreboard::longest_run(const Outputs& outputs) const {
  const model::Datapath* unit = explanations_.certain();
  if (unit == nullptr || !log_.empty()) return 0;
  const bool steady = outputs.m_axis_tvalid == 0 ||
                      (unit->run_passes() && explanations_.may_have_output() &&
                       unit->outstanding_are_plain() && is_plain_beat(outputs, config_.lanes));
  return steady ? unit->longest_run() : 0;
}

void Scoreboard::check_run(const Monitor& pins, std::span<const Pixel> input, const Pixel* output) {
  RunStart start = RunStart::of(*explanations_.certain());
  if (start.outstanding == 0) start.number = pins.beats_in - explanations_.waiting();
  if (expected_.size() < input.size()) expected_.resize(input.size());
  input = explanations_.accept_run(input, pins.beats_in,
                                   output != nullptr ? expected_.data() : nullptr);
  if (output != nullptr) glimu::check_run(pins, input, start, expected_.data(), output);
}

}  // namespace glimu
