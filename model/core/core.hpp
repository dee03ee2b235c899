// The cycle-accurate model: the data sheet's timing rules on top of the datapath. It takes one
// cycle's inputs at a time, and tracks only which events are due, and when.
#pragma once

#include <deque>
#include <optional>

#include "core/datapath.hpp"
#include "core/target.hpp"
#include "glimu/timing.hpp"

namespace glimu::model {

class Core final : public Target {
 public:
  /// The access that the unit is serving, from arbitration until its response is taken.
  struct Service {
    Access access;  ///< Only its direction is known before it is accepted.
    Cycle accepted;
    Cycle responds = kNever;
  };

  /// It starts in cycle 0, ready for a beat. Throws std::invalid_argument for a value out of range.
  Core(const Config& config, const TimingConstants& timing);

  [[nodiscard]] const Outputs& outputs() const override { return outputs_; }
  void tick(const Inputs& inputs) override;
  std::size_t stream(const Inputs& inputs, std::span<const Pixel> pixels, Pixel* output) override;
  Cycle rest(Cycle most) override;

  /// Delivers the beat that was stalled in the last cycle, as if `m_axis_tready` had been high.
  void deliver_after_all();

  /// The most beats that `stream` would run.
  [[nodiscard]] std::size_t longest_run() const;

  // The state behind the outputs, for diagnostics.
  [[nodiscard]] const Datapath& datapath() const { return datapath_; }
  [[nodiscard]] const std::optional<Service>& service() const { return service_; }
  [[nodiscard]] Cycle output_due() const { return due_.empty() ? kNever : due_.front(); }
  /// For each outstanding beat, the cycle from which it can be offered.
  [[nodiscard]] const std::deque<Cycle>& due() const { return due_; }
  [[nodiscard]] bool paused() const { return now_ < input_opens_; }

 private:
  [[nodiscard]] bool has_room() const { return due_.size() < timing_.buffer; }
  [[nodiscard]] bool pads() const { return datapath_.padding() && has_room(); }  // rule 9
  void reset();
  void move_beats(const Inputs& inputs);
  void choose(const Inputs& inputs);
  void accept(const Inputs& inputs);
  void carry_out();
  void advance(Cycle cycles);

  Config config_;
  TimingConstants timing_;
  Datapath datapath_{config_};
  Outputs outputs_;
  Cycle now_ = 0;
  std::uint64_t beats_ = 0;

  std::deque<Cycle> due_;
  Cycle input_opens_ = 0;  // never, while an access waits for padding
  Cycle drained_ = 0;
  std::optional<Service> service_;
  bool wrote_last_ = false;
  bool padded_ = false;  // in the last cycle
};

}  // namespace glimu::model
