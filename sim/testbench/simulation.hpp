// A driver bound to one of the back ends.
#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "checker/divergence.hpp"
#include "testbench/probe.hpp"
#include "testbench/setup.hpp"

namespace glimu {

/// Requests throw Diverged when the DUT fails a check, with the call and the pixel filled in.
class Simulation : public Unit {
 public:
  /// The probes must outlive it. With `count_bits`, the checker measures coverage.
  explicit Simulation(const Setup& setup, const std::vector<Probe*>& probes = {},
                      std::optional<unsigned> count_bits = {});
  ~Simulation() override;

  Reply execute(const Request& request) override;

  /// Ends a run: waits for the last beats, and checks that the RTL has nothing more to send.
  void finish();
  /// After a divergence, runs the RTL a little further, so that probes see its effects.
  void coast(Cycle cycles);

  [[nodiscard]] Cycle cycles() const;
  [[nodiscard]] std::uint64_t pixels() const { return pixels_; }
  /// The cycle in which the RTL last accepted a beat.
  [[nodiscard]] Cycle last_input() const;
  /// How often the scoreboard has ended an overlap, because it had too many explanations.
  [[nodiscard]] std::uint64_t overlaps_cut() const;
  /// "sync" or "async", or empty if no reset has shown which.
  [[nodiscard]] std::string_view reset_style() const;
  void add_coverage_to(Coverage& coverage) const;
  /// The RTL, if the back end has one.
  [[nodiscard]] Rtl* rtl() const;

 private:
  struct Parts;
  // The source of a burst's beats, which may come out during later calls.
  struct Origin {
    std::uint64_t first_beat;
    std::uint64_t first_pixel;
    std::uint64_t row_length;
    std::shared_ptr<const request::Label> call;
    std::vector<Pixel> pixels{};  // kept for a recent burst, if stages change its pixels
  };

  void keep_program_order(const Request& request);
  void note(const request::Burst& burst);
  void blame(Divergence& divergence) const;

  std::vector<Probe*> probes_;
  std::unique_ptr<Parts> parts_;
  std::shared_ptr<const request::Label> call_;
  std::deque<Origin> origins_;
  std::uint64_t pixels_ = 0;
  std::uint64_t requests_ = 0;
  std::optional<Cycle> end_;
  bool has_drawn_ = false;  // since the last access
};

}  // namespace glimu
