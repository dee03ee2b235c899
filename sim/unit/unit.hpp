// What the GL context asks of the hardware. Requests are plain data, so that a run can be
// recorded, cut short and replayed.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "glimu/transfer.hpp"

namespace glimu {

enum class Stage { kHistogram, kMinmax };

/// The most pixels in one burst. It bounds memory, however large the image is.
inline constexpr std::size_t kBurstPixels = 4096;

namespace request {

/// Names the GL call that the next requests belong to, for reports and waveforms.
struct Label {
  std::string file;
  unsigned line = 0;  ///< 0 if the call is not from a script.
  unsigned column = 0;
  std::string text;
};

/// Replies with Limits.
struct Identify {};

struct DefineHistogram {
  std::uint32_t width;
  Components components;
  bool sink;
  IndexRule rule;
};

struct DefineMinmax {
  Components components;
  bool sink;
};

struct Enable {
  Stage stage;
  bool enabled;
};

struct Clear {
  Stage stage;
  Components components;
};

/// Replies with a Table, in which the other components are 0. A minmax table has two entries.
struct Read {
  Stage stage;
  std::uint32_t entries;
  Components components;
};

/// Replies with the pixels that came out, which stay valid until the next request.
struct Burst {
  std::span<const Pixel> pixels;
  std::uint64_t first = 0;       ///< The place of the first pixel in its image.
  std::uint64_t total = 0;       ///< The pixels in that image.
  std::uint32_t row_length = 1;  ///< The width of that image.
  Stimulus stimulus{};
};

/// Any access at all. Replies with its Response.
struct Poke {
  Access access;
};

/// Pulls the reset pin.
struct Reset {};

/// Reads every register and every counter, so that lockstep compares them.
struct Inspect {};

}  // namespace request

using Request = std::variant<request::Label, request::Identify, request::DefineHistogram,
                             request::DefineMinmax, request::Enable, request::Clear, request::Read,
                             request::Burst, request::Poke, request::Reset, request::Inspect>;

struct Limits {
  std::uint32_t max_width;
  unsigned counter_bits;
};

using Table = std::vector<std::array<std::uint32_t, kComponentCount>>;

using Reply = std::variant<std::monostate, Limits, Table, std::span<const Pixel>, Response>;

class Unit {
 public:
  virtual ~Unit() = default;
  virtual Reply execute(const Request& request) = 0;
};

/// Work that makes the same requests every time that it is run.
using Job = std::function<void(Unit&)>;

}  // namespace glimu
