// Keeps threads waiting for as long as the hardware would. It may change in any release.
//
// There is no clock. Each thread sleeps until the first cycle in which its job could be done, and
// the thread that wakes advances the unit to the current time. A cycle is run only once it is over,
// so the order of threads at one simulated time affects only their order in a queue.
#pragma once

#include <tlm_utils/simple_target_socket.h>  // also declares sc_spawn

#include <utility>

#include "glimu/detail/clock.hpp"
#include "glimu/detail/payloads.hpp"
#include "glimu/detail/shared_unit.hpp"

namespace glimu::detail {

class Synchronizer {
 public:
  Synchronizer(const Config& config, const TimingConstants& constants, Clock clock,
               OutputPort& output)
      : unit_(config, constants), clock_(clock), output_(output) {
    sender_ = sc_core::sc_spawn([this] { send_output(); }, "send_output");
  }

  /// Carries out the pixels or the accesses. It fills the trace only after its last wait.
  tlm::tlm_response_status serve(Span<const Pixel> pixels, Span<const Access> accesses,
                                 const Stimulus& stimulus, Trace& trace, bool traced) {
    if (!stimulus.stalls.empty() || !stimulus.accesses.empty() || stimulus.reset_at)
      return tlm::TLM_GENERIC_ERROR_RESPONSE;
    const auto burst = std::make_shared<Job>();
    burst->pixels.assign(pixels.begin(), pixels.end());
    burst->pace = stimulus;
    burst->traced = traced;

    Trace result;
    const auto status = pixels.empty() ? access(accesses, result) : send(burst, result);
    result.end = clock_.first_after(sc_core::SC_ZERO_TIME);
    trace = std::move(result);
    return status;
  }

  Response peek(std::uint32_t address) {
    catch_up();
    return unit_.peek(address);
  }

  void reset() {
    catch_up();
    unit_.reset();
    ++resets_;
    refusal_ = tlm::TLM_OK_RESPONSE;
    for (sc_core::sc_event* event : {&was_reset_, &released_}) event->notify(sc_core::SC_ZERO_TIME);
  }

 private:
  void catch_up() { unit_.run_until(clock_.current()); }

  void offer(const std::shared_ptr<Job>& job) {
    catch_up();
    job->due = clock_.first_after(sc_core::SC_ZERO_TIME);
    unit_.offer(job);
    offered_.notify(sc_core::SC_ZERO_TIME);
  }

  // Returns false if a reset has come first.
  bool await(const Job& job) {
    for (; job.state == Job::kOpen; catch_up()) {
      const Cycle end = unit_.earliest_end(job);
      if (end == SharedUnit::kUnknown) {
        sc_core::wait(released_);
      } else {
        sc_core::wait(clock_.until(end), was_reset_);
      }
    }
    return job.state == Job::kDone;
  }

  tlm::tlm_response_status access(Span<const Access> accesses, Trace& trace) {
    const std::uint64_t resets = resets_;
    for (const Access& next : accesses) {
      if (resets != resets_) return tlm::TLM_GENERIC_ERROR_RESPONSE;
      const auto job = std::make_shared<Job>();
      job->access = next;
      offer(job);
      if (!await(*job)) return tlm::TLM_GENERIC_ERROR_RESPONSE;
      trace.responses.push_back(job->response);
    }
    return tlm::TLM_OK_RESPONSE;
  }

  tlm::tlm_response_status send(const std::shared_ptr<Job>& job, Trace& trace) {
    offer(job);
    // A call from the receiver must not wait: the receiver blocks the output, so it would deadlock.
    if (sc_core::sc_get_current_process_handle() == sender_) return tlm::TLM_OK_RESPONSE;
    const bool done = await(*job);
    trace.accepted = std::move(job->accepted);
    if (!done) return tlm::TLM_GENERIC_ERROR_RESPONSE;
    // The last beat may reach the output at this same time, and the receiver must see it first.
    if (output_.size() != 0) sc_core::wait(sc_core::SC_ZERO_TIME);
    return std::exchange(refusal_, tlm::TLM_OK_RESPONSE);
  }

  // A beat leaves in the last cycle that the receiver's delay overlaps.
  void send_output() {
    if (output_.size() == 0) return;
    unit_.hold_output();
    for (std::vector<Pixel> pixels;; catch_up()) {
      const Cycle cycle = unit_.earliest_output();
      if (cycle == SharedUnit::kUnknown) {
        sc_core::wait(offered_);
      } else if (cycle > clock_.current()) {
        sc_core::wait(clock_.until(cycle));
      } else {
        const std::uint64_t resets = resets_;
        sc_core::sc_time delay;
        const std::uint64_t place = unit_.read_output(pixels);
        const auto status = write_pixels(output_, pixels, place, delay);
        if (status != tlm::TLM_OK_RESPONSE && resets == resets_) refusal_ = status;
        const sc_core::sc_time rest = clock_.until(std::max(cycle + 1, clock_.first_after(delay)));
        if (rest != sc_core::SC_ZERO_TIME) sc_core::wait(rest);
        catch_up();
        if (resets != resets_) continue;
        unit_.release_output();
        released_.notify(sc_core::SC_ZERO_TIME);
      }
    }
  }

  SharedUnit unit_;
  Clock clock_;
  OutputPort& output_;
  sc_core::sc_process_handle sender_;
  sc_core::sc_event offered_, released_, was_reset_;
  std::uint64_t resets_ = 0;
  tlm::tlm_response_status refusal_ =
      tlm::TLM_OK_RESPONSE;  // the receiver's error, until it is returned to a sender
};

}  // namespace glimu::detail
