// The Unit on top of TLM sockets: turns requests into register accesses and pixel bursts.
#pragma once

#include "driver/initiator.hpp"
#include "unit/unit.hpp"

namespace glimu {

class Driver : public Unit {
 public:
  explicit Driver(Device& device) : initiator_("driver", device) {}

  Reply execute(const Request& request) override;

  /// The cycles that all requests so far have taken.
  [[nodiscard]] Cycle cycles() const { return now_; }

 private:
  const Trace& send(std::span<const Pixel> pixels, const Stimulus& stimulus);
  Response perform(const Access& access);
  std::uint32_t read(std::uint32_t address);
  void write(std::uint32_t address, std::uint32_t data, std::uint8_t strobes = 0xF);

  Limits identify();
  void define(const request::DefineHistogram& table);
  void define(const request::DefineMinmax& table);
  void enable(const request::Enable& request);
  void clear(const request::Clear& request);
  Table read_table(const request::Read& request);
  void inspect();

  Initiator initiator_;
  Stimulus one_access_;
  Cycle now_ = 0;
};

}  // namespace glimu
