// The comparator for a DUT with timing of its own. It checks only order and values.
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
  /// After `watchdog` cycles without any handshake, no more output is expected.
  /// An access may also take effect before the last `overtake` beats from before its offer.
  Scoreboard(const Config& config, Cycle watchdog, std::size_t overtake = 0)
      : config_(config), watchdog_(watchdog), overtake_(overtake) {}

  void check(const Monitor& pins) override;
  [[nodiscard]] std::size_t longest_run(const Outputs& outputs) const override;
  void check_run(const Monitor& pins, std::span<const Pixel> input, const Pixel* output) override;
  [[nodiscard]] bool may_have_output() const override { return explanations_.may_have_output(); }
  /// Each access that overlaps the stream multiplies the explanations, until a read tells them
  /// apart. Rather than drop any, it asks the masters to stop overlapping when it has too many.
  [[nodiscard]] bool crowded() const override;
  [[nodiscard]] bool holds_beats() const override { return explanations_.waiting() != 0; }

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

  [[nodiscard]] bool input_has_emptied(const Monitor& pins) const;
  void log(const Monitor& pins);
  /// Replays the log into the explanations, up to the first unanswered read, or with `all` to its
  /// end.
  void replay(bool all);

  Config config_;
  Cycle watchdog_;
  std::size_t overtake_;
  Explanations explanations_{config_, overtake_};
  std::deque<Event> log_;
  std::deque<Offer*> unanswered_reads_;
  // Since the log was last empty: writes, and beats accepted while a write was open.
  std::size_t logged_writes_ = 0;
  std::size_t logged_overlaps_ = 0;
  std::vector<Pixel> expected_;
};

}  // namespace glimu
