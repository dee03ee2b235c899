// The scoreboard's candidate states: every order of accesses and beats that fits the DUT's outputs.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <vector>

#include "checker/divergence.hpp"
#include "core/datapath.hpp"

namespace glimu {

/// An explanation is one such order, with its own copy of the model. While an access is open, each
/// beat splits every explanation, and each result removes those that it contradicts. Calls must
/// come in the order of events on the pins. They throw Diverged when no explanation is left.
///
/// If accesses may overtake beats, the latest beats wait before the model. An explanation takes one
/// only when it must: to make room, or to explain an output or a response.
class Explanations {
 public:
  Explanations(const Config& config, std::size_t overtake);

  /// A read must come with the response that it is going to get.
  void offer(const Access& access, const Response& response);
  void answer(Cycle cycle, bool write, const Response& response);
  void accept(const model::Beat& beat);
  void deliver(Cycle cycle, const Outputs& pins);
  /// No beat is waiting any longer. No access may be open.
  void take_waiting();
  /// The output has been idle for `silence` cycles, so no beat may still be outstanding.
  void settle(Cycle cycle, Cycle silence);

  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] std::size_t open_writes() const { return open_[true].size(); }
  /// The most beats that wait in any explanation.
  [[nodiscard]] std::size_t waiting() const { return waiting_; }
  [[nodiscard]] std::uint64_t most_padding() const;
  [[nodiscard]] bool may_have_output() const;
  /// The approximate memory size of one explanation.
  [[nodiscard]] std::size_t bytes_each() const;
  /// The model, if there is just one explanation, no open access, and only plain beats wait.
  [[nodiscard]] const model::Datapath* certain() const;
  /// Accepts a run of plain beats, for a model that is certain. Returns the pixels that the model
  /// has taken, which start with those that waited. With `output`, as many are delivered there.
  std::span<const Pixel> accept_run(std::span<const Pixel> input, std::uint64_t number,
                                    Pixel* output);

 private:
  struct Explanation {
    model::Datapath unit;
    std::array<std::size_t, 2> done{};  // how many of the open reads and writes it has carried out
    std::size_t waiting = 0;            // how many of the latest beats it has yet to take

    bool operator==(const Explanation&) const = default;
  };
  struct Open {
    Access access;
    Response response;
    // The lowest and highest response that any explanation would have given.
    std::optional<Response> least{}, most{};

    void note(const Response& possible);
  };

  void split(std::size_t index);
  void take_while(const auto& needed);
  void try_reads(std::size_t index);
  void carry_out_in_copy(std::size_t index, bool write);
  void count_waiting();
  void merge_equals();

  Config config_;
  std::size_t overtake_;
  std::vector<Explanation> all_;
  std::deque<model::Beat> latest_;
  std::size_t waiting_ = 0;
  std::vector<Pixel> run_;
  std::array<std::deque<Open>, 2> open_;  // reads, then writes
  std::size_t merged_size_ = 1;
  bool grown_ = false;
};

}  // namespace glimu
