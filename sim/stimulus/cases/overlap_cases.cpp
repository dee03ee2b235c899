// Directed tests of the distance between two events: an access and a neighbouring event, or any
// event and a reset.
#include "cases/bus_writer.hpp"
#include "cases/families.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

constexpr Register kUnmapped{"", 0x300, false};

enum Neighbour { kBeat, kStall, kAccess, kReset, kNeighbours };
static_assert(kOverlapParts == (kAll.size() + 1) * kNeighbours);

class DirectedTest : protected BusWriter {
 public:
  using BusWriter::BusWriter;

 protected:
  [[nodiscard]] std::uint32_t reach() const { return out.reach.cycles; }

  [[nodiscard]] Stream beats(std::uint32_t count) {
    count = out.reach.passing(count);
    return {ramp(count), std::uint64_t{count} * config.lanes};
  }

  // Each of these checks can hide what another would find, so their order is random.
  void show_clean() {
    const Access read = read_of(address_in(random.pick(kAll), narrow()));
    const Access harmless = write_of(kHistStatus, 0);
    switch (random.below(6)) {
      case 0: send({.stimulus = {.accesses = {read, harmless}}}); break;
      case 1: send({ramp(3), config.lanes * 3, {.accesses = {read, harmless}}}); break;
      case 2: send({ramp(3)}); break;
      case 3: send({.stimulus = {.accesses = {{true, kHistControl, 0, 0xF, 0, skew()}}}}); break;
      case 4: idle(reach()); break;
      default: access(read);
    }
    if (random.one_in(2)) inspect();
    // Only the enables are written, so that the other fields act with their reset values.
    if (random.one_in(2)) write(kHistControl, enabled(), kHistControlEnable.strobe());
    if (random.one_in(2)) write(kMinmaxControl, enabled(), kMinmaxControlEnable.strobe());
    if (random.one_in(3)) write(kHistClear, kAllComponents);
    if (random.one_in(2)) write(kHistSize, size_word(narrow()));
    send({ramp(2)});
    read_any_count();
    inspect();
  }

  void read_any_count() { read(address_in(kAll.back(), narrow())); }
  std::int32_t skew() { return random.one_in(2) ? random.between(-3, 3) : 0; }
};

class Overlap : DirectedTest {
 public:
  explicit Overlap(CaseWriter& writer)
      : DirectedTest(writer),
        neighbour_(static_cast<Neighbour>(writer.number % kNeighbours)),
        part_(writer.number / kNeighbours % (kAll.size() + 1)),
        entry_(part_ < kAll.size() ? kAll[part_] : kUnmapped) {}

  void write_all() {
    constexpr std::uint32_t kRead = 16;
    set_up(narrow());
    if (entry_.address == kHistStatus && neighbour_ != kReset && out.reach.saturates)
      saturating_ = saturate();
    for (const std::uint32_t distance : out.reach.distances) {
      for (const bool before : {false, true}) {
        noise(random.one_in(2));
        for (std::uint32_t strobes = 0; strobes < kRead + 4; ++strobes) {
          if (!random.one_in(out.reach.thinning())) continue;
          const std::uint32_t address =
              address_in(entry_, narrow()) | random.pick({0, 0, 0, 1, 2, 3});
          trial(strobes >= kRead ? read_of(address)
                                 : write_of(address, data_for(entry_.address, narrow()), strobes),
                distance, before);
        }
      }
    }
  }

 private:
  void prepare() {
    if (saturating_) {
      write(kHistControl, enabled());
      send({{*saturating_}});
    } else if (neighbour_ == kReset || entry_.address == kHistSize || random.one_in(4)) {
      write(kHistSize, size_word(narrow()));
    }
    const auto control = [&] { return random.one_in(3) ? data_for(kHistControl, 0) : enabled(); };
    write(kHistControl, control());
    write(kMinmaxControl, control());
    write(kMinmaxClear, kAllComponents);
    if (random.one_in(2)) send({ramp(2)});
    if (random.one_in(2)) idle(reach());
  }

  // The neighbour is in cycle `there`, and the access `distance` cycles before or after it.
  void trial(Access access, std::uint32_t distance, bool before) {
    prepare();
    const std::uint32_t lead = neighbour_ == kStall ? timing.output + 1 : 0;
    const std::uint32_t there = std::max(lead, before ? distance : 0);
    access.at = before ? there - distance : there + distance;
    if (random.one_in(4)) access.stall = random.below(4);

    Stream stream = beats(random.pick({0U, 1U, 3U, 2 * reach()}));
    if (neighbour_ == kBeat) {
      stream = beats(random.pick({1U, 1U, 2U, 3U, reach(), 2 * reach()}));
      stream.stimulus.gaps = one_wait(stream, 0, there);
    } else if (neighbour_ == kStall) {
      stream = beats(there + random.pick({1U, 2U, 2 * reach()}));
      stream.stimulus.stalls = one_wait(stream, there - timing.output, random.between(1, reach()));
    } else if (neighbour_ == kAccess) {
      stream.stimulus.accesses.push_back(other_access(there));
    } else if (before) {
      stream.stimulus.reset_at = there;
      stream.stimulus.reset_cycles = random.between(1, 2);
    } else {
      reset(random.between(1, 2));
    }
    auto& accesses = stream.stimulus.accesses;
    accesses.insert(before ? accesses.begin() : accesses.end(), access);
    if (saturating_ && !stream.pixels.empty() && random.one_in(2)) stream.pixels = {*saturating_};
    send(stream);
    stream.stimulus.reset_at ? show_clean() : inspect();
  }

  [[nodiscard]] std::vector<std::uint32_t> one_wait(const Stream& stream, std::size_t beat,
                                                    std::uint32_t cycles) const {
    std::vector<std::uint32_t> waits(
        std::min<std::size_t>(stream.count / config.lanes, kBurstPixels));
    waits[std::min(beat, waits.size() - 1)] = cycles;
    return waits;
  }

  Access other_access(std::uint32_t at) {
    Access other;
    do other = any_access(narrow());
    while (saturating_ && other.write && other.address >= kHistSize && other.address <= kHistClear);
    other.at = at;
    if (other.write) other.skew = skew();
    if (random.one_in(3)) other.stall = random.below(reach());
    return other;
  }

  Neighbour neighbour_;
  std::size_t part_;
  Register entry_;
  std::optional<Pixel> saturating_;
};

class Resets : DirectedTest {
 public:
  using DirectedTest::DirectedTest;

  void write_all() {
    for (std::uint32_t round = 0; round < std::max(8 / out.reach.thinning(), 1U); ++round) {
      noise(round % 2 == 1);
      for (const std::uint32_t distance : out.reach.distances) trial(distance);
    }
  }

 private:
  // Every register gets the opposite of its reset value, or now and then any other.
  void trial(std::uint32_t distance) {
    const unsigned log2_width = random.one_in(4) ? std::min(log2_max_width(), 6U) : narrow();
    set_up(log2_width);
    if (out.reach.saturates && random.below(largest_count() / 8192 + 1) == 0) saturate();
    write(kHistControl, enabled());
    send({ramp(6)});
    const auto dirty = [&] {
      const std::uint32_t sink = random.one_in(3) ? kSink : 0;
      return sink | kSpecRule | enabled(random.one_in(2) ? random.below(15) : kAllComponents);
    };
    write(kHistControl, dirty());
    write(kMinmaxControl, dirty());
    if (random.one_in(3)) read_any_count();

    Stream stream = beats(random.pick({0U, 1U, timing.buffer + 1, distance + 1, distance + 1}));
    Stimulus& stimulus = stream.stimulus;
    if (random.one_in(2)) stimulus.stalls = {random.pick({1U, 2U, 4 * reach()})};
    if (random.one_in(2)) stream.framing.lasts = {random.one_in(2)};
    for (int left = random.pick({0, 1, 1, 2, 3}); left > 0; --left) {
      Access access =
          random.one_in(3) ? write_of(kHistClear, kAllComponents) : any_access(log2_width);
      if (access.write && random.one_in(3)) access.skew = random.pick({-999, 999, -2, 2});
      if (random.one_in(3)) access.stall = 999;
      stimulus.accesses.push_back(access);
    }
    stimulus.reset_at = distance + (random.one_in(4) ? random.below(1U << log2_width) : 0);
    stimulus.reset_cycles = random.pick({1, 1, 1, 2, 5});
    send(stream);
    if (random.one_in(10)) reset(1);
    show_clean();
  }
};

}  // namespace

void write_overlap_case(CaseWriter& writer) { Overlap(writer).write_all(); }
void write_resets_case(CaseWriter& writer) { Resets(writer).write_all(); }

}  // namespace glimu::cases
