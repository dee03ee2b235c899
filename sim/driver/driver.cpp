#include "driver/driver.hpp"

#include <bit>

#include "glimu/stage_registers.hpp"
#include "support/errors.hpp"

namespace glimu {

using namespace reg;

namespace {

constexpr std::uint32_t kLargestLog2Width = 16;

// Records accesses, and answers each with 0.
class AccessNotes final : public model::Player {
 public:
  const std::vector<Response>& play(const model::Traffic& traffic) override {
    const std::vector<Access>& more = traffic.stimulus.accesses;
    accesses.insert(accesses.end(), more.begin(), more.end());
    responses_.resize(more.size());
    return responses_;
  }

  std::vector<Access> accesses;

 private:
  std::vector<Response> responses_;
};

}  // namespace

Reply Driver::execute(const Request& request) {
  return std::visit(
      [this](const auto& one) -> Reply {
        if constexpr (!requires { this->handle(one); }) {
          throw Unsuitable("this call is for a single block, and needs --block");
        } else if constexpr (std::is_void_v<decltype(handle(one))>) {
          this->handle(one);
          return {};
        } else {
          return this->handle(one);
        }
      },
      request);
}

std::vector<Access> Driver::accesses_of(const Request& request) {
  AccessNotes notes;
  Driver(notes).execute(request);
  return std::move(notes.accesses);
}

void Driver::handle(const request::Reset& reset) {
  player_.play({{.reset_at = 0, .reset_cycles = reset.cycles}});
}

Output Driver::handle(const request::Burst& burst) {
  // GL must get its own pixels back, and no others.
  if (player_.output.keeping == burst.raw.has_value()) {
    player_.drain();
    player_.output.keeping = !burst.raw;
  }
  const Stimulus& stimulus = burst.stimulus;
  player_.play({.stimulus = stimulus,
                .pixels = burst.pixels,
                .count = burst.count(),
                .framing = burst.raw ? &burst.raw->framing : nullptr,
                .starts_frame = burst.is_line && burst.first == 0});
  // A sink may have taken some of this burst's pixels, so drain the output to keep GL's count
  // right.
  if (!burst.raw && (!stimulus.accesses.empty() || stimulus.reset_at))
    return handle(request::Drain{});
  return {player_.output.take(), false};
}

Output Driver::handle(const request::Drain& /*request*/) {
  player_.drain();
  return {player_.output.take(), true};
}

Response Driver::perform(const Access& access) {
  one_access_.accesses.assign(1, access);
  return player_.play({one_access_}).front();
}

std::uint32_t Driver::read(std::uint32_t address) { return perform({.address = address}).data; }

void Driver::write(std::uint32_t address, std::uint32_t data, std::uint8_t strobes) {
  perform({.write = true, .address = address, .data = data, .strobes = strobes});
}

Table Driver::read_array(std::uint32_t address, std::uint32_t entries, Components components) {
  Table table(entries);
  for (auto& entry : table) {
    for (unsigned c = 0; c < kComponentCount; ++c, address += 4)
      entry[c] = contains(components, c) ? read(address) : 0;
  }
  return table;
}

void Driver::write_array(std::uint32_t address, std::span<const Factors> entries,
                         Components components) {
  for (const Factors& entry : entries) {
    for (unsigned c = 0; c < kComponentCount; ++c, address += 4) {
      if (contains(components, c)) write(address, entry[c]);
    }
  }
}

Limits Driver::handle(const request::Identify& /*request*/) {
  const std::uint32_t id = read(kId);
  const std::uint32_t versions = read(kVersion);
  const std::uint32_t version = kVersionMajor.get(versions);
  const std::uint32_t parameters = read(kParameters);
  const std::uint32_t log2_max_width = kParametersLog2MaxWidth.get(parameters);
  if (id != kIdMagic.reset || version != kVersionMajor.reset ||
      log2_max_width > kLargestLog2Width) {
    throw InputError(
        "the RTL is not a glimu of version {}: it has ID {:#x}, version {} and "
        "parameters {:#x}",
        kVersionMajor.reset, id, version, parameters);
  }
  const auto stages = kVersionMinor.get(versions) != 0 ? identify_stages() : std::nullopt;
  has_stages_ = stages.has_value();
  return {1U << log2_max_width, kParametersCounterBits.get(parameters),
          kParametersFracBits.get(parameters), stages};
}

// The enables have their own byte, so with strobes the driver needs no shadow copy of the settings.

void Driver::handle(const request::DefineHistogram& table) {
  write(kHistControl,
        kHistControlSink.put(table.sink) |
            kHistControlSpecRule.put(table.rule == IndexRule::kSpec) |
            kHistControlComponents.put(table.components),
        kHistControlSink.strobe() | kHistControlComponents.strobe());
  write(kHistSize, table.width == 0 ? 0
                                    : kHistSizeDefined.put(1) |
                                          kHistSizeLog2Width.put(std::countr_zero(table.width)));
}

void Driver::handle(const request::DefineMinmax& table) {
  write(kMinmaxControl,
        kMinmaxControlSink.put(table.sink) | kMinmaxControlComponents.put(table.components),
        kMinmaxControlSink.strobe() | kMinmaxControlComponents.strobe());
  handle(request::Clear{Statistic::kMinmax, kAllComponents});
}

void Driver::handle(const request::Enable& request) {
  const bool histogram = request.statistic == Statistic::kHistogram;
  const Field& field = histogram ? kHistControlEnable : kMinmaxControlEnable;
  write(histogram ? kHistControl : kMinmaxControl, field.put(request.enabled), field.strobe());
}

void Driver::handle(const request::Clear& request) {
  if (request.statistic == Statistic::kHistogram) {
    write(kHistClear, kHistClearComponents.put(request.components));
  } else {
    write(kMinmaxClear, kMinmaxClearComponents.put(request.components));
  }
}

Table Driver::handle(const request::Read& request) {
  const bool histogram = request.statistic == Statistic::kHistogram;
  return read_array(histogram ? kCount : kMinimum, request.entries, request.components);
}

void Driver::handle(const request::Inspect& /*request*/) {
  if (has_stages_) read(kStageStatus);
  for (const std::uint32_t address : {kHistControl, kHistStatus, kMinmaxControl}) read(address);
  const std::uint32_t size = read(kHistSize);
  const std::uint32_t log2_width = std::min(kHistSizeLog2Width.get(size), kLargestLog2Width);
  read_array(kMinimum, 2, kAllComponents);
  read_array(kCount, kHistSizeDefined.get(size) << log2_width, kAllComponents);
}

}  // namespace glimu
