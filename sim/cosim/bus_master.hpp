// Drives a transfer's accesses onto AXI4-Lite, and collects their responses.
#pragma once

#include <string>

#include "glimu/transfer.hpp"
#include "rtl/rtl.hpp"

namespace glimu {

/// Reads and writes proceed independently, and each is offered as soon as the one before it has
/// been accepted, without waiting for its response.
class BusMaster {
 public:
  BusMaster(const Pins& pins, const Transfer& transfer, Trace& trace);

  void drive(Cycle cycle);
  /// Returns whether an access moved on, or we ourselves held one up.
  bool sample(Cycle cycle);
  /// Takes every valid and ready away.
  void release();

  [[nodiscard]] bool done() const { return unanswered_ == 0; }

  /// The signal that an unfinished access waits for, and that access in words.
  [[nodiscard]] std::pair<const char*, std::string> awaited() const;

 private:
  struct Queue {
    bool write;
    std::size_t offering = 0;   // the access being offered
    std::size_t answering = 0;  // the oldest access without a response
    Cycle offer_from = 0;
    std::uint32_t stalled = 0;
  };

  [[nodiscard]] std::size_t next_of(const Queue& queue, std::size_t from) const;
  void offer_next(Queue& queue, std::size_t from, Cycle earliest);
  void accept(Queue& queue, Cycle cycle);
  [[nodiscard]] bool ready_for_response(const Queue& queue) const;
  void take_response(Queue& queue, Cycle cycle, std::uint32_t data, std::uint32_t status);

  const Pins& pins_;
  const std::vector<Access>& accesses_;
  Cycle start_;
  std::vector<Response>& responses_;
  std::size_t unanswered_;
  Queue reads_{.write = false};
  Queue writes_{.write = true};
  bool address_sent_ = false;
  bool data_sent_ = false;
  bool holding_back_ = false;
};

}  // namespace glimu
