// Every way in which accesses may have fallen between beats that fits what the unit has given.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <vector>

#include "checker/divergence.hpp"
#include "core/datapath.hpp"

namespace glimu {

/// Each explanation is a model of its own. An open access splits each of them at every beat, and
/// every result weeds them out. Its calls come in the order of the pins, and throw Diverged when
/// no explanation is left.
class Explanations {
 public:
  explicit Explanations(const Config& config);

  /// A read must come with the response that it is going to get.
  void offer(const Access& access, const Response& response);
  void answer(Cycle cycle, bool write, const Response& response);
  void accept(const model::Beat& beat);
  void deliver(Cycle cycle, const Outputs& pins);
  /// The output has been silent for `silence` cycles, so nothing more is owed.
  void settle(Cycle cycle, Cycle silence);

  [[nodiscard]] std::size_t size() const { return all_.size(); }
  [[nodiscard]] std::size_t open_writes() const { return open_[true].size(); }
  [[nodiscard]] bool may_have_output() const;
  /// Roughly what one explanation takes.
  [[nodiscard]] std::size_t bytes_each() const;
  /// The model, if there is just one explanation and no open access.
  [[nodiscard]] model::Datapath* certain();
  [[nodiscard]] const model::Datapath* certain() const;

 private:
  struct Explanation {
    model::Datapath unit;
    std::array<std::size_t, 2> done{};  // how many of the open reads and writes it has carried out

    bool operator==(const Explanation&) const = default;
  };
  struct Open {
    Access access;
    Response response;
    // The least and the most that the explanations would have answered.
    std::optional<Response> least{}, most{};

    void note(const Response& possible);
  };

  void split();
  void try_reads(std::size_t index);
  void carry_out_in_copy(std::size_t index, bool write);
  void merge_equals();

  Config config_;
  std::vector<Explanation> all_;
  std::array<std::deque<Open>, 2> open_;  // by whether they are writes
  std::size_t merged_size_ = 1;
  bool grown_ = false;
};

}  // namespace glimu
