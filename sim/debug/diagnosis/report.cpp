// Formats a diagnosis as text.
#include <fmt/core.h>

#include "description/timing.hpp"
#include "diagnosis/diagnosis.hpp"
#include "requests/names.hpp"
#include "support/installation.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::debug {
namespace {

std::string place(const request::Label& call) {
  if (call.line == 0) return call.file.empty() ? "glimu" : call.file;
  return fmt::format("{}:{}:{}", call.file, call.line, call.column);
}

}  // namespace

std::string timing_advice(const Divergence& divergence, const Setup& setup) {
  if (divergence.rule.empty()) return "";
  const std::string broken = fmt::format("{} of the data sheet fails with {}", divergence.rule,
                                         format_timing(setup.unit.timing));
  if (setup.measure_timing)
    return broken + ", as measured; for RTL with other rules, use --ignore-timing";
  return broken + "; for RTL with other constants, use --timing auto";
}

std::string report(const Diagnosis& diagnosis, const Setup& setup) {
  const Divergence& blamed = diagnosis.blamed();
  std::string text;
  const auto row = [&](std::string_view name, std::string_view value) {
    if (!value.empty()) text += fmt::format("  {:<10} {}\n", name, value);
  };

  std::string problem = blamed.problem;
  if (diagnosis.cause && blamed.wrong_word) {
    problem = fmt::format("{} first goes wrong at this {}", register_name(*blamed.wrong_word),
                          blamed.pixel ? "pixel" : "call");
  }
  text += fmt::format("{}: {}: {}\n", place(blamed.call),
                      blamed.is_own_check()     ? "error"
                      : blamed.expected.empty() ? "protocol error"
                                                : "mismatch",
                      problem);
  row("call", blamed.call.text);
  row("cycle", std::to_string(blamed.cycle));
  if (const auto& pixel = blamed.pixel) {
    row("pixel", fmt::format("{}, at x {}, y {}: {}", pixel->index, pixel->x, pixel->y,
                             describe(pixel->value)));
  }
  if (const std::string& stages = diagnosis.reproducer.stages; !stages.empty())
    row("stage", stages + "; it fails with every other stage off");
  for (const auto& [name, value] : blamed.details) row(name, value);
  if ((!diagnosis.cause || setup.unit.block) && !blamed.is_own_check())
    row("signal", blamed.signal);
  row("expected", blamed.expected);
  row("actual", blamed.actual);
  row("timing", timing_advice(blamed, setup));
  if (diagnosis.cause) {
    const Divergence& seen = diagnosis.failure;
    row("noticed", fmt::format("on {} in cycle {}, at {}: {}", seen.signal, seen.cycle,
                               place(seen.call), seen.call.text));
    row("", seen.expected.empty() ? seen.problem
                                  : fmt::format("{}: expected {}, actual {}", seen.problem,
                                                seen.expected, seen.actual));
  }
  for (const std::string& line : diagnosis.last_transactions) {
    row(&line == &diagnosis.last_transactions.front() ? "leading up" : "", line);
  }
  if (!diagnosis.wave.empty()) row("waves", waves::gtkwave_command(diagnosis.wave));
  if (!diagnosis.reproducer_path.empty()) {
    row("reproduce", fmt::format("{} run{} {}   # {}, {}", program_name(), options_for(setup),
                                 shell_quoted(diagnosis.reproducer_path.string()),
                                 counted(diagnosis.reproducer.calls, "call"),
                                 counted(diagnosis.reproducer.pixels, "pixel")));
  }
  for (const std::string& note : diagnosis.notes) row("note", note);
  return printable(text);
}

}  // namespace glimu::debug
