#include "driver/block_driver.hpp"

#include <numeric>
#include <utility>

#include "support/errors.hpp"

namespace glimu {
namespace {

// A core without a reset gets this long to flush its pipelines, besides a cycle for each bin.
constexpr std::uint32_t kPowerOnCycles = 1024;

constexpr Cycle kLongestWaitForValid = 40;

constexpr std::uint32_t mask_of(unsigned bits) {
  return static_cast<std::uint32_t>((std::uint64_t{1} << bits) - 1);
}

}  // namespace

BlockDriver::BlockDriver(const Block& block, BlockTarget& target)
    : block_(block), target_(target), window_(block) {
  pins.coefficients = std::make_shared<std::vector<std::uint32_t>>(block.coefficient_bits.size());
}

void BlockDriver::execute(const Request& request) {
  if (now() == 0) reset(block_.has(Block::kReset) ? 2 : kPowerOnCycles + block_.entries());
  std::visit(
      [this](const auto& one) {
        if constexpr (requires { this->handle(one); }) {
          this->handle(one);
        } else {
          require(false, "registers, and so takes no GL calls or bus commands");
        }
      },
      request);
}

void BlockDriver::require(bool holds, std::string_view what) const {
  if (!holds) throw Unsuitable(fmt::format("this {} has no {}", block_.kind_name(), what));
}

std::uint32_t BlockDriver::noise(unsigned bits) {
  if (noise_ == 0) return 0;
  noise_ = noise_ * 6364136223846793005 + 1442695040888963407;
  return static_cast<std::uint32_t>(noise_ >> 32) >> (32 - bits);
}

// Reads, writes and backpressure go on beside whatever the input does.
void BlockDriver::drive_side_ports() {
  if (block_.kind == Block::kHistogram) {
    pins.read_enable =
        !reads_.empty() && now() >= next_read_ && now() < reads_end_ && window_.is_open(pins);
    // Without an enable, the address stays until the next read may come.
    if (block_.has(Block::kReadEnable) || now() >= next_read_)
      pins.read_bin = noise(block_.index_bits);
    if (pins.read_enable) pins.read_bin = reads_.front().first;
  } else if (block_.kind == Block::kTable) {
    pins.write_enable = written_ < writes_.values.size() && now() >= next_write_;
    pins.write_index = pins.write_enable ? writes_.first + written_ : noise(block_.index_bits);
    for (std::size_t c = 0; c < block_.entry_bits.size(); ++c) {
      const unsigned bits = block_.entry_bits[c];
      pins.write_data[c] = static_cast<Fixed>(
          pins.write_enable ? writes_.values[written_][c] & mask_of(bits) : noise(bits));
    }
    if (pins.write_enable) ++written_, next_write_ = now() + 1 + writes_.gap;
  }
  if (!block_.has(Block::kOutReady)) return;
  // A ready that waits for the valid, or that comes and goes while nothing is offered.
  pins.out_ready = stalls_.empty() || stalled_ >= stalls_[delivered_ % stalls_.size()];
  if (!stalls_.empty() && !pins.out_valid && noise(3) == 1) pins.out_ready = !pins.out_ready;
  // A pipeline that moves only with the ready has nothing to offer until that comes.
  if (!pins.out_valid && now() - last_offer_ > kLongestWaitForValid) pins.out_ready = true;
}

void BlockDriver::tick() {
  if (!pins.in_valid) {
    for (unsigned lane = 0; lane < block_.lanes; ++lane) {
      for (unsigned c = 0; c < block_.components(); ++c)
        pins.in_data[lane][c] = static_cast<Fixed>(noise(block_.in_bits[c]));
    }
    pins.in_first = noise(1) != 0;
    pins.in_last = noise(1) != 0;
  }
  pins.in_sync = now() < sync_ends_;
  drive_side_ports();
  target_.tick(pins);
  window_.note(pins);
  if (pins.read_enable && pins.read_ready) {
    next_read_ = now() + 1 + reads_.front().second + block_.set.read_gap;
    reads_.pop_front();
    last_read_ = now();
  }
  if (pins.out_valid) stalled_ = pins.out_ready ? 0 : stalled_ + 1, last_offer_ = now();
  if (pins.out_valid && pins.out_ready) ++delivered_;
  ++pins.cycle;
}

void BlockDriver::start_blanking() {
  next_pixel_ = blanking_ends_ = now() + block_.frame_blanking();
  if (block_.has(Block::kInSync)) sync_ends_ = now() + block_.set.sync_cycles;
}

void BlockDriver::reset(std::uint32_t cycles) {
  reset_at_ = model::kNever;
  reads_.clear();
  sync_ends_ = last_real_frame_ = stalled_ = 0;
  pins.in_valid = false;
  pins.reset = true;
  for (std::uint32_t cycle = 0; cycle < std::max(cycles, block_.set.reset_cycles); ++cycle) tick();
  pins.reset = false;
  start_blanking();
  // A core may hold its coefficients in registers that the reset has cleared.
  if (block_.has(Block::kInValid))
    next_pixel_ =
        std::max(next_pixel_, now() + (block_.has(Block::kCoefficients) ? block_.set.settle : 1));
  if (block_.set.start == BlockSettings::Start::kClear) handle(request::StartAfresh{});
  if (block_.set.start == BlockSettings::Start::kFrame) send_filler(64);
}

void BlockDriver::handle(const request::Reset& reset) {
  require(block_.has(Block::kReset), "reset");
  this->reset(reset.cycles);
}

void BlockDriver::handle(const request::StartAfresh& /*clear*/) {
  require(block_.has(Block::kClear), "clear");
  handle(request::Drain{});
  while (now() < blanking_ends_) tick();
  if (block_.given.contains("settle")) pause(block_.set.settle);
  pins.clear = true;
  tick();
  pins.clear = false;
  last_real_frame_ = 0;
  start_blanking();
}

bool BlockDriver::send(const request::Frame& frame) {
  const std::uint32_t width = frame.width;
  std::size_t next = 0;
  if (!block_.has(Block::kInValid)) {
    const Cycle end = now() + frame.count() / frame.times / block_.lanes;
    reads_end_ = end - std::min<Cycle>(end, 2 + read_latency());
  }
  for (std::uint64_t beat = 0, beats = std::uint64_t{width} * frame.height / block_.lanes, x = 0;
       beat < beats; ++beat) {
    const bool may_wait = block_.has(Block::kInValid) && (x == 0 || block_.set.has_gaps);
    for (const Cycle due = may_wait ? std::max(next_pixel_, now()) + frame.stimulus.gap(beat) : 0;
         now() < due; tick()) {
      if (now() >= reset_at_) return false;
    }
    for (unsigned lane = 0; lane < block_.lanes; ++lane) {
      for (unsigned c = 0; c < block_.components(); ++c)
        pins.in_data[lane][c] =
            static_cast<Fixed>(frame.pixels[next][c] & mask_of(block_.in_bits[c]));
      if (++next == frame.pixels.size()) next = 0;
    }
    x = x + block_.lanes == width ? 0 : x + block_.lanes;
    pins.in_first = beat == 0;
    pins.in_last = x == 0;
    pins.ends_frame = beat + 1 == beats;
    pins.keeps_output = frame.keeps_output;
    pins.in_valid = true;
    do {
      if (now() >= reset_at_) return false;
      tick();
    } while (!pins.in_ready);
    pins.in_valid = false;
    if (beat == 0) ++frames_;
    if (x == 0) next_pixel_ = now() + block_.set.blanking[0];
  }
  start_blanking();
  return true;
}

void BlockDriver::send_filler(std::uint64_t cycles) {
  const auto [width, height] = block_.set.size;
  send(block_.is_sized()
           ? request::Frame{width, height, 0, last_pixels_}
           : request::Frame{static_cast<std::uint32_t>(cycles * block_.lanes), 1, 0, last_pixels_});
}

void BlockDriver::pause(Cycle cycles) {
  for (const Cycle end = now() + cycles; now() < end;)
    block_.has(Block::kInValid) ? tick() : send_filler(end - now());
}

void BlockDriver::handle(const request::Frame& frame) {
  const auto [width, height] = block_.set.size;
  require(frame.components == block_.components(),
          fmt::format("pixels of {} components", frame.components));
  require(block_.is_sized() ? frame.width == width && frame.height == height
                            : frame.width % block_.lanes == 0,
          fmt::format("frames of {}x{}", frame.width, frame.height));
  require(frame.stimulus.accesses.empty(), "registers");
  require(!frame.stimulus.reset_at || block_.has(Block::kReset), "reset");
  if (!block_.set.by_frame) finish_reads();
  stalls_ = frame.stimulus.stalls;
  delivered_ = 0;
  last_pixels_ = frame.pixels;
  if (frame.stimulus.reset_at) reset_at_ = std::max(now(), next_pixel_) + *frame.stimulus.reset_at;
  for (std::uint32_t time = 0; time < frame.times && send(frame); ++time)
    last_real_frame_ = frames_;
  if (reset_at_ == model::kNever) return;
  while (now() < reset_at_) block_.has(Block::kInValid) ? tick() : send_filler(reset_at_ - now());
  reset(frame.stimulus.reset_cycles);
}

void BlockDriver::handle(const request::Drain& /*drain*/) {
  constexpr std::uint64_t kFillerCycles = 64;
  if (block_.is_statistic()) return finish_reads();
  while (target_.awaits(last_real_frame_)) block_.is_pushed() ? send_filler(kFillerCycles) : tick();
}

void BlockDriver::handle(const request::Coefficients& coefficients) {
  const std::size_t count = block_.coefficient_bits.size();
  require(block_.has(Block::kCoefficients) && coefficients.values.size() == count,
          fmt::format("ports for {} coefficients", coefficients.values.size()));
  handle(request::Drain{});
  std::vector<std::uint32_t> values;
  for (const std::size_t twin : block_.coefficient_twins)
    values.push_back(coefficients.values[twin] & mask_of(block_.coefficient_bits[twin]));
  pins.coefficients = std::make_shared<std::vector<std::uint32_t>>(std::move(values));
  pause(block_.set.settle);
}

void BlockDriver::handle(const request::Entries& entries) {
  require(block_.kind == Block::kTable && entries.components == block_.entry_bits.size() &&
              entries.first + entries.values.size() <= block_.entries(),
          "such entries");
  handle(request::Drain{});
  // After a reset, the core may be busy for the blanking.
  if (last_real_frame_ == 0 && now() < blanking_ends_) pause(blanking_ends_ - now());
  writes_ = entries;
  written_ = 0;
  next_write_ = now() + entries.gap;
  while (written_ < writes_.values.size())
    pause((writes_.values.size() - written_) * (entries.gap + 1));
  next_pixel_ = std::max(next_pixel_, now() + block_.set.settle);
  if (!block_.has(Block::kInValid)) pause(block_.set.settle);
}

void BlockDriver::handle(const request::ReadBins& reads) {
  require(block_.kind == Block::kHistogram &&
              std::ranges::all_of(reads.bins,
                                  [&](std::uint32_t bin) { return bin < block_.entries(); }),
          "such bins");
  for (const std::uint32_t bin : reads.bins) reads_.emplace_back(bin, reads.gap);
  if (!block_.set.by_frame) issue_reads();
}

// Until the sync has come, the window does not know that the frame is over.
void BlockDriver::finish_sync() {
  while (now() < sync_ends_) tick();
}

// Without in_valid, each frame has room for only so many reads, and maybe for none.
void BlockDriver::issue_reads() {
  if (!reads_.empty()) finish_sync();
  for (unsigned fruitless = 0; !reads_.empty() && window_.will_open() && fruitless < 3;) {
    const std::size_t before = reads_.size();
    if (block_.has(Block::kInValid)) {
      tick();
      continue;
    }
    send_filler(block_.set.settle + before * (reads_.front().second + block_.set.read_gap + 1) +
                read_latency() + 4);
    fruitless += reads_.size() == before ? 1 : 0;
  }
  reads_.clear();
}

void BlockDriver::finish_reads() {
  if (block_.kind != Block::kHistogram) return;
  issue_reads();
  const Cycle answered = last_read_ + 1 + block_.set.latency;
  if (!block_.has(Block::kCountValid)) return pause(answered - std::min(answered, now()));
  while (target_.awaits(0)) pause(1);
}

void BlockDriver::handle(const request::Inspect& /*inspect*/) {
  if (!block_.is_statistic()) return handle(request::Drain{});
  reads_.clear();
  if (block_.kind == Block::kHistogram) {
    for (std::uint32_t bin = 0; bin < block_.entries(); ++bin) reads_.emplace_back(bin, 0);
  }
  const Cycle enough =
      block_.set.settle + reads_.size() * (block_.set.read_gap + 1) + read_latency() + 4;
  // Only the next frame's first pixel ends the last frame.
  if (block_.set.by_frame && !block_.has(Block::kInSync) && block_.has(Block::kInFirst) &&
      last_real_frame_ == frames_ && frames_ != 0) {
    const auto all = std::exchange(reads_, {});
    if (!block_.has(Block::kInValid)) reads_ = all, next_read_ = now() + 1;
    send_filler(block_.has(Block::kInValid) ? 1 : enough);
    if (block_.has(Block::kInValid)) reads_ = all;
  }
  if (block_.kind == Block::kHistogram) return finish_reads();
  if (!block_.has(Block::kInValid)) return pause(enough);
  finish_sync();
  while (window_.will_open() && !window_.is_open(pins)) tick();
  pause(2);
}

}  // namespace glimu
