// A constrained-random case for the pipeline: any settings, well-formed and malformed frames, and
// any access at any time.
#include "cases/families.hpp"
#include "cases/stage_writer.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

class StagesCase : StageWriter {
 public:
  using StageWriter::StageWriter;

  void write_all() {
    start();
    for (int left = random.between(15, 40) / out.reach.thinning() + 4; left > 0; --left) {
      if (random.one_in(3)) pace_ = {out.waits(), out.waits()};
      if (random.one_in(6)) noise(!random.one_in(4));
      for (int changes = random.pick({0, 1, 1, 2}); changes > 0; --changes) change();
      burst();
      if (random.one_in(4)) drain();
      if (random.one_in(8)) idle(out.wait());
      if (random.one_in(2)) take_status();
      if (random.one_in(4)) inspect();
    }
  }

 private:
  void start() {
    set_up(narrow());
    for (unsigned index = 0; index < 3; ++index) {
      any_scale(index, false);
      any_table(index, random.between(1, 2), kAllComponents, 4);
    }
    any_matrix(false);
    new_filter();
    new_shape();
    new_enables();
  }

  void new_filter() {
    const unsigned number = random.between(1, 3);
    const auto side = [&] { return random.one_in(20) ? 0 : 1 + random.below(stages.max_filter); };
    const std::array sides{side(), side()};
    const Components components = any_components();
    any_filter(number, sides[0], sides[1], components, random.one_in(8));
    const unsigned chosen = random.one_in(6) ? random.below(4) : number;
    convolve(chosen, random.pick(kBorders));
  }

  void new_shape() {
    width_ = 1 + random.below(std::min(random.pick({4U, 12U, 12U, 120U}), stages.max_line));
    height_ = 1 + random.below(random.one_in(2) ? 4 : 12);
    shape(width_, height_);
  }

  // A colour table hides errors in the lowest bits of the stages before it.
  void new_enables() {
    const std::uint32_t any = random.word();
    write(kStageEnable, random.pick({any, any & ~tables_on(7), any & ~tables_on(7), ~0U, 0U}));
  }

  void change() {
    const unsigned index = random.below(3);
    switch (random.below(10)) {
      case 0: return any_scale(index, random.one_in(3));
      case 1: return any_matrix(random.one_in(3));
      case 2: {
        const unsigned log2_width = random.below(std::min(log2_max_table(), 5U) + 1);
        return any_table(index, log2_width, any_components(), 32);
      }
      case 3:
      case 4: return new_filter();
      case 5: return new_shape();
      case 6: return access(any());
      case 7: {
        const std::uint32_t address = random.pick({kHistControl, kMinmaxControl});
        return write(address, data_for(address, 0) & (random.one_in(2) ? ~kSink : ~0U));
      }
      default: return new_enables();
    }
  }

  Access any() {
    if (random.one_in(4)) return any_access(narrow());
    const reg::Block block = random.pick(kStageBlocks);
    Access access = read_of(address_in(block));
    if (random.one_in(3)) return access;
    access.write = true;
    access.data = block.address >= kBorderColor ? factor(2, true) : random.word();
    if (block.address == kTableSize) access.data &= random.one_in(8) ? ~0U : ~0x1CU;
    if (block.address == kFilterSize) access.data &= random.one_in(8) ? ~0U : ~0xCCU;
    if (block.address == kLastColumn) access.data = width_ - 1;
    if (block.address == kLastRow) access.data = height_ - 1;
    if (random.one_in(3)) access.strobes = random.below(16);
    if (random.one_in(4)) access.stall = out.wait();
    return access;
  }

  // Flags that are missing or stray, lines that are short or long, and beats without a pixel.
  void spoil(Stream& stream) {
    auto& [keeps, lasts, users] = stream.framing;
    keeps.resize(stream.count, kWholeLane);
    for (int faults = random.pick({1, 1, 2, 8}); faults > 0; --faults) {
      const std::uint32_t line = random.below(stream.count / width_) * width_;
      const std::uint32_t at = line + random.pick({0U, width_ - 1, random.below(width_)});
      switch (random.below(4)) {
        case 0: users[at] ^= 1; break;
        case 1: keeps[at] = out.keep(); break;
        default: lasts[at] ^= 1;
      }
    }
    if (random.one_in(4)) stream.count = 1 + random.below(stream.count);
  }

  void burst() {
    Stream stream = frames(width_, height_, random.pick({1, 1, 2, 3}));
    if (random.one_in(3)) spoil(stream);
    stream.stimulus = out.paced(pace_, stream.count);
    Stimulus& stimulus = stream.stimulus;
    const auto moment = [&] { return random.below(stream.count + out.reach.cycles / 2); };
    for (int left = random.pick({0, 0, 0, 1, 1, 3}); left > 0; --left) {
      stimulus.accesses.push_back(any());
      stimulus.accesses.back().at = moment();
    }
    if (random.one_in(25)) {
      stimulus.reset_at = moment();
      stimulus.reset_cycles = random.between(1, 2);
    }
    send(stream);
    if (stimulus.reset_at) after_reset();
  }

  // The reset values must be observed before they are overwritten.
  void after_reset() {
    if (random.one_in(2)) write(kStageEnable, ~0U);
    if (random.one_in(2)) write(kConvolution, random.word());
    send(frames(1, 1, 3));
    for (const reg::Block& block : kStageBlocks) read(address_in(block));
    start();
  }

  std::uint32_t width_ = 1;
  std::uint32_t height_ = 1;
  Stimulus pace_;
};

}  // namespace

void write_stages_case(CaseWriter& writer) { StagesCase(writer).write_all(); }

}  // namespace glimu::cases
