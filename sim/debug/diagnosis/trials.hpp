// The means of shrinking: smaller steps are tried on the RTL, and kept if they fail in the same
// way.
#pragma once

#include <algorithm>
#include <bit>
#include <functional>

#include "diagnosis/reproducer.hpp"

namespace glimu::debug {

template <typename Element>
void erase(std::vector<Element>& elements, std::size_t first, std::size_t count) {
  const auto at = [&](std::size_t i) {
    return elements.begin() + static_cast<std::ptrdiff_t>(std::min(i, elements.size()));
  };
  elements.erase(at(first), at(first + count));
}

/// Erases part of a list that repeats up to a given length. The other elements keep their values.
template <typename Element>
void erase_repeated(std::vector<Element>& pattern, std::size_t length, std::size_t first,
                    std::size_t count) {
  const std::size_t period = pattern.size();
  if (period == 0) return;
  pattern.resize(length);
  for (std::size_t i = period; i < length; ++i) pattern[i] = pattern[i - period];
  erase(pattern, first, count);
}

class Trials {
 public:
  using Edit = std::function<void(Steps&)>;

  Trials(Setup failing, const Divergence& failure);

  /// These return whether the result has become `best`. An attempt is made only within the budget.
  bool accept(Steps candidate);
  bool attempt(const Edit& edit);

  /// Delta debugging: tries without each half, then each quarter, and so on.
  void remove_runs(const std::function<std::size_t()>& size,
                   const std::function<void(Steps&, std::size_t, std::size_t)>& remove);

  void remove_runs(const auto& list_in) {
    remove_runs([&] { return list_in(best).size(); },
                [&](Steps& steps, std::size_t first, std::size_t count) {
                  erase(list_in(steps), first, count);
                });
  }

  /// Lowers a number toward 0 by bisection. Powers of two are tried first, as the likely
  /// thresholds.
  void lower(const auto& number_in) {
    using Number = std::remove_reference_t<decltype(number_in(best))>;
    const auto size = [&] { return std::abs(static_cast<std::int64_t>(number_in(best))); };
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

  /// The gaps, backpressure, accesses and reset of a burst or a frame.
  void simplify_stimulus(std::size_t index);

  void simplify_access(const auto& access_in) {
    lower([&](Steps & steps) -> auto& { return access_in(steps).at; });
    lower([&](Steps & steps) -> auto& { return access_in(steps).skew; });
    lower([&](Steps & steps) -> auto& { return access_in(steps).stall; });
  }

  Setup setup;
  const unsigned lanes;
  Steps best;

 protected:
  const Divergence& failure_;
  std::int64_t effort_left_;
  bool improved_ = false;
};

}  // namespace glimu::debug
