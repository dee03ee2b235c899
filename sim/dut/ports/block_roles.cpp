#include "ports/block_roles.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu::ports {
namespace {

using enum Block::Role;

constexpr unsigned kWidestList = 1 << 16;
constexpr unsigned kMostIndexBits = 16;

std::string name_of(Block::Role role) { return std::string(Block::kRoleNames[role]); }

class Fitter {
 public:
  Fitter(Block& block, Wiring& wiring) : block_(block), set_(block.set), wiring_(wiring) {}

  void fit() {
    for (unsigned role = 0; role < Block::kRoleCount; ++role)
      block_.roles.set(role, wiring_.has(Block::kRoleNames[role]));
    find_lanes();
    block_.in_bits =
        components_of(kInData, block_.lanes, set_.components, Block::kMaxComponentBits);
    if (block_.is_statistic()) fit_statistic();
    if (block_.kind == Block::kTable) fit_table();
    if (block_.has_sums()) fit_sums();
    check_traffic();
  }

 private:
  template <typename... Arguments>
  void require(bool holds, fmt::format_string<Arguments...> format,
               Arguments&&... arguments) const {
    if (!holds)
      throw InputError("--block {}: {}", block_.kind_name(),
                       fmt::format(format, std::forward<Arguments>(arguments)...));
  }

  [[nodiscard]] std::size_t items(Block::Role role) const {
    return wiring_.roles.at(name_of(role))[0].size();
  }

  // Cuts each wire of a list into equal parts, from its lowest bits, until the list has `count`.
  std::vector<unsigned> cut(Block::Role role, std::size_t count, unsigned most_bits) {
    std::vector<unsigned> widths;
    for (Bundle& bundle : wiring_.roles.at(name_of(role))) {
      const std::size_t parts = count / bundle.size();
      require(count % bundle.size() == 0 &&
                  std::ranges::all_of(bundle,
                                      [&](const Wire& wire) { return wire.width % parts == 0; }),
              "{} must be a list of {}, or ports that split evenly into that many", name_of(role),
              count);
      std::vector<unsigned> own;
      for (Wire wire : std::exchange(bundle, {})) {
        wire.width /= parts;
        require(wire.width <= most_bits,
                "each item of {} may have {} bits, and {} has {}; list its parts, as in "
                "{}[7:0],{}[15:8], or give --set components=N",
                name_of(role), most_bits, wire.port, wire.width, wire.port, wire.port);
        for (std::size_t part = 0; part < parts; ++part, wire.offset += wire.width) {
          bundle.push_back(wire);
          own.push_back(wire.width);
        }
      }
      require(widths.empty() || widths == own, "the lists for {} must be alike", name_of(role));
      widths = own;
    }
    return widths;
  }

  // The bits of each component. Without a `count`, the list has an item for each.
  std::vector<unsigned> components_of(Block::Role role, unsigned lanes, std::size_t count,
                                      unsigned most_bits) {
    if (count == 0) count = std::max<std::size_t>(items(role) / lanes, 1);
    require(count <= kComponentCount,
            "{} has {} components, and a pixel at most 4; for several pixels a clock, give --set "
            "lanes=N",
            name_of(role), count);
    std::vector<unsigned> widths = cut(role, count * lanes, most_bits);
    require(std::equal(widths.begin() + static_cast<std::ptrdiff_t>(count), widths.end(),
                       widths.begin()),
            "the pixels of {} must be alike", name_of(role));
    widths.resize(count);
    return widths;
  }

  // A statistic has one result for each component, however many pixels come at once.
  void find_lanes() {
    block_.lanes = std::max(set_.lanes, 1U);
    if (set_.lanes != 0 || !block_.is_statistic()) return;
    const std::size_t results = set_.components != 0
                                    ? set_.components
                                    : items(block_.kind == Block::kHistogram ? kCount : kMinimum);
    block_.lanes = std::clamp<std::size_t>(items(kInData) / results, 1, Block::kMaxLanes);
    if (set_.components == 0 && items(kInData) == 1) set_.components = results;
  }

  void find_index(Block::Role role) {
    block_.index_bits = cut(role, 1, kMostIndexBits)[0];
    require(block_.index_bits <= std::ranges::max(block_.in_bits),
            "{} has more bits than a component; name the part that counts, as in {}=PORT[{}:0]",
            name_of(role), name_of(role), std::ranges::max(block_.in_bits) - 1);
  }

  void fit_statistic() {
    if (block_.kind == Block::kHistogram) {
      block_.out_bits = components_of(kCount, 1, block_.components(), 48);
      find_index(kReadBin);
      require(block_.has(kReadEnable) || !(block_.has(kCountValid) || block_.has(kReadReady)),
              "count_valid and read_ready need read_enable");
    } else {
      block_.out_bits = components_of(kMinimum, 1, block_.components(), 32);
      require(components_of(kMaximum, 1, block_.components(), 32) == block_.out_bits,
              "minimum and maximum must be alike");
    }
    require(set_.by_frame || block_.has(kInValid),
            "without in_valid the pixels never end, so give --set results=frame");
    require(!set_.by_frame || block_.has(kInSync) || block_.has(kInFirst) || block_.is_sized(),
            "results=frame needs in_sync, in_first or --set size=WxH, to end a frame");
    // The results of one frame must be read within the next.
    const std::uint64_t fewest_beats = set_.settle + 2 * Block::kLongestPipeline;
    require(block_.has(kInValid) || !block_.is_sized() ||
                std::uint64_t{set_.size[0]} * set_.size[1] / block_.lanes >= fewest_beats,
            "without in_valid, a frame must last {} cycles, to leave time for reading its results",
            fewest_beats);
    require(set_.by_frame || set_.start != BlockSettings::Start::kFrame,
            "start=frame needs results=frame");
  }

  void fit_table() {
    block_.out_bits =
        components_of(kOutData, block_.lanes, block_.components(), Block::kMaxComponentBits);
    const bool is_shared = wiring_.width("write_data") == block_.out_bits[0];
    block_.entry_bits =
        components_of(kWriteData, 1, is_shared ? 1 : block_.components(), Block::kMaxComponentBits);
    require(is_shared ? std::ranges::count(block_.out_bits, block_.entry_bits[0]) ==
                            std::ssize(block_.out_bits)
                      : block_.entry_bits == block_.out_bits,
            "write_data must be like a pixel of out_data, or like each of its components");
    find_index(kWriteIndex);
  }

  void fit_sums() {
    const bool is_fixed = !set_.kernel.empty(), is_matrix = block_.kind == Block::kMatrix;
    require(is_fixed != block_.has(kCoefficients),
            "give either --port coefficients=PORT,... or --set kernel='1,2,1; 2,4,2; 1,2,1 / 16'");
    require(!is_fixed || !block_.given.contains("taps"),
            "a kernel has its own size, so leave taps out");
    // A matrix need not be square.
    const std::size_t outputs = !is_matrix                       ? block_.components()
                                : is_fixed                       ? set_.taps[1]
                                : items(kOutData) > block_.lanes ? 0
                                                                 : set_.components;
    block_.out_bits = components_of(kOutData, block_.lanes, outputs, Block::kMaxComponentBits);
    require(!is_matrix || !is_fixed || set_.taps[0] == block_.components(),
            "the kernel needs a column for each of in_data's {}",
            counted(block_.components(), "component"));
    require(set_.offsets.size() <= 1 || set_.offsets.size() == block_.out_bits.size(),
            "offset needs a number for each component of out_data");
    require(set_.in_offsets.size() <= 1 || set_.in_offsets.size() == block_.components(),
            "in_offset needs a number for each component of in_data");
    if (!is_matrix) {
      require(block_.is_sized(),
              "give the frame size that the core is built for, as --set size=640x480");
      require(set_.size[0] >= set_.taps[0] + set_.shift[0] &&
                  set_.size[1] >= set_.taps[1] + set_.shift[1],
              "the frame must be at least as large as the kernel and the shift");
    }
    require(is_matrix || (block_.anchor(0) < set_.taps[0] && block_.anchor(1) < set_.taps[1]),
            "the anchor must lie within the kernel");
    if (is_fixed) return;
    block_.coefficient_bits =
        cut(kCoefficients, block_.terms() * (is_matrix ? block_.out_bits.size() : 1), 32);
    const Bundle& wires = wiring_.roles.at("coefficients")[0];
    block_.coefficient_twins.clear();
    for (const Wire& wire : wires) {
      block_.coefficient_twins.push_back(std::ranges::find_if(wires,
                                                              [&](const Wire& other) {
                                                                return other.port == wire.port &&
                                                                       other.offset == wire.offset;
                                                              }) -
                                         wires.begin());
    }
  }

  void check_traffic() const {
    require(set_.size[0] % block_.lanes == 0, "the width must be a multiple of the {} lanes",
            block_.lanes);
    require(block_.has(kInValid) ||
                (block_.frame_blanking() == 0 && set_.blanking[0] == 0 && !block_.has(kClear)),
            "blanking, in_sync and clear need in_valid, since without it every cycle has a pixel");
    require(!block_.has(kOutReady) || (block_.has(kOutValid) && block_.has(kInReady)),
            "out_ready needs out_valid and in_ready; or else tie it to 1");
    require(!block_.has(kOutSync) || block_.has(kInSync), "out_sync needs in_sync");
    require(set_.start != BlockSettings::Start::kClear || block_.has(kClear),
            "start=clear needs a port for clear");
  }

  Block& block_;
  BlockSettings& set_;
  Wiring& wiring_;
};

}  // namespace

std::vector<Role> block_roles(Block::Kind kind) {
  std::vector<Role> roles{{kClock, true, 1, 1}};
  const auto bits = [&](bool is_input, std::initializer_list<Block::Role> list) {
    for (const Block::Role role : list)
      roles.push_back({name_of(role), is_input, 1, 1, role != kWriteEnable});
  };
  const auto words = [&](bool is_input, std::initializer_list<Block::Role> list) {
    for (const Block::Role role : list)
      roles.push_back({name_of(role), is_input, 1, kWidestList, role == kCoefficients});
  };
  words(true, {kInData});
  bits(true, {kReset, kInValid, kInFirst, kInLast, kInSync, kClear});
  bits(false, {kInReady});
  if (kind == Block::kHistogram) {
    words(true, {kReadBin});
    words(false, {kCount});
    bits(true, {kReadEnable});
    bits(false, {kReadReady, kCountValid});
  } else if (kind == Block::kMinmax) {
    words(false, {kMinimum, kMaximum});
  } else {
    words(false, {kOutData});
    bits(false, {kOutValid, kOutFirst, kOutLast, kOutSync});
    bits(true, {kOutReady});
    if (kind == Block::kTable) bits(true, {kWriteEnable});
    kind == Block::kTable ? words(true, {kWriteIndex, kWriteData}) : words(true, {kCoefficients});
  }
  return roles;
}

Wiring fit_to_ports(Block& block, Wiring wiring) {
  Fitter(block, wiring).fit();
  return wiring;
}

}  // namespace glimu::ports
