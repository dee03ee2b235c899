#include "core/datapath.hpp"

#include <algorithm>

namespace glimu::model {

Datapath::Datapath(const Config& config) : registers(config), lanes_(config.lanes) {
  if (config.stages) stages_.emplace(config);
}

RegisterFile::Outcome Datapath::access(const Access& access) {
  const std::uint32_t address = word_address(access.address);
  const auto word = stages_ ? stages_->file.read(address) : std::nullopt;
  if (!word) return registers.access(access);
  if (!access.write) return {{.data = *word}};
  const std::uint32_t lanes = strobed_bits(access.strobes);
  return RegisterFile::outcome_of(stages_->file.write(address, access.data & lanes, lanes));
}

Response Datapath::peek(std::uint32_t address) const {
  const auto word = stages_ ? stages_->file.read(word_address(address)) : std::nullopt;
  return word ? Response{.data = *word} : registers.peek(address);
}

bool Datapath::take(const Beat& beat) {
  if (!stages_) return count(beat);
  Beat result = beat;
  return stages_->take(result) && count(result);
}

bool Datapath::pad() {
  Beat result{};
  return stages_->pad(result) && count(result);
}

std::uint64_t Datapath::most_padding() const {
  if (!stages_ || !stages_->file.convolving()) return 0;
  const Frame& frame = stages_->file.convolution.frame;
  return std::uint64_t{frame.columns.end()} * (1 + frame.rows.after());
}

void Datapath::take_and_pad(const Beat& beat) {
  take(beat);
  while (padding()) pad();
}

void Datapath::frame(Inputs& pins) const {
  if (!stages_ || !stages_->file.convolving()) return;
  pins.s_axis_tlast = stages_->file.convolution.frame.wants_last();
  pins.s_axis_tuser = stages_->file.convolution.frame.wants_user();
}

bool Datapath::count(const Beat& beat) {
  registers.take_beat(std::span(beat.pixels).first(lanes_), beat.lanes);
  if (!registers.passes()) return false;
  outstanding_.push_back(beat);
  if (!is_plain(beat)) ++irregular_;
  return true;
}

void Datapath::present(const Beat& beat, Outputs& pins) const {
  for (unsigned lane = 0; lane < lanes_; ++lane) {
    pins.m_axis_tdata[lane] = registers.statistics().clamped(beat.pixels[lane]);
    pins.m_axis_tkeep[lane] = contains(beat.lanes, lane) ? kWholeLane : 0;
  }
  pins.m_axis_tlast = beat.last;
  pins.m_axis_tuser = stages_ ? beat.user : 0;
}

void Datapath::deliver() {
  if (!is_plain(outstanding_.front())) --irregular_;
  outstanding_.pop_front();
}

void Datapath::stream(std::span<const Pixel> pixels, std::uint64_t number, Pixel* output) {
  if (stages_ && !stages_->idle()) {
    const bool yields = stages_->run_yields();
    if (results_.size() < pixels.size()) results_.resize(pixels.size());
    stages_->take_run(pixels, results_.data(), number);
    if (!yields) return;
    pixels = {results_.data(), pixels.size()};
  }
  const std::size_t beats = pixels.size() / lanes_;
  // The outstanding beats leave first, so the same number of new ones stay behind.
  std::size_t staying = registers.passes() ? beats : 0;
  if (output != nullptr) {
    staying = std::min(beats, outstanding_.size());
    for (std::size_t i = 0; i < staying; ++i, deliver()) {
      for (unsigned lane = 0; lane < lanes_; ++lane)
        *output++ = registers.statistics().clamped(outstanding_.front().pixels[lane]);
    }
  }
  registers.take(pixels.first((beats - staying) * lanes_), output);
  for (std::size_t i = beats - staying; i < beats; ++i) {
    Beat beat{{}, all_lanes(lanes_), 0, number + i};
    std::copy_n(&pixels[i * lanes_], lanes_, beat.pixels.begin());
    count(beat);
  }
}

std::size_t Datapath::bytes() const {
  return sizeof *this + outstanding_.size() * sizeof(Beat) + results_.size() * sizeof(Pixel) +
         sizeof(std::uint64_t) * kComponentCount * lanes_ * registers.statistics().width() +
         (stages_ ? stages_->file.bytes() : 0);
}

}  // namespace glimu::model
