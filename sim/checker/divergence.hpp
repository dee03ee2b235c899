// The first thing that the RTL did wrong.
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
  std::uint64_t beat;  ///< How many were accepted before its own, since power-on.
  unsigned lane;
  Pixel value;
};

/// A ready or a valid that the model has high, and the DUT does not.
struct Overdue {
  Port::Channel channel;
  std::string subject;  ///< "an output beat"
  std::string verb;     ///< "delivered"
};

/// A difference from the model, or a breach of the AXI protocol.
struct Divergence {
  Cycle cycle = 0;
  std::string signal;
  std::string problem;   ///< A plain sentence.
  std::string expected;  ///< Empty, like `actual`, for a breach of protocol.
  std::string actual;
  std::optional<BeatPlace> source;          ///< The pixel concerned.
  std::optional<std::uint32_t> wrong_word;  ///< The address, if a read gave a wrong value.
  std::string rule;        ///< "rule 2", if it is one of the timing rules that is broken.
  unsigned component = 0;  ///< Of a wrong pixel.
  std::optional<Overdue> overdue{};

  // The simulation adds these.
  request::Label call;
  std::uint64_t requests = 0;  ///< So far, with the one during which it was found.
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
