// The last few handshakes on the pins.
#pragma once

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "cosim/probe.hpp"

namespace glimu::debug {

class History : public Probe {
 public:
  /// It stops listening after cycle `until`.
  explicit History(Cycle until = std::numeric_limits<Cycle>::max()) : until_(until) {}

  void on_settled(Cycle cycle, Rtl& rtl) override;

  /// The cycle in which the latest beat was accepted.
  [[nodiscard]] Cycle last_input() const { return last_input_; }
  /// Oldest first.
  [[nodiscard]] std::vector<std::string> lines() const;

 private:
  struct Event {
    enum Kind { kIn, kOut, kWrite, kRead, kReset };

    Kind kind;
    Cycle cycle;
    Pixel pixel{};            // a beat's first
    std::uint32_t count = 0;  // a beat's pixels
    std::uint32_t address = 0;
    std::uint32_t data = 0;
    std::uint32_t status = 0;
  };

  void add(const Event& event) { events_[added_++ % events_.size()] = event; }
  void add_beat(Event::Kind kind, Cycle cycle, const void* data, const void* keep, unsigned lanes);

  Cycle until_;
  Cycle last_input_ = 0;
  std::array<Event, 8> events_{};
  std::size_t added_ = 0;
  std::uint32_t write_address_ = 0;
  std::uint32_t write_data_ = 0;
  std::uint32_t read_address_ = 0;
};

}  // namespace glimu::debug
