#include "checker/explanations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "checker/differences.hpp"
#include "requests/names.hpp"
#include "support/text.hpp"

namespace glimu {

Explanations::Explanations(const Config& config, std::size_t overtake)
    : config_(config), overtake_(overtake), all_{{model::Datapath(config)}} {}

void Explanations::Open::note(const Response& possible) {
  if (!least || possible.data < least->data) least = possible;
  if (!most || possible.data > most->data) most = possible;
}

void Explanations::offer(const Access& access, const Response& response) {
  open_[access.write].push_back({access, response});
}

// Reads stay in order, and so do writes. An open read and an open write may take effect in either
// order.
void Explanations::split(std::size_t index) {
  try_reads(index);
  if (all_[index].done[true] < open_[true].size()) carry_out_in_copy(index, true);
}

// An open access may take effect before any of these beats. Copies are appended, and so get their
// turn too.
void Explanations::take_while(const auto& needed) {
  for (std::size_t index = 0; index < all_.size(); ++index) {
    while (all_[index].waiting != 0 && needed(all_[index])) {
      split(index);
      Explanation& explanation = all_[index];
      if (!needed(explanation)) break;
      explanation.unit.take_and_pad(latest_[latest_.size() - explanation.waiting--]);
    }
  }
}

// A read without side effects can take effect at the first point that fits, so it needs no split.
void Explanations::try_reads(std::size_t index) {
  for (std::size_t& done = all_[index].done[false]; done < open_[false].size(); ++done) {
    Open& read = open_[false][done];
    const model::RegisterFile& registers = all_[index].unit.registers;
    const Response possible = all_[index].unit.peek(read.access.address);
    read.note(possible);
    if (possible.data != read.response.data || possible.status != read.response.status) return;
    const bool may_set_flag = registers.is_count(read.access.address) &&
                              possible.data == registers.statistics().largest_count();
    if (may_set_flag) return carry_out_in_copy(index, false);
  }
}

void Explanations::carry_out_in_copy(std::size_t index, bool write) {
  Explanation copy = all_[index];
  Open& open = open_[write][copy.done[write]++];
  open.note(copy.unit.access(open.access).response);
  all_.push_back(std::move(copy));
  grown_ = true;
}

void Explanations::merge_equals() {
  if (std::exchange(grown_, false) && all_.size() > 1) {
    std::unordered_multimap<std::uint64_t, std::size_t> by_digest;
    std::vector<Explanation> distinct;
    for (Explanation& next : all_) {
      const std::uint64_t digest = next.unit.registers.statistics().digest() + next.done[false] +
                                   (next.done[true] << 16) +
                                   (next.unit.outstanding().size() << 32) + (next.waiting << 48);
      const auto [first, last] = by_digest.equal_range(digest);
      if (std::any_of(first, last, [&](const auto& seen) { return distinct[seen.second] == next; }))
        continue;
      by_digest.emplace(digest, distinct.size());
      distinct.push_back(std::move(next));
    }
    all_ = std::move(distinct);
  }
  merged_size_ = all_.size();
  count_waiting();
}

void Explanations::accept(const model::Beat& beat) {
  latest_.push_back(beat);
  for (Explanation& explanation : all_) ++explanation.waiting;
  take_while([&](const Explanation& explanation) { return explanation.waiting > overtake_; });
  if (latest_.size() > overtake_) latest_.pop_front();
  if (all_.size() > 2 * merged_size_) merge_equals();
  count_waiting();
}

void Explanations::answer(Cycle cycle, bool write, const Response& response) {
  take_while([&](const Explanation& explanation) { return explanation.done[write] == 0; });
  for (std::size_t index = 0; index < all_.size(); ++index) split(index);
  const Open open = open_[write].front();
  open_[write].pop_front();
  std::erase_if(all_, [&](const Explanation& explanation) { return explanation.done[write] == 0; });
  if (all_.empty() || open.least->status != response.status) {
    Divergence found = wrong_response(cycle, open.access, *open.least, response);
    if (found.wrong_word && open.most->data != open.least->data) {
      found.expected = fmt::format("one of the values that it had, from {} to {}", found.expected,
                                   describe_value(open.access.address, open.most->data));
    }
    throw Diverged(std::move(found));
  }
  for (Explanation& explanation : all_) --explanation.done[write];
  merge_equals();
}

void Explanations::deliver(Cycle cycle, const Outputs& pins) {
  take_while([](const Explanation& explanation) { return explanation.unit.outstanding().empty(); });
  Outputs expected;
  const auto refuted = [&](const Explanation& explanation) {
    if (explanation.unit.outstanding().empty()) return true;
    explanation.unit.present(explanation.unit.outstanding().front(), expected);
    return !same_beat(expected, pins, config_.lanes);
  };
  if (std::ranges::all_of(all_, refuted)) {
    for (const Explanation& explanation : all_) {
      if (!explanation.unit.outstanding().empty())
        throw Diverged(wrong_beat(cycle, explanation.unit, pins, config_.lanes));
    }
    throw Diverged({cycle, "m_axis_tvalid", "an output beat came when none was expected", "no beat",
                    describe(pins.m_axis_tdata[0])});
  }
  if (all_.size() > 1) std::erase_if(all_, refuted);
  for (Explanation& explanation : all_) explanation.unit.deliver();
  if (all_.size() > 2 * merged_size_) merge_equals();
  count_waiting();
}

void Explanations::take_waiting() {
  take_while([](const Explanation&) { return true; });
  grown_ = true;  // those that differed only in what waited are equal now
  merge_equals();
}

void Explanations::count_waiting() {
  if (overtake_ != 0) waiting_ = std::ranges::max_element(all_, {}, &Explanation::waiting)->waiting;
}

std::uint64_t Explanations::most_padding() const {
  std::uint64_t most = 0;
  for (const Explanation& explanation : all_)
    most = std::max(most, explanation.unit.most_padding());
  return most;
}

void Explanations::settle(Cycle cycle, Cycle silence) {
  const auto has_outstanding = [](const Explanation& explanation) {
    return !explanation.unit.outstanding().empty();
  };
  if (std::ranges::all_of(all_, has_outstanding)) {
    throw Diverged({cycle - silence + 1, "m_axis_tvalid", "an output beat was not delivered",
                    "in its turn", fmt::format("not in {}", counted(silence, "cycle")),
                    first_pixel(all_.front().unit.outstanding().front())});
  }
  std::erase_if(all_, has_outstanding);
}

bool Explanations::may_have_output() const {
  return std::ranges::any_of(all_, [](const Explanation& one) {
    return one.waiting != 0 || !one.unit.outstanding().empty();
  });
}

std::size_t Explanations::bytes_each() const { return all_.back().unit.bytes(); }

const model::Datapath* Explanations::certain() const {
  if (all_.size() != 1 || !open_[false].empty() || !open_[true].empty()) return nullptr;
  const bool plain = std::all_of(
      latest_.end() - std::ptrdiff_t(all_[0].waiting), latest_.end(), [&](const model::Beat& beat) {
        return beat.lanes == all_lanes(config_.lanes) && (beat.last | beat.user) == 0;
      });
  return plain ? &all_[0].unit : nullptr;
}

std::span<const Pixel> Explanations::accept_run(std::span<const Pixel> input, std::uint64_t number,
                                                Pixel* output) {
  Explanation& only = all_[0];
  const std::size_t lanes = config_.lanes;
  number -= only.waiting;
  if (overtake_ != 0) {
    run_.clear();
    for (std::size_t age = only.waiting; age != 0; --age)
      std::copy_n(latest_[latest_.size() - age].pixels.begin(), lanes, std::back_inserter(run_));
    run_.insert(run_.end(), input.begin(), input.end());
    const std::size_t beats = run_.size() / lanes;
    if (output == nullptr) only.waiting = std::min(overtake_, beats);
    latest_.clear();
    for (std::size_t beat = beats - only.waiting; beat < beats; ++beat) {
      latest_.push_back({{}, all_lanes(config_.lanes), 0, number + beat});
      std::copy_n(&run_[beat * lanes], lanes, latest_.back().pixels.begin());
    }
    input = std::span(run_).first((beats - only.waiting) * lanes);
  }
  count_waiting();
  if (!input.empty()) only.unit.stream(input, number, output);
  return input;
}

}  // namespace glimu
