// A constrained-random case at bus level: any beat, any access and any reset, at any time.
#include <numeric>

#include "cases/bus_writer.hpp"
#include "cases/families.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

class BusCase : BusWriter {
 public:
  using BusWriter::BusWriter;

  void write_all() {
    start();
    for (int left = random.between(30, 80) / out.reach.thinning() + 8; left > 0; --left) {
      if (random.one_in(3)) pace_ = {out.waits(), out.waits()};
      if (random.one_in(6)) noise(!random.one_in(4));
      for (int accesses = random.pick({0, 0, 1, 2, 3}); accesses > 0; --accesses) access(any());
      burst();
      if (random.one_in(8)) drain();
      if (random.one_in(6)) idle(out.wait());
      if (random.one_in(30)) {
        reset(reset_cycles());
        after_reset();
      } else if (log2_width_ <= kWidestInspected && random.one_in(2)) {
        inspect();
      }
    }
  }

 private:
  static constexpr unsigned kWidestInspected = 4;

  void start() {
    log2_width_ = out.choose_width();
    const std::uint32_t histogram = data_for(kHistControl, 0) | enabled(0);
    set_up(log2_width_, histogram, data_for(kMinmaxControl, 0));
  }

  std::uint32_t reset_cycles() { return random.pick({1, 1, 2, 2, 3, 20}); }

  // The reset values must be observed before they are overwritten.
  void after_reset() {
    Stream first{ramp(random.below(4))};
    for (int left = random.between(0, 3); left > 0; --left)
      first.stimulus.accesses.push_back(any_access(0));
    send(first);
    inspect();
    start();
  }

  Access any() {
    Access access = any_access(log2_width_);
    if (random.one_in(40)) access.address = random.below(kAddressSpace);
    if (!access.write && random.one_in(10))
      access.address = count_address(random.below(config.max_width), access.address / 4 % 4);
    // Flipping one address bit catches a decoder that ignores it.
    if (random.one_in(10)) access.address ^= 1U << random.below(24);
    if (access.write && random.one_in(3)) {
      const auto skew = static_cast<std::int32_t>(out.wait());
      access.skew = random.one_in(2) ? skew : -skew;
    }
    if (random.one_in(3)) access.stall = out.wait();
    return access;
  }

  // One of three patterns: a few values that repeat at every distance, values that differ only in
  // their lowest bits, or values that each set a new minimum or maximum.
  std::vector<Pixel> pixels(std::uint64_t beats) {
    if (random.one_in(3)) return ramp(beats);
    std::vector<Pixel> palette(random.pick({1, 2, 3, 4, 8, 40}));
    const bool close = random.one_in(3);
    const std::uint32_t spread = 1U << random.below(kFixedFractionBits);
    for (Pixel& pixel : palette) {
      for (unsigned c = 0; c < kComponentCount; ++c) {
        pixel[c] = close && &pixel != palette.data()
                       ? palette[0][c] ^ static_cast<Fixed>(random.below(2 * spread))
                       : static_cast<Fixed>(out.component());
      }
    }
    std::vector<Pixel> run(std::min<std::uint64_t>(beats * config.lanes, random.between(20, 90)));
    for (Pixel& pixel : run) pixel = random.pick(palette);
    return run;
  }

  model::Framing framing() {
    model::Framing framing;
    if (random.one_in(2)) {
      framing.keeps.resize(random.between(1, 23));
      const std::uint32_t rarity = random.pick({1, 2, 8});
      for (LaneKeep& keep : framing.keeps) keep = random.one_in(rarity) ? out.keep() : kWholeLane;
    }
    if (random.one_in(2)) framing.lasts.resize(random.between(1, 17));
    for (std::uint8_t& last : framing.lasts) last = random.one_in(3);
    return framing;
  }

  void burst() {
    const std::int32_t count = random.one_in(12) ? random.between(1000, 6000)
                                                 : random.between(1, random.one_in(2) ? 12 : 300);
    const std::int32_t beats = (count + config.lanes - 1) / config.lanes;
    Stream stream{pixels(beats), random.one_in(20) ? 0U : count, out.paced(pace_, beats),
                  framing()};
    Stimulus& stimulus = stream.stimulus;
    const std::int32_t cycles = std::min(beats, 300) + out.reach.cycles;
    std::int32_t at = 0;
    for (int left = random.pick({0, 0, 1, 1, 2, 4, 8}); left > 0; --left) {
      if (!random.one_in(3)) at = random.between(0, cycles);
      stimulus.accesses.push_back(any());
      stimulus.accesses.back().at = at;
    }
    if (random.one_in(12)) {
      stimulus.reset_at = random.between(random.one_in(2) ? at : 0, at + out.reach.cycles);
      stimulus.reset_cycles = reset_cycles();
    }
    send(stream);
    if (stimulus.reset_at) after_reset();
  }

  unsigned log2_width_ = 0;
  Stimulus pace_;
};

}  // namespace

void write_bus_case(CaseWriter& writer) { BusCase(writer).write_all(); }

}  // namespace glimu::cases
