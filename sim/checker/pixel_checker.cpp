#include "checker/pixel_checker.hpp"

#include <fmt/ranges.h>

#include <utility>

#include "checker/differences.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

using Border = BlockSettings::Border;

enum SumBin { kInRange, kAboveRange, kBelowRange, kTie };

constexpr Pixel kBlack{};

// The place inside a frame that stands in for this one. -1 for none.
std::int64_t within(std::int64_t place, std::int64_t size, Border border) {
  if (place >= 0 && place < size) return place;
  if (border == Border::kReplicate) return std::clamp<std::int64_t>(place, 0, size - 1);
  if (border == Border::kMirror) return place < 0 ? -place : 2 * (size - 1) - place;
  return -1;
}

}  // namespace

PixelChecker::PixelChecker(const Block& block, Cycle watchdog) : BlockChecker(block, watchdog) {
  if (block.kind == Block::kTable) table_.resize(block.entries());
  if (block.kind == Block::kFilter) {
    const bool keep_size = block.set.border != Border::kReduce;
    columns_ = {block.set.size[0], block.set.taps[0], keep_size};
    rows_ = {block.set.size[1], block.set.taps[1], keep_size};
    if (keep_size) anchor_ = {block.anchor(0), block.anchor(1)};
  }
  if (!block.has_sums()) return;
  sums_ = &plan_.add("sums", {"in range", "above the range", "below the range", "a tie"},
                     numbered("component {}", 0, static_cast<int>(block.out_bits.size()) - 1));
  // What a fixed kernel can reach is its own affair.
  for (unsigned c = 0; c < block.out_bits.size(); ++c) {
    const bool is_fixed = !block.has(Block::kCoefficients);
    if (is_fixed) sums_->exclude(kAboveRange, c);
    if (is_fixed || block.set.sign == BlockSettings::Sign::kUnsigned)
      sums_->exclude(kBelowRange, c);
    if (is_fixed || block.set.fraction == 0) sums_->exclude(kTie, c);
  }
}

void PixelChecker::compare(const BlockPins& pins) {
  note_changes(pins);
  if (pins.reset) {
    if (std::exchange(is_written_, false)) std::ranges::fill(table_, std::nullopt);
    if (block_.has(Block::kCoefficients)) settles_ = pins.cycle + block_.set.settle;
    outstanding_.clear();
    frames_.clear();
    syncs_.clear();
    held_.reset();
    taken_ = delivered_ = beats_since_output_ = out_sync_cycles_ = 0;
    in_sync_ = false;
    first_checked_frame_ =
        place_.frame + (block_.set.start == BlockSettings::Start::kFrame ? 2 : 1);
    return;
  }
  // The input comes first, since a result may follow it within the cycle.
  if (pins.accepts()) take(pins);
  if (block_.has(Block::kOutSync)) check_sync(pins);
  check_output(pins);
  check_progress(pins);
}

// Pixels that are inside the core at a change may get the old values or the new.
void PixelChecker::note_changes(const BlockPins& pins) {
  const bool has_new_factors =
      block_.has_sums() && (pins.coefficients != coefficients_ || factors_.empty());
  if (!has_new_factors && !(pins.write_enable && block_.kind == Block::kTable)) return;
  if (has_new_factors) {
    coefficients_ = pins.coefficients;
    factors_ = block_.factors(*coefficients_);
    for (unsigned c = 0; c < block_.out_bits.size(); ++c)
      constants_[c] = block_.constant(factors_, c);
    if (!block_.has(Block::kCoefficients)) return;
  } else {
    table_[pins.write_index] = pins.write_data;
    is_written_ = true;
  }
  if (pins.cycle >= settles_) {
    for (Outstanding& result : outstanding_) result.is_checked = false;
  }
  settles_ = pins.cycle + block_.set.settle;
}

void PixelChecker::take(const BlockPins& pins) {
  ++beats_since_output_;
  if (block_.kind == Block::kFilter) {
    if (pins.in_first || frames_.empty()) frames_.emplace_back(place_.frame, std::vector<Pixel>());
    std::copy_n(pins.in_data.begin(), block_.lanes, std::back_inserter(frames_.back().second));
    if (pins.cycle < settles_)
      first_checked_frame_ = std::max(first_checked_frame_, place_.frame + 1);
  }
  // A reduced frame starts where the first window is whole.
  const std::uint32_t left = columns_.keep_size ? 0 : columns_.first_output();
  const std::uint32_t top = rows_.keep_size ? 0 : rows_.first_output();
  for (unsigned lane = 0; lane < block_.lanes; ++lane) {
    const std::uint32_t x = place_.x + lane;
    if (x < left || place_.y < top) continue;
    outstanding_.push_back({pins.in_data[lane], place_.frame, x - left, place_.y - top, pins.cycle,
                            x == left && place_.y == top, pins.in_last && lane + 1 == block_.lanes,
                            pins.cycle >= settles_ && place_.frame >= first_checked_frame_,
                            pins.keeps_output});
    ++taken_;
  }
}

// Each in_sync comes out once, between the same two frames.
void PixelChecker::check_sync(const BlockPins& pins) {
  const auto breach = [&](const char* problem) {
    fail([&] { return Divergence{pins.cycle, "out_sync", problem}; });
  };
  if (pins.in_sync && !in_sync_) syncs_.push_back(taken_);
  in_sync_ = pins.in_sync;
  if (pins.out_sync && out_sync_cycles_ == 0) {
    if (syncs_.empty()) {
      breach("out_sync rises without an in_sync");
    } else {
      if (syncs_.front() != delivered_ && !block_.set.needs_flush)
        breach("out_sync rises before the frame's last result is out");
      syncs_.pop_front();
    }
  }
  if (!pins.out_sync && out_sync_cycles_ != 0 && out_sync_cycles_ != block_.set.sync_cycles &&
      !block_.has(Block::kOutReady))
    breach("out_sync was not high for as long as in_sync");
  out_sync_cycles_ = pins.out_sync ? out_sync_cycles_ + 1 : 0;
  if (pins.out_valid && pins.out_sync && !block_.set.needs_flush)
    breach("out_sync is high during a result");
  if (!syncs_.empty() && delivered_ > syncs_.front()) {
    syncs_.pop_front();
    breach("a frame came out without the out_sync before it");
  }
}

void PixelChecker::check_output(const BlockPins& pins) {
  const bool has_valid = block_.has(Block::kOutValid);
  const bool has_beat = outstanding_.size() >= block_.lanes;
  if (held_ && (!pins.out_valid || *held_ != pins.out_data)) {
    fail([&] {
      return Divergence{
          pins.cycle, "out_data",
          fmt::format("{} {} while it waited for out_ready", name_of(outstanding_.front()),
                      pins.out_valid ? "changed" : "was withdrawn")};
    });
  }
  held_.reset();
  if (has_valid
          ? !pins.out_valid
          : !has_beat || outstanding_[block_.lanes - 1].accepted + block_.set.latency > pins.cycle)
    return;
  beats_since_output_ = 0;
  if (!has_beat) {
    return fail([&] {
      return Divergence{
          pins.cycle, "out_data",
          place_.frame == 0
              ? "a pixel came out before any went in"
              : fmt::format("a pixel too many came out, in or after frame {}", place_.frame),
          "no pixel", text_of(pins.out_data[0], block_.out_bits.size())};
    });
  }
  for (unsigned lane = 0; lane < block_.lanes; ++lane) check_pixel(pins, lane);
  check_flags(pins);
  if (!pins.out_ready) return void(held_ = pins.out_data);
  for (unsigned lane = 0; lane < block_.lanes; ++lane, ++delivered_) {
    if (outstanding_.front().is_kept) output.push_back(pins.out_data[lane]);
    outstanding_.pop_front();
  }
}

void PixelChecker::check_flags(const BlockPins& pins) {
  const auto flag = [&](Block::Role role, bool right, bool actual) {
    if (!block_.has(role) || right == actual) return;
    fail([&] {
      const std::string signal(Block::kRoleNames[role]);
      Divergence found{pins.cycle, signal,
                       fmt::format("{} has the wrong {}", name_of(outstanding_.front()), signal),
                       right ? "1" : "0", actual ? "1" : "0"};
      found.frame = outstanding_.front().frame;
      return found;
    });
  };
  flag(Block::kOutFirst, outstanding_.front().is_first, pins.out_first);
  flag(Block::kOutLast, outstanding_[block_.lanes - 1].is_last, pins.out_last);
}

bool PixelChecker::find_window(const Outstanding& result) {
  while (frames_.front().first != outstanding_.front().frame && frames_.size() > 1)
    frames_.pop_front();
  const std::vector<Pixel>& pixels =
      frames_.front().first == result.frame ? frames_.front().second : frames_.back().second;
  const auto [shift_x, shift_y] = block_.set.shift;
  if (result.x < shift_x || result.y < shift_y) return false;
  window_.clear();
  window_is_whole_ = true;
  copied_ = nullptr;
  for (std::int64_t m = 0; m < rows_.taps; ++m) {
    const std::int64_t y =
        within(result.y - shift_y + m - anchor_[1], rows_.pixels, block_.set.border);
    for (std::int64_t n = 0; n < columns_.taps; ++n) {
      const std::int64_t x =
          within(result.x - shift_x + n - anchor_[0], columns_.pixels, block_.set.border);
      if (std::min(x, y) < 0 && block_.set.border == Border::kIgnore) return false;
      if (std::min(x, y) < 0 && block_.set.border == Border::kCopy) {
        copied_ = &pixels[std::size_t{result.y - shift_y} * columns_.pixels + result.x - shift_x];
        return window_is_whole_ = true;
      }
      const std::int64_t at = y * columns_.pixels + x;
      const bool has_come = std::min(x, y) >= 0 && at < std::ssize(pixels);
      if (std::min(x, y) >= 0 && !has_come && factors_[window_.size()] != 0)
        window_is_whole_ = false;
      window_.push_back(has_come ? &pixels[at] : &kBlack);
    }
  }
  return true;
}

model::Sum PixelChecker::sum_for(const Outstanding& result, unsigned component) const {
  const model::Value* factors = block_.row(factors_, component);
  model::Sum sum = constants_[component];
  for (std::size_t term = 0, terms = block_.terms(); term < terms; ++term)
    sum += model::Sum{factors[term]} *
           (block_.kind == Block::kFilter ? (*window_[term])[component] : result.input[term]);
  return sum;
}

void PixelChecker::check_pixel(const BlockPins& pins, unsigned lane) {
  const Outstanding& result = outstanding_[lane];
  if (!result.is_checked || (block_.kind == Block::kFilter && !find_window(result))) return;
  if (!window_is_whole_) {
    return fail([&] {
      return Divergence{
          pins.cycle, "out_data",
          name_of(result) + " came out before all the pixels of its window had gone in",
          "no pixel yet", text_of(pins.out_data[lane], block_.out_bits.size())};
    });
  }
  std::optional<std::pair<unsigned, std::uint64_t>> wrong;
  for (unsigned c = 0; c < block_.out_bits.size(); ++c) {
    model::Sum exact = 0;
    if (block_.kind == Block::kTable) {
      const auto& entry = table_[block_.index_of(result.input[c], c)];
      exact = entry ? (*entry)[std::min<std::size_t>(c, block_.entry_bits.size() - 1)]
                    : pins.out_data[lane][c];
    } else if (copied_ != nullptr) {
      exact = (*copied_)[c];
    } else {
      const model::Sum sum = sum_for(result, c);
      const model::Value divisor = block_.divisor();
      exact = model::quotient(sum, divisor, block_.set.rounding);
      sums_->hit(exact < 0                          ? kBelowRange
                 : exact >> block_.out_bits[c] != 0 ? kAboveRange
                                                    : kInRange,
                 c);
      if (2 * (sum - exact * divisor) == (sum < exact * divisor ? -divisor : divisor))
        sums_->hit(kTie, c);
    }
    const std::uint64_t right = clamped(exact, block_.out_bits[c]);
    if (lane == 0) expected.push_back(right);
    if (!wrong && !is_right(pins.out_data[lane][c], exact, block_.out_bits[c])) wrong = {c, right};
  }
  if (wrong) fail([&] { return wrong_pixel(pins, lane, wrong->first, wrong->second); });
}

void PixelChecker::check_progress(const BlockPins& pins) {
  if (outstanding_.empty() && syncs_.empty()) return;
  const std::uint64_t line_buffers = std::uint64_t{columns_.pixels} * (rows_.taps + 2);
  // In mid-frame, a result may be waiting for pixels that have yet to come.
  const bool is_silent = !in_frame_ && pins.cycle - last_activity_ >= watchdog_ &&
                         block_.has(Block::kOutValid) &&
                         (!block_.set.needs_flush || outstanding_.empty());
  if (!is_silent && beats_since_output_ < watchdog_ + line_buffers + block_.set.latency) return;
  fail([&] {
    if (outstanding_.empty())
      return Divergence{last_activity_, "out_sync", "an in_sync never came out"};
    const Outstanding& result = outstanding_.front();
    Divergence found{is_silent ? last_activity_ + 1 : result.accepted, "out_data",
                     name_of(result) + " never came out",
                     counted(outstanding_.size(), "more pixel"),
                     "none in " + counted(watchdog_, "cycle")};
    found.frame = result.frame;
    return found;
  });
  outstanding_.clear();
  syncs_.clear();
}

std::string PixelChecker::name_of(const Outstanding& result) const {
  return fmt::format("the pixel at x {}, y {} of frame {}", result.x, result.y, result.frame);
}

Divergence PixelChecker::wrong_pixel(const BlockPins& pins, unsigned lane, unsigned component,
                                     std::uint64_t right) const {
  const Outstanding& result = outstanding_[lane];
  Divergence found{
      pins.cycle, "out_data",
      name_of(result) + " is wrong" +
          (block_.out_bits.size() > 1 ? fmt::format(" in component {}", component) : ""),
      std::to_string(right), std::to_string(pins.out_data[lane][component])};
  found.frame = result.frame;
  if (block_.kind != Block::kFilter)
    found.details.emplace_back("input", text_of(result.input, block_.components()));
  if (block_.kind == Block::kTable) {
    found.details.emplace_back("entry",
                               std::to_string(block_.index_of(result.input[component], component)));
    return found;
  }
  if (copied_ != nullptr) {
    found.details.emplace_back("border", "its window crosses the edge, so it is to be copied");
    return found;
  }
  const std::size_t row_length = block_.kind == Block::kFilter ? columns_.taps : block_.terms();
  const auto rows = [&](const auto& value_of) {
    std::string text;
    for (std::size_t term = 0; term < block_.terms(); ++term)
      text += fmt::format("{}{}",
                          term == 0                ? ""
                          : term % row_length == 0 ? "; "
                                                   : ",",
                          value_of(term));
    return text;
  };
  if (block_.kind == Block::kFilter)
    found.details.emplace_back("window",
                               rows([&](std::size_t term) { return (*window_[term])[component]; }));
  found.details.emplace_back(
      "times", rows([&](std::size_t term) { return block_.row(factors_, component)[term]; }));
  const auto sum = static_cast<double>(sum_for(result, component));
  found.details.emplace_back("exact", fmt::format("{} / {} = {:.8g}", sum, block_.divisor(),
                                                  sum / static_cast<double>(block_.divisor())));
  return found;
}

}  // namespace glimu
