// The first thing that the DUT did wrong.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "core/pins.hpp"
#include "requests/unit.hpp"

namespace glimu {

/// A pixel of a GL call.
struct PixelPlace {
  std::uint64_t index;  ///< In the order in which the call feeds them.
  std::uint64_t x;
  std::uint64_t y;
  Pixel value;
};

inline PixelPlace place_of(std::uint64_t index, std::uint64_t row_length, const Pixel& value) {
  return {index, index % row_length, index / row_length, value};
}

/// A pixel on the input's pins.
struct BeatPlace {
  std::uint64_t beat;  ///< Its beat's index among those accepted since power-on.
  unsigned lane;
  Pixel value;
};

/// A ready or a valid that the model has high, and the DUT does not.
struct Overdue {
  Port::Channel channel;
  std::string subject;  ///< "an output beat"
  std::string verb;     ///< "delivered"
};

/// A mismatch with the model, or an AXI protocol violation.
struct Divergence {
  Cycle cycle = 0;
  std::string signal;
  std::string problem;   ///< A plain sentence.
  std::string expected;  ///< Empty, like `actual`, for a protocol violation.
  std::string actual;
  std::optional<BeatPlace> source;          ///< The pixel concerned.
  std::optional<std::uint32_t> wrong_word;  ///< The address, if a read gave a wrong value.
  std::string rule;                         ///< "rule 2", if a timing rule was broken.
  unsigned component = 0;                   ///< The component that is wrong, for a wrong pixel.
  std::optional<Overdue> overdue{};

  // For a single block.
  std::uint64_t frame = 0;       ///< From 1, or 0 if no frame is concerned.
  std::optional<Cycle> began{};  ///< The cycle of the last pixel that went into a wrong statistic.
  std::vector<std::pair<std::string, std::string>> details{};  ///< Further rows for the report.

  // The simulation adds these.
  request::Label call;
  std::uint64_t requests = 0;  ///< The requests so far, including the one that failed.
  std::optional<PixelPlace> pixel;

  /// The RTL has ended the simulation itself, as by a failed assertion.
  [[nodiscard]] bool is_own_check() const { return signal == "aclk"; }
};

/// Stops a run at its first divergence.
class Diverged : public std::runtime_error {
 public:
  explicit Diverged(Divergence found)
      : runtime_error(found.problem), divergence(std::move(found)) {}

  Divergence divergence;
};

}  // namespace glimu
