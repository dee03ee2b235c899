// Writes requests as script calls that replay them: for reproducers, and for generated cases.
#pragma once

#include <fmt/core.h>

#include <string>

#include "requests/unit.hpp"

namespace glimu::script {

class RequestWriter {
 public:
  /// Whether a script call exists for the request. Any other must be given as register accesses.
  static bool spells(const Request& request);
  void add(const Request& request);

  std::string text;
  std::size_t calls = 0;
  std::uint64_t pixels = 0;
  IndexRule rule = IndexRule::kMan;  ///< The rule that the script must select.

  // A fresh context identifies the unit anyway.
  void operator()(const request::Label& /*unused*/) {}
  void operator()(const request::Identify& /*unused*/) {}
  void operator()(const request::DefineHistogram& table);
  void operator()(const request::DefineMinmax& table);
  void operator()(const request::Enable& enable);
  void operator()(const request::Clear& clear);
  void operator()(const request::Read& read);
  void operator()(const request::Burst& burst);
  void operator()(const request::Drain& /*unused*/) {
    drain_due_ = drawing_;
    if (!drawing_) call("glimuDrain()");
  }
  void operator()(const request::Idle& idle) { call("glimuIdle({})", idle.cycles); }
  void operator()(const request::Noise& noise) { call("glimuNoise({})", noise.seed); }
  void operator()(const request::Poke& poke) { access(poke.access, false); }
  void operator()(const request::Reset& reset);
  void operator()(const request::Inspect& /*unused*/) { call("glimuInspect()"); }
  void operator()(const request::Frame& frame);
  void operator()(const request::Coefficients& coefficients);
  void operator()(const request::Entries& entries);
  void operator()(const request::StartAfresh& /*unused*/) { call("glimuClear()"); }
  void operator()(const request::ReadBins& reads);

 private:
  template <typename... Arguments>
  void call(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    text += fmt::format(format, std::forward<Arguments>(arguments)...) + '\n';
    ++calls;
    drawing_ = drain_due_ = false;
  }
  void pace(const Stimulus& stimulus);
  void access(const Access& access, bool overlapping);
  void stream(std::span<const Pixel> pattern, const request::Raw& raw);

  std::vector<std::uint32_t> gaps_;
  std::vector<std::uint32_t> stalls_;
  // Any call but a draw drains the draw before it, so only two draws need a call between them.
  bool drawing_ = false;
  bool drain_due_ = false;
};

}  // namespace glimu::script
