#include "waves/rtl_signals.hpp"

namespace glimu::waves {
namespace {

std::string_view next_word(std::string_view& text) {
  const auto is_space = [](char letter) { return letter == ' ' || letter == '\n'; };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !is_space(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

}  // namespace

std::string_view RtlSignals::declare(std::string_view vcd, std::string_view top) {
  // Verilator wraps the top in a scope that only repeats the ports.
  constexpr int kTopDepth = 2;
  int depth = 0;
  for (auto word = next_word(vcd); !word.empty() && word != "$enddefinitions";
       word = next_word(vcd)) {
    if (word == "$scope") {
      next_word(vcd);
      const std::string name(next_word(vcd));
      if (++depth >= kTopDepth) file_.enter_scope(depth == kTopDepth && name == top ? "rtl" : name);
    } else if (word == "$upscope") {
      if (depth-- >= kTopDepth) file_.leave_scope();
    } else if (word == "$var" && depth < kTopDepth) {
      for (int skipped = 0; skipped < 3; ++skipped) next_word(vcd);
      ports.emplace(next_word(vcd));
    } else if (word == "$var" && next_word(vcd) != "real") {
      const unsigned width = std::stoul(std::string(next_word(vcd)));
      Signal& signal = by_code_[std::string(next_word(vcd))];
      const std::string name(next_word(vcd));
      const std::string range(next_word(vcd));
      signal = file_.declare(name, width, range != "$end" ? range : "", signal);
    }
  }
  return vcd;
}

void RtlSignals::copy_changes(std::string_view vcd) {
  for (auto word = next_word(vcd); !word.empty(); word = next_word(vcd)) {
    if (word[0] == '#' || word[0] == '$') continue;
    const bool vector = word[0] == 'b' || word[0] == 'r';
    const auto signal = by_code_.find(std::string(vector ? next_word(vcd) : word.substr(1)));
    if (signal != by_code_.end())
      file_.set(signal->second, vector ? word.substr(1) : word.substr(0, 1));
  }
}

}  // namespace glimu::waves
