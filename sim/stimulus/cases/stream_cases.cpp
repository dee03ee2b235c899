// Directed tests of the stream: its length, its framing, gaps and backpressure.
#include "cases/bus_writer.hpp"
#include "cases/families.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

// Every short wait, and then waits around each power of two and of ten, where a timer might expire.
std::vector<std::uint32_t> wait_lengths(Random& random, std::uint32_t thinning) {
  std::vector<std::uint32_t> lengths;
  for (std::uint32_t length = random.below(thinning); length <= 300; length += thinning)
    lengths.push_back(length);
  for (const std::uint32_t round : {512, 1000, 1024, 2048, 4096, 8192}) {
    for (std::uint32_t length = round - 2; length <= round + 2; ++length) lengths.push_back(length);
  }
  lengths.push_back(random.between(10'000, 20'000));
  return lengths;
}

// One wait on one channel, with the unit in any state and the other channels busy or not.
Stream waiting(BusWriter& bus, Port::Channel channel, std::uint32_t length) {
  Random& random = bus.random;
  const std::uint32_t reach = bus.out.reach.cycles;
  const bool on_stream = channel == Port::kStreamIn || channel == Port::kStreamOut;
  const std::uint32_t beats = bus.out.reach.passing(
      random.pick({on_stream ? 1U : 0U, 2U, bus.timing.buffer, bus.timing.buffer + 3,
                   bus.timing.buffer + 3, on_stream ? 9 : length + reach}));
  Stream stream{bus.ramp(beats), std::uint64_t{beats} * bus.config.lanes};
  Stimulus& stimulus = stream.stimulus;

  if (on_stream) {
    auto& waits = channel == Port::kStreamIn ? stimulus.gaps : stimulus.stalls;
    waits.resize(std::min<std::size_t>(beats, kBurstPixels));
    waits[random.below(std::min<std::size_t>(waits.size(), 3))] = length;
  } else {
    Access access;
    const bool write = channel != Port::kReadAddress && channel != Port::kReadData;
    do access = bus.any_access(bus.narrow());
    while (access.write != write);
    if (channel == Port::kReadAddress) access.at = length;
    if (channel == Port::kWriteAddress) access.skew = -static_cast<std::int32_t>(length);
    if (channel == Port::kWriteData) access.skew = static_cast<std::int32_t>(length);
    if (channel == Port::kWriteResponse || channel == Port::kReadData) access.stall = length;
    stimulus.accesses.push_back(access);
  }
  for (int others = random.pick({0, 0, 1, 2}); others > 0; --others) {
    stimulus.accesses.push_back(bus.any_access(bus.narrow()));
    stimulus.accesses.back().at = random.below(random.one_in(2) ? reach : length + reach);
  }
  return stream;
}

}  // namespace

// Exercises each timing rule once, with easy values, so that only the timing is tested.
void write_rules_case(CaseWriter& writer) {
  BusWriter bus(writer);
  const TimingConstants& timing = bus.timing;
  const std::uint32_t beats = 2 * writer.reach.passing(timing.buffer + timing.output) + 8;
  const std::uint64_t count = std::uint64_t{beats} * bus.config.lanes;
  const std::vector<Pixel> pixels = bus.ramp(7);
  const Access read = read_of(kId);
  const Access write = write_of(kMinmaxControl, 0);

  bus.send({pixels, count});
  bus.send({pixels, count, {.gaps = {0, 1, 0, 0, 2}}});
  bus.send({pixels, count, {.stalls = {0, 1, 0, 0, 2}}});
  std::vector<std::uint32_t> one_stall(std::min<std::size_t>(beats, kBurstPixels));
  one_stall[0] = 2 * timing.buffer + 4;
  bus.send({pixels, count, {.stalls = one_stall}});
  bus.idle(one_stall[0] + timing.output);
  for (const std::uint32_t at : writer.reach.distances) {
    Access access = at % 2 == 0 ? read : write;
    access.at = at;
    access.stall = at % 3;
    bus.send({pixels, at % 4 == 3 ? count : 1, {.accesses = {access}}});
  }
  bus.send({.stimulus = {.accesses = {read, read, write, write}}});
  for (const std::int32_t skew : {-3, 3}) bus.access({true, kMinmaxControl, 0, 0xF, 0, skew});
  bus.write(kHistSize, size_word(bus.narrow()));
  bus.write(kHistClear, kAllComponents);
  bus.write(kHistControl, enabled() | kSink);
  bus.send({pixels, count});
  bus.reset(1);
  bus.send({pixels, count, {.accesses = {read, write}}});
}

void write_streams_case(CaseWriter& writer) {
  BusWriter bus(writer);
  Random& random = writer.random;
  const unsigned part = writer.number % kStreamsParts;
  const bool sunk = part == 4;
  const std::uint32_t wanted = part == 5 ? 1'100'000 : 140'000;
  bus.set_up(std::min(bus.log2_max_width(), 4U), enabled(), enabled() | (sunk ? kSink : 0));
  bus.noise(part < 4);

  // A prime period puts every pixel into every lane, and onto any power of two.
  Stream stream{std::vector<Pixel>(997),
                std::uint64_t{sunk ? wanted : writer.reach.passing(wanted)} * bus.config.lanes};
  for (Pixel& pixel : stream.pixels) {
    for (Fixed& value : pixel) value = static_cast<Fixed>(writer.component());
  }
  if (part == 0 || part == 5) stream.framing.lasts = {0};
  if (part == 1) stream.framing.lasts = {1};
  if (part == 2) {
    stream.framing.lasts.resize(1009);
    for (std::uint8_t& last : stream.framing.lasts) last = random.one_in(20);
  }
  if (part == 6) stream.stimulus.stalls = {1};
  if (part == 7) stream.stimulus.gaps = {1};
  bus.send(stream);
  if (part == 0) bus.drain();
  bus.send({bus.ramp(3)});
  bus.inspect();
}

// Every set of lanes, and every `tkeep` pattern with one byte of a pixel missing, or only one kept.
void write_bytes_case(CaseWriter& writer) {
  BusWriter bus(writer);
  Random& random = writer.random;
  const unsigned lanes = bus.config.lanes;
  std::vector<std::vector<LaneKeep>> beats;
  for (std::uint32_t filled = 0; filled <= all_lanes(lanes); ++filled) {
    for (const bool partly : {false, true}) {
      std::vector<LaneKeep>& keeps = beats.emplace_back();
      for (unsigned lane = 0; lane < lanes; ++lane)
        keeps.push_back(contains(filled, lane) ? kWholeLane : partly ? writer.keep() : 0);
    }
  }
  for (unsigned byte = 0; byte < 16 * lanes; ++byte) {
    const auto bit = static_cast<LaneKeep>(1U << byte % 16);
    beats.emplace_back(lanes, kWholeLane)[byte / 16] ^= bit;
    beats.emplace_back(lanes, random.one_in(2) ? kWholeLane : 0)[byte / 16] = bit;
  }
  for (int i = 0; i < 24; ++i) beats.emplace_back(lanes, 0);

  bus.set_up(bus.narrow());
  bus.noise(writer.number % 2 == 1);
  for (const std::vector<LaneKeep>& keeps : beats) {
    if (!random.one_in(writer.reach.thinning())) continue;
    // Minmax shows the ends of a ramp, so the beat goes there as often as into the middle.
    const unsigned before = random.pick({0, 0, 1, 2});
    const unsigned times = random.pick({1, 1, 2, 5});
    const unsigned length = before + times + random.pick({0, 0, 1, 2});
    Stream stream{bus.ramp(length)};
    stream.framing.keeps.assign(before * lanes, kWholeLane);
    for (unsigned i = 0; i < times; ++i)
      stream.framing.keeps.insert(stream.framing.keeps.end(), keeps.begin(), keeps.end());
    stream.framing.keeps.resize(length * lanes, kWholeLane);
    for (unsigned i = 0; i < length; ++i) stream.framing.lasts.push_back(random.one_in(2));
    if (random.one_in(2)) stream.stimulus.stalls = {random.below(4), random.below(4)};
    bus.write(kMinmaxClear, kAllComponents);
    bus.write(kHistClear, kAllComponents);
    bus.send(stream);
    if (random.one_in(2)) bus.drain();
    bus.inspect();
  }
}

void write_waits_case(CaseWriter& writer) {
  BusWriter bus(writer);
  Random& random = writer.random;
  const auto channel = static_cast<Port::Channel>(writer.number % kWaitsParts);
  std::vector<std::uint32_t> lengths = wait_lengths(random, writer.reach.thinning());
  if (writer.number / kWaitsParts % 4 == 1) lengths.push_back(kLongestWait);
  for (const std::uint32_t length : lengths) {
    bus.set_up(bus.narrow());
    bus.write(kMinmaxClear, kAllComponents);
    bus.noise(random.one_in(2));
    bus.send(waiting(bus, channel, length));
    if (random.one_in(4)) bus.drain();
    // Backpressure can outlast its stream. Half of the time it ends first, and otherwise it
    // overlaps the reads.
    if (channel == Port::kStreamOut && random.one_in(2)) bus.idle(length);
    bus.inspect();
    if (channel == Port::kStreamOut) bus.send({bus.ramp(1)});
  }
}

}  // namespace glimu::cases
