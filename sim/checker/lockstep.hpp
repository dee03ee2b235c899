// Gives the reference model the DUT's inputs, and compares their outputs in every cycle.
#pragma once

#include "checker/comparator.hpp"
#include "checker/divergence.hpp"
#include "core/core.hpp"

namespace glimu {

class Lockstep final : public Comparator {
 public:
  Lockstep(const Config& config, const TimingConstants& timing)
      : model_(config, timing), lanes_(config.lanes) {}

  void check(const Monitor& pins) override;
  [[nodiscard]] std::size_t longest_run(const Outputs& outputs) const override;
  void check_run(const Monitor& pins, std::span<const Pixel> input, const Pixel* output) override;
  [[nodiscard]] const Outputs* prediction() const override { return &model_.outputs(); }

 private:
  [[noreturn]] void mistimed(const Monitor& pins, Port::Channel channel) const;
  void check_response(const Monitor& pins, const Response& expected, bool write) const;

  model::Core model_;
  unsigned lanes_;
  std::vector<Pixel> expected_;
};

}  // namespace glimu
