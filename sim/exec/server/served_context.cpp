#include "server/served_context.hpp"

#include <fmt/core.h>

#include "script/printer.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"

namespace glimu::exec {
namespace {

Simulation make_simulation(Setup setup, waves::Recorder* waves) {
  if (waves == nullptr) return Simulation(setup);
  setup.build = RtlBuild::kTraced;
  return Simulation(setup, {waves});
}

Status status_of(gl::Context& context) {
  Status status{.in_color_mode = context.stages.matrices.mode() == GL_COLOR};
  const bool counts = context.is_enabled(GL_HISTOGRAM) || context.is_enabled(GL_MINMAX);
  constexpr gl::Size kSample{256, 256};  // larger than any filter
  for (int dimensions = 1; dimensions <= 3; ++dimensions) {
    const gl::Size left = context.stages.size_after(kSample, dimensions);
    status.routes[dimensions - 1] = {counts || context.stages.act_on(dimensions),
                                     kSample.width - left.width, kSample.height - left.height};
  }
  return status;
}

}  // namespace

ServedContext::ServedContext(Wire wire, Settings settings)
    : wire_(std::move(wire)),
      settings_(std::move(settings)),
      waves_(settings_.wave.path.empty()
                 ? nullptr
                 : std::make_unique<waves::Recorder>(settings_.wave, settings_.setup)),
      simulation_(make_simulation(settings_.setup, waves_.get())) {
  if (settings_.record.empty()) return;
  const std::string program = on_one_line(Path(settings_.program).filename().string());
  const std::string& config = settings_.setup.unit.name;
  recording_.emplace(
      settings_.record,
      fmt::format("# Recorded from {} by glimu exec.\nrules {}\n{}\n", program,
                  settings_.rules.name, config != "default" ? "config " + config + '\n' : ""));
}

bool ServedContext::serve() {
  try {
    if (!interpreter_)
      interpreter_.emplace(journal_, settings_.rules, gl::kDefaultFrameBuffer, Path());
    serve_call();
    return true;
  } catch (const Diverged& failure) {
    divergence_ = failure.divergence;
  } catch (const Disconnected&) {
    // The program has destroyed the context, or has ended.
  }
  return false;
}

void ServedContext::serve_call() {
  const auto name = wire_.get_range<std::string>();
  const auto origin = wire_.get_range<std::string>();
  const auto numbers = wire_.get_range<std::vector<double>>();

  std::array<std::vector<std::uint8_t>, 2> memory;
  std::array<std::string, 2> data{"{}", "{}"};
  const auto fetch = [&](std::size_t which, const gl::Layout& layout) {
    wire_.put(Answer::kNeedsData);
    wire_.put<std::uint64_t>(which);
    wire_.put<std::uint64_t>(layout.bytes());
    memory.at(which) = wire_.get_range<std::vector<std::uint8_t>>();
    if (recording_) data[which] = recording_->data(memory[which], layout.type());
    return script::Bytes(memory[which]);
  };

  script::Outcome outcome;
  try {
    const script::Call call = script::make_call(name, numbers, fetch);
    divert_output(call.command->returns == script::Returns::kNothing);
    request::Label label{
        .file = settings_.program,
        .text = script::format_call(call) + (origin != name ? ", for " + origin : "")};
    if (recording_) label = {settings_.record, recording_->next_line(), 1, label.text};
    try {
      outcome = interpreter_->execute(call, label);
    } catch (const Diverged&) {
      if (recording_) recording_->add(call, data, nullptr, origin);
      throw;
    }
    if (recording_) recording_->add(call, data, &outcome, origin);
  } catch (const script::Mistake& mistake) {
    wire_.put(Answer::kUnsupported);
    return wire_.put_range(std::string(mistake.what()));
  }

  for (const std::string& warning : outcome.warnings) {
    if (warned_.insert(warning).second) fmt::print(stderr, "glimu: warning: {}\n", warning);
  }
  const auto* packed = std::get_if<gl::Packed>(&outcome.result);
  wire_.put(Answer::kDone);
  wire_.put(outcome.error);
  wire_.put(status_of(interpreter_->context()));
  wire_.put_range(packed != nullptr ? packed->bytes() : script::Bytes());
  wire_.put_range(packed != nullptr ? packed->written() : script::Bytes());
  wire_.put_range(std::span(output_).first(outcome.sunk ? 0 : output_.size()));
}

void ServedContext::divert_output(bool on) {
  output_.clear();
  auto& diversion = interpreter_->context().pixels.diversion;
  diversion = nullptr;
  if (!on) return;
  diversion = [this](gl::Size size) -> gl::PixelDestination {
    output_.resize(size.pixels() * kComponentCount);
    return [this, size](std::uint64_t x, std::uint64_t row, std::span<const Pixel> pixels) {
      float* next = &output_[(row * size.width + x) * kComponentCount];
      for (const Pixel& pixel : pixels) {
        for (const Fixed value : pixel) *next++ = static_cast<float>(value) / kFixedOne;
      }
    };
  };
}

debug::Diagnosis ServedContext::diagnose(const Divergence& divergence) const {
  const debug::Steps steps = journal_.steps();
  const Job job = [&](Unit& unit) { debug::replay(steps, unit); };
  const auto again = simulate(settings_.setup, job).divergence;
  if (!again)
    return {.failure = divergence,
            .notes = {"the cause lies before the latest calls, which are all that is kept; use "
                      "--record, and run the recording"}};
  debug::Diagnosis diagnosis =
      debug::diagnose(settings_.setup, job, *again, settings_.out / stem_for(settings_.program));
  if (journal_.partial())
    diagnosis.notes.emplace_back(
        "this is from a replay of the latest calls, and its cycles count from there");
  return diagnosis;
}

ServedContext::Ending ServedContext::finish() {
  if (recording_) recording_->commit();
  Ending ending{simulate(simulation_, [&](Unit&) {
    if (divergence_) throw Diverged(*divergence_);
  })};
  const auto& divergence = ending.run.divergence;
  if (divergence) {
    ending.diagnosis = diagnose(*divergence);
    fmt::print(stderr, "{}", debug::report(*ending.diagnosis, settings_.setup));
  }
  if (!waves_) return ending;
  if (divergence) {
    waves_->mark(journal_.partial() ? divergence->cycle : ending.diagnosis->blamed().cycle);
    simulation_.coast(1);
  }
  try {
    waves_->finish();
    fmt::print(stderr, "To see the waves: {}\n", waves::gtkwave_command(settings_.wave.path));
  } catch (const waves::NoCycles& error) {
    fmt::print(stderr, "{}\n", error.what());  // the exit status is the program's
  }
  return ending;
}

}  // namespace glimu::exec
