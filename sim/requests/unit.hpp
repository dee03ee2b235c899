// What the GL context asks of the hardware. Requests are plain data, so that a run can be recorded,
// cut short and replayed. A new one needs its definition, an entry in `Request`, and a handler in
// the driver. Reproducers write it out as that handler's accesses.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "glimu/config.hpp"
#include "glimu/transfer.hpp"
#include "masters/traffic.hpp"
#include "requests/block_requests.hpp"
#include "requests/stage_requests.hpp"

namespace glimu {

enum class Statistic { kHistogram, kMinmax };

/// The most pixels in a burst that is not a line. It bounds memory, however large the image is.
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
  Statistic statistic;
  bool enabled;
};

struct Clear {
  Statistic statistic;
  Components components;
};

/// Replies with a Table, in which the other components are 0. A minmax table has two entries.
struct Read {
  Statistic statistic;
  std::uint32_t entries;
  Components components;
};

/// Burst options that only a script can set. The output of such a burst is checked, then dropped.
struct Raw {
  std::uint64_t count;  ///< The burst's pixels repeat until this many have been sent.
  model::Framing framing{};
};

/// Its first beat is offered in the cycle after the last request has ended, and its last ones may
/// still be inside the unit when it ends. Replies with Output.
struct Burst {
  std::span<const Pixel> pixels;
  std::uint64_t first = 0;       ///< The index of the first pixel in its image.
  std::uint64_t total = 0;       ///< The pixels in that image.
  std::uint64_t row_length = 1;  ///< The width of that image.
  Stimulus stimulus{};
  std::optional<Raw> raw{};
  bool is_line = false;  ///< It is a line of a frame. The first line has `tuser`.

  [[nodiscard]] std::uint64_t count() const { return raw ? raw->count : pixels.size(); }
};

/// Waits until every beat is out. Replies with Output.
struct Drain {};

/// Stays idle for a number of cycles.
struct Idle {
  Cycle cycles;
};

/// From now on, idle pins carry random data from this seed. 0 turns that off.
struct Noise {
  std::uint32_t seed;
};

/// An arbitrary register access. Replies with its Response.
struct Poke {
  Access access;
};

/// Asserts the reset.
struct Reset {
  std::uint32_t cycles = Stimulus().reset_cycles;
};

/// Reads every register and every counter, so that lockstep compares them.
struct Inspect {};

}  // namespace request

using Request =
    std::variant<request::Label, request::Identify, request::DefineHistogram, request::DefineMinmax,
                 request::Enable, request::Clear, request::Read, request::Burst, request::Drain,
                 request::Idle, request::Noise, request::Poke, request::Reset, request::Inspect,
                 request::EnableStages, request::SetScale, request::SetMatrix, request::DefineTable,
                 request::LoadEntries, request::ReadEntries, request::DefineFilter,
                 request::ReadTaps, request::Convolve, request::SetFrame, request::TakeStatus,
                 request::Frame, request::Coefficients, request::Entries, request::StartAfresh,
                 request::ReadBins>;

struct Limits {
  std::uint32_t max_width;
  unsigned counter_bits;
  unsigned frac_bits;
  std::optional<StageConfig> stages;
};

using Table = std::vector<std::array<std::uint32_t, kComponentCount>>;

/// The pixels that have come out since the last such reply. They stay valid until the next request.
struct Output {
  std::span<const Pixel> pixels;
  bool drained;  ///< The bursts so far will produce no more output.
};

using Reply = std::variant<std::monostate, Limits, Table, Output, Response>;

/// A request that this DUT has no ports for.
struct Unsuitable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Unit {
 public:
  virtual ~Unit() = default;
  virtual Reply execute(const Request& request) = 0;
};

/// Work that makes the same requests every time that it is run.
using Job = std::function<void(Unit&)>;

}  // namespace glimu
