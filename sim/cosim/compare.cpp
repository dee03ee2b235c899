#include "cosim/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>

#include "support/text.hpp"
#include "unit/names.hpp"

namespace glimu {
namespace {

template <typename Element>
bool same_bytes(const std::vector<Element>& left, const std::vector<Element>& right) {
  static_assert(std::has_unique_object_representations_v<Element>);
  return left.size() == right.size() &&
         (left.empty() ||
          std::memcmp(left.data(), right.data(), std::span(left).size_bytes()) == 0);
}

std::string when(std::optional<Cycle> cycle) {
  return cycle ? fmt::format("in cycle {}", *cycle) : "never";
}

class Comparison {
 public:
  Comparison(const Transfer& transfer, unsigned lanes, bool timed, const Trace& model,
             const Trace& rtl)
      : transfer_(transfer), lanes_(lanes), timed_(timed), model_(model), rtl_(rtl) {}

  std::optional<Divergence> run() {
    if (timed_ && !same_bytes(model_.accepted, rtl_.accepted)) compare_input();
    if (!same_bytes(model_.pixels, rtl_.pixels) || !same_bytes(model_.delivered, rtl_.delivered)) {
      compare_output();
    }
    for (std::size_t i = 0; i < model_.responses.size(); ++i) {
      compare_response(transfer_.stimulus.accesses[i], model_.responses[i], rtl_.responses[i]);
    }
    return std::move(first_);
  }

 private:
  void found(Divergence difference) {
    if (!first_ || difference.cycle < first_->cycle) first_ = std::move(difference);
  }

  // Notes a handshake that came early, late, not at all or unasked.
  void found_mistimed(const char* signal, const std::string& subject, const char* verb,
                      std::optional<Cycle> expected, std::optional<Cycle> actual,
                      std::optional<std::size_t> pixel = {}) {
    Divergence difference{.signal = signal,
                          .expected = when(expected),
                          .actual = when(actual),
                          .burst_offset = pixel};
    if (!actual) {
      // Without timing, the model's cycles say nothing about the RTL's.
      difference.cycle = timed_ ? *expected : std::max(rtl_.end, transfer_.start + 1) - 1;
      difference.problem = fmt::format("{} was not {}", subject, verb);
      difference.actual = fmt::format("not by cycle {}", std::max(rtl_.end, Cycle{1}) - 1);
      if (!timed_) difference.expected = "in its turn";
    } else if (!expected) {
      difference.cycle = *actual;
      difference.problem = fmt::format("{} was {} when none was due", subject, verb);
    } else {
      const auto [first, second] = std::minmax(*expected, *actual);
      difference.cycle = first;
      difference.problem =
          fmt::format("{} was {} {} {}", subject, verb, counted(second - first, "cycle"),
                      actual < expected ? "early" : "late");
    }
    found(std::move(difference));
  }

  void compare_input() {
    const auto [expected, actual] = std::ranges::mismatch(model_.accepted, rtl_.accepted);
    const auto cycle_at = [](auto at, const std::vector<Cycle>& all) {
      return at != all.end() ? std::optional(*at) : std::nullopt;
    };
    found_mistimed("s_axis_tready", "an input beat", "accepted",
                   cycle_at(expected, model_.accepted), cycle_at(actual, rtl_.accepted),
                   (expected - model_.accepted.begin()) * lanes_);
  }

  // The input pixel behind an output pixel. A sink that changed in mid-burst hides that.
  [[nodiscard]] std::optional<std::size_t> source_of(std::size_t output) const {
    const bool one_to_one =
        transfer_.stimulus.accesses.empty() || model_.pixels.size() == transfer_.pixels.size();
    return one_to_one && output < transfer_.pixels.size() ? std::optional(output) : std::nullopt;
  }

  void compare_output() {
    const auto cycle_of = [](const Trace& trace, std::size_t beat) {
      return beat < trace.delivered.size() ? std::optional(trace.delivered[beat].cycle)
                                           : std::nullopt;
    };
    std::size_t pixel = 0;
    for (std::size_t beat = 0; beat < std::max(model_.delivered.size(), rtl_.delivered.size());
         ++beat) {
      const auto expected = cycle_of(model_, beat);
      const auto actual = cycle_of(rtl_, beat);
      if (!expected || !actual || (timed_ && expected != actual)) {
        found_mistimed("m_axis_tvalid", "an output beat", "delivered", expected, actual,
                       source_of(pixel));
        return;
      }
      if (!compare_beat(model_.delivered[beat], rtl_.delivered[beat], pixel)) return;
      pixel += std::popcount(model_.delivered[beat].lanes);
    }
  }

  bool compare_beat(const OutputBeat& expected, const OutputBeat& actual, std::size_t first) {
    if (expected.lanes != actual.lanes) {
      found({actual.cycle, "m_axis_tkeep", "an output beat fills the wrong lanes",
             fmt::format("{:#b}", expected.lanes), fmt::format("{:#b}", actual.lanes),
             source_of(first)});
      return false;
    }
    for (std::size_t i = first; i < first + std::popcount(expected.lanes); ++i) {
      for (unsigned c = 0; c < kComponentCount; ++c) {
        if (model_.pixels[i][c] == rtl_.pixels[i][c]) continue;
        found({actual.cycle, "m_axis_tdata",
               fmt::format("an output pixel has the wrong {}", kComponentNames[c]),
               describe(model_.pixels[i][c]), describe(rtl_.pixels[i][c]), source_of(i)});
        return false;
      }
    }
    if (expected.last == actual.last) return true;
    found({actual.cycle, "m_axis_tlast", "an output beat has the wrong tlast",
           std::to_string(expected.last), std::to_string(actual.last), source_of(first)});
    return false;
  }

  void compare_response(const Access& access, const Response& expected, const Response& actual) {
    const auto subject = [&] {
      return (access.write ? "the write to " : "the read of ") + register_name(access.address);
    };
    if (timed_ && expected.accepted != actual.accepted) {
      found_mistimed(access.write ? "s_axil_awready" : "s_axil_arready", subject(), "accepted",
                     expected.accepted, actual.accepted);
    } else if (timed_ ? expected.answered != actual.answered
                      : expected.answered && !actual.answered) {
      found_mistimed(access.write ? "s_axil_bvalid" : "s_axil_rvalid", subject(), "answered",
                     expected.answered, actual.answered);
    } else if (!actual.answered) {
      return;
    } else if (expected.status != actual.status) {
      found({*actual.answered, access.write ? "s_axil_bresp" : "s_axil_rresp",
             subject() + " has the wrong status", std::string(status_name(expected.status)),
             std::string(status_name(actual.status))});
    } else if (expected.data != actual.data) {
      found({*actual.answered, "s_axil_rdata", register_name(access.address) + " reads wrong",
             describe_value(access.address, expected.data),
             describe_value(access.address, actual.data), std::nullopt, access.address});
    }
  }

  const Transfer& transfer_;
  unsigned lanes_;
  bool timed_;
  const Trace& model_;
  const Trace& rtl_;
  std::optional<Divergence> first_;
};

}  // namespace

std::optional<Divergence> first_difference(const Transfer& transfer, unsigned lanes, bool timed,
                                           const Trace& model, const Trace& rtl) {
  return Comparison(transfer, lanes, timed, model, rtl).run();
}

}  // namespace glimu
