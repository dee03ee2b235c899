// Feeds any bytes to the script parser, and runs what parses on the untimed model.
#include "kinds/resolver.hpp"
#include "script/verdict.hpp"
#include "support/errors.hpp"
#include "testbench/simulation.hpp"

namespace {

using namespace glimu;

constexpr std::size_t kLongest = 10'000;

// Large images, long streams and long waits are valid, but would leave the fuzzer no time for
// anything else.
bool is_quick(const script::Call& call) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const auto& content = call.arguments[i].content;
    const auto* number = std::get_if<double>(&content);
    const auto* list = std::get_if<script::List>(&content);
    const script::Parameter::Kind kind = call.command->parameters[i].kind;
    const bool may_be_size =
        kind == script::Parameter::kInteger || call.command->name == "glPixelStoref";
    const bool is_length = kind == script::Parameter::kCount || kind == script::Parameter::kCycles;
    if (std::holds_alternative<script::FileData>(content)) return false;
    if (number != nullptr && may_be_size && *number > 64 && *number <= gl::kMaxPixels) return false;
    if (number != nullptr && is_length && *number > kLongest) return false;
    if (list != nullptr && call.command->name == "glimuStream" && list->size > kLongest)
      return false;
  }
  return true;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static Simulation unit({.unit = describe("tiny"), .backend = Backend::kUntimed});
  try {
    script::Script script = script::parse("fuzz.gl", {reinterpret_cast<const char*>(data), size});
    std::erase_if(script.calls, [](const script::Call& call) { return !is_quick(call); });
    unit.execute(request::Reset{});
    script::Verdict verdict(script.source);
    script::run(script, {.frame_buffer = {16, 16}}, unit,
                [&](const script::Call& call, const script::Outcome& outcome) {
                  verdict.note(call, outcome);
                  script::format_result(call.command->returns, outcome.result);
                });
    static_cast<void>(verdict.warnings());
  } catch (const InputError&) {
    // Rejecting the input with an error is correct.
  }
  return 0;
}
