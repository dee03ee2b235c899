// Random numbers that are the same on every machine, which the standard distributions are not.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <random>

namespace glimu::cases {

/// C++ does not define the order in which arguments are evaluated, so draw at most one number in a
/// statement, or else draw inside a braced list.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint32_t word() { return engine_() >> 32; }
  /// From 0 to `count` - 1.
  std::uint32_t below(std::uint64_t count) { return word() * count >> 32; }
  std::int32_t between(std::int32_t least, std::int32_t most) {
    return least + static_cast<std::int32_t>(below(most - least + 1));
  }
  bool one_in(std::uint32_t count) { return below(count) == 0; }

  template <typename Range>
  auto pick(const Range& choices) {
    return std::data(choices)[below(std::size(choices))];
  }
  template <typename Choice>
  Choice pick(std::initializer_list<Choice> choices) {
    return std::data(choices)[below(choices.size())];
  }

 private:
  std::mt19937_64 engine_;  // the standard fixes its output
};

}  // namespace glimu::cases
