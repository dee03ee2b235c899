// Directed tests of high counts: every carry, the largest count, and the sum of the lanes. The long
// runs are plain repeating beats, which simulate fastest.
#include <algorithm>
#include <numeric>

#include "cases/bus_writer.hpp"
#include "cases/families.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

// Each lane counts up a hot bin, which is under test. Filler beats go to a shared cold bin.
class Counter : protected BusWriter {
 public:
  /// With `apart`, the lanes have different hot bins, so that a read shows one lane alone.
  Counter(CaseWriter& writer, bool apart, bool passing) : BusWriter(writer), counts_(config.lanes) {
    const unsigned widest = std::min(log2_max_width(), config.frac_bits);
    log2_width_ = std::min(random.one_in(2) ? widest : 4, widest);
    const std::uint32_t width = 1U << log2_width_;
    const std::uint32_t first = random.pick({0U, width - 1, random.below(width)});
    for (unsigned lane = 0; lane < config.lanes; ++lane)
      hot_.push_back((first + (apart ? lane % (width - 1) : 0)) % width);
    cold_ = (first + width - 1) % width;
    set_up(log2_width_, enabled(), enabled() | (passing && out.reach.full_rate ? 0 : kSink));
  }

 protected:
  // Counts in these lanes, once every `distance` beats. The others have a cold pixel, or none.
  void add(std::uint64_t count, std::uint32_t lanes = ~0U, unsigned distance = 1) {
    if (count == 0) return;
    Stream stream{{}, count * distance * config.lanes};
    for (unsigned i = 0; i < distance * config.lanes; ++i) {
      const bool hot = i < config.lanes && contains(lanes, i);
      stream.pixels.emplace_back().fill(middle_of(hot ? hot_[i] : cold_, log2_width_));
      if (hot) counts_[i] += count;
      if (!use_cold_) stream.framing.keeps.push_back(hot ? kWholeLane : 0);
    }
    if (std::ranges::count(stream.framing.keeps, 0) == 0) stream.framing.keeps.clear();
    if (std::ranges::count(stream.pixels, stream.pixels[0]) == std::ssize(stream.pixels))
      stream.pixels.resize(1);
    send(stream);
  }

  // Brings every lane that is below this count up to it.
  void raise_to(std::uint64_t count) {
    for (std::uint64_t least = 0; (least = std::ranges::min(counts_)) < count;) {
      std::uint32_t lanes = 0;
      std::uint64_t next = count;
      for (unsigned lane = 0; lane < config.lanes; ++lane) {
        if (counts_[lane] == least) lanes |= 1U << lane;
        if (counts_[lane] > least) next = std::min(next, counts_[lane]);
      }
      add(next - least, lanes);
    }
  }

  void look() {
    for (unsigned lane = 0; lane < config.lanes; ++lane) {
      if (lane == 0 || hot_[lane] != hot_[0]) read_bin(hot_[lane]);
    }
  }

  // Reads the count at 2^n - 1 and at 2^n for each bit, since the run is too long to be shrunk.
  void climb_to(std::uint64_t count) {
    for (std::uint64_t power = 1ULL << kStandardCountBits; power <= count; power *= 2) {
      raise_to(power - 1);
      read(count_address(hot_[0], random.below(kComponentCount)));
      raise_to(power);
      look();
    }
    raise_to(count);
  }

  void empty(std::uint32_t way) {
    if (way % 3 == 0) {
      const Components first = random.between(1, 14);
      write(kHistClear, first);
      look();
      write(kHistClear, kAllComponents - first);
    } else {
      if (way % 3 == 2) reset(1);
      write(kHistSize, size_word(log2_width_));
      write(kHistControl, enabled());
    }
    std::ranges::fill(counts_, 0);
    look();
  }

  std::vector<std::uint32_t> hot_;
  std::vector<std::uint64_t> counts_;
  bool use_cold_ = true;  // empty lanes are slower, but fill no other counter

 private:
  std::uint32_t cold_;
  unsigned log2_width_;
};

class Carries : Counter {
 public:
  Carries(CaseWriter& writer, unsigned top_bit)
      : Counter(writer, writer.number % kCarriesParts == 3 || writer.config.counter_bits <= top_bit,
                writer.number % kCarriesParts == 1),
        part_(writer.number % kCarriesParts),
        top_bit_(std::min(top_bit, config.counter_bits - 1)) {}

  // In parts 0 to 3, the count that carries comes from the table, or is forwarded from one, two or
  // three beats before. Parts 4 and 5 stop before the last carry, so that a clear finds all the
  // lower bits set.
  void write_all() {
    for (unsigned bit = 1; bit <= top_bit_; ++bit) {
      const std::uint64_t power = 1ULL << bit;
      if (part_ == 0 || (part_ >= 4 && bit == top_bit_)) {
        raise_to(power - 1);
        look();
        if (part_ != 0) break;
        raise_to(power);
      } else {
        raise_to(power - std::min<std::uint64_t>(power, 3));
        add(std::min<std::uint64_t>(power / 2, 4), ~0U, part_);
      }
      look();
      if (bit >= 7) wander(power, bit == top_bit_);
    }
    empty(part_ + 2);
    add(3);
    look();
    read(kHistStatus);
  }

 private:
  // With the new bit set, exercises every forwarding path, and lane counts whose sum carries.
  void wander(std::uint64_t power, bool last) {
    for (unsigned distance = 1; distance <= 8; ++distance) add(2, ~0U, distance);
    look();
    const std::uint64_t most = std::min<std::uint64_t>(power / 8, last ? 64 : 1 << 15);
    for (int round = 0; round < 3; ++round) {
      if (!last) add(random.below(power / 8));
      add(1 + random.below(most), 1 + random.below(all_lanes(config.lanes)));
      look();
    }
  }

  unsigned part_;
  unsigned top_bit_;
};

class Saturation : Counter {
 public:
  explicit Saturation(CaseWriter& writer) : Counter(writer, true, false) {}

  void write_all() {
    use_cold_ = false;
    climb_to(largest_count() - 2);
    for (unsigned lane = 0; lane < config.lanes; ++lane) {
      for (unsigned c = 0; c < kComponentCount; ++c) overflow(lane, c);
    }
    write(kHistControl, enabled());
    for (std::uint32_t strobes = 0; strobes < 16; ++strobes) {
      for (const std::uint32_t data : {~0U, random.word()}) {
        add(1);
        write(kHistStatus, data, strobes);
        read(kHistStatus);
      }
    }
    // A count must stay saturated for as many hits again, and each read of it sets the flag again.
    for (int round = 0; round < (config.counter_bits < 20 ? 3 : 0); ++round) {
      add(largest_count() / (round + 1) + 1);
      write(kHistStatus, kAllComponents);
      look();
      read(kHistStatus);
    }
    add(1);
    empty(out.number);
    read(kHistStatus);
    out.number == 0 ? empty(2)
                    : write(kHistStatus, kAllComponents);  // a reset clears the flags too
    add(1);
    look();
    read(kHistStatus);
  }

 private:
  void overflow(unsigned lane, unsigned c) {
    const auto check = [&] {
      read(kHistStatus);
      if (random.one_in(2)) write(kHistStatus, kAllComponents);
      read(count_address(hot_[lane], c));
      read(kHistStatus);
    };
    write(kHistControl, enabled(1U << c));
    const unsigned first = random.between(1, 3);
    add(first, 1U << lane, random.between(1, 4));
    check();
    for (unsigned step = first; step < 4; ++step) {
      add(1, 1U << lane);
      check();
    }
    write(kHistStatus, kAllComponents);
    read(kHistStatus);
  }
};

// No lane saturates, but the sum of the lanes does.
class LaneSum : Counter {
 public:
  explicit LaneSum(CaseWriter& writer) : Counter(writer, false, false) {}

  void write_all() {
    use_cold_ = false;
    const std::uint64_t trials = std::clamp<std::uint64_t>((1 << 19) / largest_count(), 1, 60);
    for (std::uint64_t trial = 0; trial < trials; ++trial) {
      // The first trial shares the count equally, which is quickest.
      if (trial == 0) climb_to(largest_count() / config.lanes);
      const std::uint32_t lanes = trial == 0 ? ~0U : 1 + random.below(all_lanes(config.lanes));
      while (sum() < largest_count())
        add_to_one_of(lanes, 1 + random.below(largest_count() - sum()));
      check();
      add_to_one_of(lanes, 1);
      check();
      // Higher counts overflow the sum at other places in the adder, and by more than one bit.
      for (int round = 0; round < 4 && config.counter_bits <= kStandardCountBits; ++round) {
        const std::uint64_t room =
            largest_count() - std::min(largest_count(), std::ranges::max(counts_));
        add(round == 3 ? room : random.below(room + 1), 1 + random.below(all_lanes(config.lanes)));
        check();
      }
      empty(0);
    }
  }

 private:
  [[nodiscard]] std::uint64_t sum() const { return std::reduce(counts_.begin(), counts_.end()); }

  void add_to_one_of(std::uint32_t lanes, std::uint64_t count) {
    unsigned lane = 0;
    do lane = random.below(config.lanes);
    while (!contains(lanes, lane));
    add(count, 1U << lane);
  }

  void check() {
    read(kHistStatus);
    for (unsigned c = 0; c < kComponentCount; ++c) {
      read(count_address(hot_[0], c));
      read(kHistStatus);
    }
    write(kHistStatus, kAllComponents);
  }
};

}  // namespace

void write_carries_case(CaseWriter& writer, unsigned top_bit) {
  Carries(writer, top_bit).write_all();
}
void write_saturation_case(CaseWriter& writer) { Saturation(writer).write_all(); }
void write_lane_sum_case(CaseWriter& writer) { LaneSum(writer).write_all(); }

}  // namespace glimu::cases
