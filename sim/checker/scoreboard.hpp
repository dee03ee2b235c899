// The judge of RTL with timing rules of its own. It asks only for order and values.
#pragma once

#include <deque>
#include <variant>

#include "checker/comparator.hpp"
#include "checker/explanations.hpp"

namespace glimu {

/// An access takes effect at one point in the stream, between its offer and its response, and one
/// such point must explain every later result.
class Scoreboard final : public Comparator {
 public:
  /// After `watchdog` cycles in which nothing moves, no more output is to come.
  Scoreboard(const Config& config, Cycle watchdog) : config_(config), watchdog_(watchdog) {}

  void check(const Monitor& pins) override;
  [[nodiscard]] std::size_t longest_run(const Outputs& outputs) const override;
  void check_run(const Monitor& pins, std::span<const Pixel> input, const Pixel* output) override;
  [[nodiscard]] bool may_have_output() const override { return explanations_.may_have_output(); }
  /// Every overlap multiplies the explanations until a read tells them apart. So that it never has
  /// to guess, it asks for no more overlaps when it has too many.
  [[nodiscard]] bool crowded() const override;

 private:
  struct Offer {
    Access access;
    std::optional<Response> response;
  };
  struct Answer {
    bool write;
    Response response;
  };
  struct Event {
    Cycle cycle;
    std::variant<Offer, model::Beat, Outputs, Answer> what;
  };

  void log(const Monitor& pins);
  /// Gives the explanations the log, up to the first read without a response or else all of it.
  void replay(bool all);

  Config config_;
  Cycle watchdog_;
  Explanations explanations_{config_};
  std::deque<Event> log_;
  std::deque<Offer*> unanswered_reads_;
  // Since the log was last empty: writes, and beats beside open writes.
  std::size_t logged_writes_ = 0;
  std::size_t logged_overlaps_ = 0;
  std::vector<Pixel> expected_;
};

}  // namespace glimu
