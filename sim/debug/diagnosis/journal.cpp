#include "diagnosis/journal.hpp"

#include <algorithm>
#include <utility>

#include "driver/driver.hpp"
#include "script/request_writer.hpp"

namespace glimu::debug {
namespace {

// Identifies the setting that a request changes. Only the last request for each setting matters.
std::optional<std::uint32_t> subject_of(const Request& request) {
  if (const auto* enable = std::get_if<request::Enable>(&request))
    return static_cast<std::uint32_t>(enable->statistic);
  if (const auto* poke = std::get_if<request::Poke>(&request);
      poke != nullptr && poke->access.write)
    return poke->access.address << 4 | poke->access.strobes;
  if (std::holds_alternative<request::DefineHistogram>(request) ||
      std::holds_alternative<request::DefineMinmax>(request) ||
      std::holds_alternative<request::Noise>(request) ||
      std::holds_alternative<request::Label>(request)) {
    return 0;
  }
  return std::nullopt;
}

}  // namespace

Request Step::bound() const {
  Request result = request;
  if (auto* burst = std::get_if<request::Burst>(&result)) burst->pixels = pixels;
  return result;
}

bool Step::is_raw() const {
  const auto* burst = std::get_if<request::Burst>(&request);
  return burst != nullptr && burst->raw;
}

std::uint64_t Step::count() const {
  return is_raw() ? std::get<request::Burst>(request).raw->count : pixels.size();
}

std::uint64_t count_of(const Steps& steps) {
  std::uint64_t pixels = 0;
  for (const Step& step : steps) pixels += step.count();
  return pixels;
}

bool has_long_run(const Steps& steps) {
  constexpr std::uint64_t kLong = 1 << 15;
  const auto longest = std::ranges::max_element(steps, {}, &Step::count);
  return longest != steps.end() && longest->count() > kLong + longest->pixels.size();
}

void Journal::keep(const Request& request) {
  Step& step = steps_.emplace_back(Step{request, {}});
  auto* burst = std::get_if<request::Burst>(&step.request);
  if (burst == nullptr) return;
  step.pixels.assign(burst->pixels.begin(), burst->pixels.end());
  pixels_ += step.pixels.size();
  // A fresh GL context would not know that the unit is set up for frames.
  if (!std::exchange(burst->is_line, false)) return;
  burst->raw = {step.pixels.size()};
  if (burst->first != 0 || step.pixels.empty()) return;
  burst->raw->framing.users.resize(step.pixels.size());
  burst->raw->framing.users[0] = 1;
}

Reply Journal::execute(const Request& request) {
  if (script::RequestWriter::spells(request)) {
    keep(request);
  } else {
    for (const Access& access : Driver::accesses_of(request)) keep(request::Poke{access});
  }
  while (pixels_ > kMaxPixels || steps_.size() > kMaxSteps) forget_oldest();
  return unit_.execute(request);
}

void Journal::forget_oldest() {
  const Request& request = steps_.front().request;
  if (const auto subject = subject_of(request))
    settings_[{request.index(), *subject}] = {forgotten_, request};
  if (std::holds_alternative<request::Reset>(request)) settings_.clear();
  pixels_ -= steps_.front().pixels.size();
  steps_.pop_front();
  ++forgotten_;
}

Steps Journal::steps() const {
  std::map<std::uint64_t, Request> in_order;
  for (const auto& [key, setting] : settings_) in_order.insert(setting);
  Steps all;
  for (const auto& [age, request] : in_order) all.push_back({request, {}});
  all.insert(all.end(), steps_.begin(), steps_.end());
  return all;
}

void replay(const Steps& steps, Unit& unit) {
  for (const Step& step : steps) unit.execute(step.bound());
}

}  // namespace glimu::debug
