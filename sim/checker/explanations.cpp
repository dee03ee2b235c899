#include "checker/explanations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "checker/differences.hpp"
#include "requests/names.hpp"
#include "support/text.hpp"

namespace glimu {

Explanations::Explanations(const Config& config)
    : config_(config), all_{{model::Datapath(config)}} {}

void Explanations::Open::note(const Response& possible) {
  if (!least || possible.data < least->data) least = possible;
  if (!most || possible.data > most->data) most = possible;
}

void Explanations::offer(const Access& access, const Response& response) {
  open_[access.write].push_back({access, response});
}

// Reads stay in order, and so do writes. An open read and an open write may take effect in either
// order.
void Explanations::split() {
  for (std::size_t index = 0; index < all_.size(); ++index) {
    try_reads(index);
    if (all_[index].done[true] < open_[true].size()) carry_out_in_copy(index, true);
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
                                   (next.done[true] << 16) + (next.unit.outstanding().size() << 32);
      const auto [first, last] = by_digest.equal_range(digest);
      if (std::any_of(first, last, [&](const auto& seen) { return distinct[seen.second] == next; }))
        continue;
      by_digest.emplace(digest, distinct.size());
      distinct.push_back(std::move(next));
    }
    all_ = std::move(distinct);
  }
  merged_size_ = all_.size();
}

void Explanations::accept(const model::Beat& beat) {
  if (!open_[false].empty() || !open_[true].empty()) split();
  for (Explanation& explanation : all_) explanation.unit.take_and_pad(beat);
  if (all_.size() > 2 * merged_size_) merge_equals();
}

void Explanations::answer(Cycle cycle, bool write, const Response& response) {
  split();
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
  return std::ranges::any_of(
      all_, [](const Explanation& one) { return !one.unit.outstanding().empty(); });
}

std::size_t Explanations::bytes_each() const { return all_.back().unit.bytes(); }

const model::Datapath* Explanations::certain() const {
  return all_.size() == 1 && open_[false].empty() && open_[true].empty() ? &all_[0].unit : nullptr;
}

model::Datapath* Explanations::certain() {
  return std::as_const(*this).certain() != nullptr ? &all_[0].unit : nullptr;
}

}  // namespace glimu
