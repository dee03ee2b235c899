// The model behind the synchronized interface, on which several masters overlap. It counts cycles,
// and knows nothing of threads. It may change in any release.
#pragma once

#include <memory>

#include "glimu/config.hpp"
#include "glimu/timing.hpp"
#include "glimu/transfer.hpp"

namespace glimu::detail {

/// One access, or a burst of pixels. It owns its data, since the calling thread may be killed.
struct Job {
  enum State { kOpen, kDone, kAbandoned };

  Cycle due = 0;  ///< Offered from this cycle on, once earlier jobs of its kind are done.
  std::optional<Access> access;
  std::vector<Pixel> pixels;
  Stimulus pace;  ///< Only its gaps are used.
  bool traced = false;

  State state = kOpen;
  Response response;
  std::vector<Cycle> accepted;  ///< For each beat, if it is traced.
};

class SharedUnit {
 public:
  static constexpr Cycle kUnknown = ~Cycle{0};

  SharedUnit(const Config& config, const TimingConstants& constants);
  ~SharedUnit();

  void offer(std::shared_ptr<Job> job);
  /// Runs every cycle before this one. All jobs due in those cycles must already have been offered.
  void run_until(Cycle cycle);
  /// A lower bound on when the job is done. Unknown while it must wait for `release_output`.
  [[nodiscard]] Cycle earliest_end(const Job& job) const;

  /// From now on, each output beat waits for `release_output`.
  void hold_output();
  /// A lower bound on the next output beat's cycle. Unknown if that needs another job.
  [[nodiscard]] Cycle earliest_output() const;
  /// Gives the pixels of the beat on the output, and returns the first one's index in its packet.
  std::uint64_t read_output(std::vector<Pixel>& pixels) const;
  /// Marks that beat as delivered in the cycle that was run last.
  void release_output();

  [[nodiscard]] Response peek(std::uint32_t address) const;
  /// Abandons every job.
  void reset();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace glimu::detail
