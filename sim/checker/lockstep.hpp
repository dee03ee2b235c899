// Gives the model the RTL's inputs, and compares their outputs in every cycle.
#pragma once

#include "checker/comparator.hpp"
#include "checker/divergence.hpp"
#include "core/core.hpp"

namespace glimu {

/// A ready or a valid that the model has high, and the RTL does not.
struct Overdue : Diverged {
  Overdue(Divergence found, Port::Channel late, std::string what, std::string done)
      : Diverged(std::move(found)),
        channel(late),
        subject(std::move(what)),
        verb(std::move(done)) {}

  Port::Channel channel;
  std::string subject;  ///< "an output beat"
  std::string verb;     ///< "delivered"
};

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
