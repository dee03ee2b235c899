#include "debug/journal.hpp"

namespace glimu::debug {

Reply Journal::execute(const Request& request) {
  Step& step = steps_.emplace_back(Step{request, {}});
  if (const auto* burst = std::get_if<request::Burst>(&request)) {
    step.pixels.assign(burst->pixels.begin(), burst->pixels.end());
    pixels_ += step.pixels.size();
  }
  while (pixels_ > kMaxPixels || steps_.size() > kMaxSteps) forget_oldest();
  return unit_.execute(request);
}

void Journal::forget_oldest() {
  const Request& request = steps_.front().request;
  if (const auto* enable = std::get_if<request::Enable>(&request)) {
    settings_[{request.index(), enable->stage}] = request;
  } else if (std::holds_alternative<request::DefineHistogram>(request) ||
             std::holds_alternative<request::DefineMinmax>(request) ||
             std::holds_alternative<request::Label>(request)) {
    settings_[{request.index(), {}}] = request;
  } else if (std::holds_alternative<request::Reset>(request)) {
    settings_.clear();
  }
  pixels_ -= steps_.front().pixels.size();
  steps_.pop_front();
  partial_ = true;
}

Steps Journal::steps() const {
  Steps all;
  for (const auto& [key, request] : settings_) all.push_back({request, {}});
  all.insert(all.end(), steps_.begin(), steps_.end());
  return all;
}

void replay(const Steps& steps, Unit& unit) {
  for (const Step& step : steps) {
    Request request = step.request;
    if (auto* burst = std::get_if<request::Burst>(&request)) burst->pixels = step.pixels;
    unit.execute(request);
  }
}

}  // namespace glimu::debug
