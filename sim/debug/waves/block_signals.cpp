#include "waves/block_signals.hpp"

#include <fmt/core.h>

namespace glimu::waves {

std::vector<std::string> expected_names(const Block& block) {
  std::vector<std::string> names;
  for (const char* role : block.kind == Block::kMinmax      ? std::vector{"minimum", "maximum"}
                          : block.kind == Block::kHistogram ? std::vector{"count"}
                                                            : std::vector{"out_data"}) {
    for (std::size_t c = 0; c < block.out_bits.size(); ++c)
      names.push_back(block.out_bits.size() > 1 ? fmt::format("{}_{}", role, c) : role);
  }
  return names;
}

BlockSignals::BlockSignals(WaveFile& file, const Block& block) : file_(file) {
  file.enter_scope("input");
  for (const char* name : {"frame", "x", "y"}) wires_.push_back({file.declare(name, 32), 32});
  file.leave_scope();
  file.enter_scope("model");
  const unsigned width = std::ranges::max(block.out_bits);
  for (const std::string& name : expected_names(block))
    wires_.push_back({file.declare(name, width), width});
  file.leave_scope();
}

void BlockSignals::write(const BlockChecker* checker) {
  std::vector<std::uint64_t> values;
  if (checker != nullptr) {
    values = {checker->place().frame, checker->place().x, checker->place().y};
    values.insert(values.end(), checker->expected.begin(), checker->expected.end());
  }
  for (std::size_t i = 0; i < wires_.size(); ++i) {
    std::string value = i < values.size() ? bits(values[i], wires_[i].width) : "z";
    if (value != wires_[i].written)
      file_.set(wires_[i].signal, wires_[i].written = std::move(value));
  }
}

}  // namespace glimu::waves
