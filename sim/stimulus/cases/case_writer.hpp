// What all generated cases share: a script under construction, pixels that are biased toward bin
// boundaries and repeats, and waits with a long tail.
#pragma once

#include <initializer_list>
#include <string>

#include "cases/random.hpp"
#include "cases/reach.hpp"
#include "core/pins.hpp"
#include "description/block.hpp"
#include "gl/layout.hpp"
#include "glimu/config.hpp"
#include "glimu/transfer.hpp"

namespace glimu::cases {

/// One argument of a call, as text.
struct Argument {
  // NOLINTBEGIN(google-explicit-constructor): a call's arguments are written as a plain list.
  Argument(std::int64_t number) : text(std::to_string(number)) {}
  Argument(std::string words) : text(std::move(words)) {}
  template <std::size_t Size>
  Argument(const char (&words)[Size]) : text(words) {}  // NOLINT(modernize-avoid-c-arrays)
  // NOLINTEND(google-explicit-constructor)

  std::string text;
};

class CaseWriter {
 public:
  CaseWriter(std::uint32_t which, std::uint64_t seed, const Config& hardware,
             const TimingConstants& constants)
      : number(which), random(seed), config(hardware), timing(constants), reach(config, timing) {}

  void call(std::string_view name, std::initializer_list<Argument> arguments);

  /// Chooses a new table width, and returns its logarithm.
  unsigned choose_width();
  /// Usually a handful, sometimes thousands, and now and then enough to fill a small counter.
  std::int32_t pixel_count();
  /// A list with enough bytes for the layout.
  std::string data(const gl::Layout& layout);
  /// In the units of Fixed, and sometimes outside [0, 1].
  std::int64_t component();
  /// The `tkeep` bits of a lane that holds no pixel.
  LaneKeep keep();

  /// Mostly a few cycles, and now and then thousands.
  std::uint32_t wait();
  /// A repeating pattern of short gaps, or of short periods of backpressure.
  std::vector<std::uint32_t> waits();
  /// Gaps and backpressure for this many beats, now and then with one long wait among them.
  Stimulus paced(Stimulus pace, std::size_t beats);
  /// Chooses new gaps, backpressure and random data on idle pins.
  void pace();

  std::uint32_t number;  ///< The case's number within its family.
  Random random;
  Config config;
  TimingConstants timing;
  Reach reach;
  const Block* block = nullptr;  ///< For the cases of a single block.
  std::string text;

 private:
  std::string element(const gl::Type& type);

  std::uint32_t width_ = 1;
};

}  // namespace glimu::cases
