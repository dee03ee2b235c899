// The untimed datapath: the results of beats and accesses that come in a known order.
#pragma once

#include "core/beat.hpp"
#include "core/register_file.hpp"
#include "core/ring.hpp"
#include "core/stages.hpp"

namespace glimu::model {

class Datapath {
 public:
  explicit Datapath(const Config& config);

  /// Call this only when no padding is due.
  RegisterFile::Outcome access(const Access& access);
  /// The result of a read, without its side effects.
  [[nodiscard]] Response peek(std::uint32_t address) const;

  /// Call this only when no padding is due. Returns whether the beat yields an output beat.
  bool take(const Beat& beat);
  [[nodiscard]] bool padding() const { return stages_ && stages_->padding(); }
  /// The same for the next beat of padding.
  bool pad();
  /// A bound on the padding that one beat can bring on.
  [[nodiscard]] std::uint64_t most_padding() const;
  /// Takes a beat, and all the padding that follows it.
  void take_and_pad(const Beat& beat);
  /// While the input is framed, sets `tlast` and `tuser` from the beat's position in the frame.
  void frame(Inputs& pins) const;

  /// The beats that have yet to leave, oldest first.
  [[nodiscard]] const Ring<Beat>& outstanding() const { return outstanding_; }
  /// Puts a beat on the output's payload pins.
  void present(const Beat& beat, Outputs& pins) const;
  void deliver();

  /// Whether every outstanding beat is plain: a pixel in each lane, and no `tlast` or `tuser`.
  [[nodiscard]] bool outstanding_are_plain() const { return irregular_ == 0; }
  /// How many plain beats `stream` can take now, and whether each yields an output beat.
  [[nodiscard]] std::size_t longest_run() const {
    return stages_ ? stages_->longest_run() : SIZE_MAX;
  }
  [[nodiscard]] bool run_passes() const {
    return registers.passes() && (!stages_ || stages_->run_yields());
  }
  /// Takes plain beats, which are numbered from `number`. With `output`, one beat is delivered
  /// there for each that is taken; that needs `outstanding_are_plain` and `run_passes`.
  void stream(std::span<const Pixel> pixels, std::uint64_t number, Pixel* output);

  /// The approximate memory size of a copy.
  [[nodiscard]] std::size_t bytes() const;

  bool operator==(const Datapath& other) const {
    return registers == other.registers && outstanding_ == other.outstanding_ &&
           stages_ == other.stages_;
  }

  RegisterFile registers;

 private:
  [[nodiscard]] bool is_plain(const Beat& beat) const {
    return beat.lanes == all_lanes(lanes_) && (beat.last | beat.user) == 0;
  }
  bool count(const Beat& beat);

  unsigned lanes_;
  std::optional<Stages> stages_;
  Ring<Beat> outstanding_;
  std::size_t irregular_ = 0;
  std::vector<Pixel> results_;  // the stages' results, within a run
};

}  // namespace glimu::model
