#include "masters/traffic.hpp"

#include <utility>

namespace glimu::model {

void BeatSource::start(const Traffic& traffic) {
  count_ = traffic.count;
  beats_ = (count_ + lanes_ - 1) / lanes_;
  next_ = plain_beats_ = 0;
  if (count_ == 0) return;
  pixels_ = traffic.pixels.data();
  period_ = traffic.pixels.size();
  if (count_ > period_) {
    repeated_.resize(std::min<std::uint64_t>(count_, period_ + kLongestRun));
    for (std::size_t i = 0; i < repeated_.size(); ++i)
      repeated_[i] = i < period_ ? pixels_[i] : repeated_[i - period_];
    pixels_ = repeated_.data();
  }
  keeps_ = {};
  lasts_ = users_ = {};
  starts_frame_ = traffic.starts_frame;
  if (traffic.framing != nullptr) {
    keeps_ = traffic.framing->keeps;
    lasts_ = traffic.framing->lasts;
    users_ = traffic.framing->users;
  }
  const auto unset = [](auto flags) { return std::ranges::count(flags, 0) == std::ssize(flags); };
  if (keeps_.empty() && unset(lasts_) && unset(users_))
    plain_beats_ = lasts_.empty() ? beats_ - 1 : count_ / lanes_;
}

void BeatSource::present(Inputs& pins) const {
  const std::uint64_t first = next_ * lanes_;
  const Pixel* pixels = next_pixels();
  for (unsigned lane = 0; lane < lanes_; ++lane) {
    pins.s_axis_tkeep[lane] = 0;
    if (first + lane >= count_) continue;
    pins.s_axis_tdata[lane] = pixels[lane];
    pins.s_axis_tkeep[lane] = keeps_.empty() ? kWholeLane : keeps_[(first + lane) % keeps_.size()];
  }
  pins.s_axis_tlast = lasts_.empty() ? next_ + 1 == beats_ : lasts_[next_ % lasts_.size()] != 0;
  pins.s_axis_tuser =
      users_.empty() ? starts_frame_ && next_ == 0 : users_[next_ % users_.size()] != 0;
}

std::span<const Pixel> BeatSource::plain_run(std::uint64_t most) const {
  if (next_ >= std::min(plain_beats_, beats_) || (starts_frame_ && next_ == 0)) return {};
  return {next_pixels(), std::min({most, plain_beats_ - next_, kLongestRun / lanes_}) * lanes_};
}

void PixelSink::add_beat(const Outputs& pins, unsigned lanes) {
  for (unsigned lane = 0; lane < lanes && keeping; ++lane) {
    if (pins.m_axis_tkeep[lane] != kWholeLane) continue;
    *room_for(1) = pins.m_axis_tdata[lane];
    ++size_;
  }
}

std::span<const Pixel> PixelSink::take() { return {storage_.data(), std::exchange(size_, 0)}; }

}  // namespace glimu::model
