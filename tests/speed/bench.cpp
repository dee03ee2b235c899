// Measures the back ends and their baselines side by side, and reports the ratios.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "baselines.hpp"
#include "gl/context.hpp"
#include "kinds/resolver.hpp"
#include "testbench/simulation.hpp"

namespace glimu::bench {
namespace {

constexpr gl::Size kSize{1280, 720};

struct Frame {
  std::string name;
  std::vector<std::uint8_t> bytes;
  std::vector<Pixel> pixels;  // the same, for the baselines that have no front end
  std::vector<float> floats;
  std::uint32_t bin = 0;  // the first pixel's red bin, and its true count
  std::uint32_t count = 0;
};

Frame make_frame(std::string name, const std::function<double(int x, int y, unsigned c)>& sample) {
  Frame frame{std::move(name)};
  for (int i = 0; i < kSize.width * kSize.height; ++i) {
    Pixel& pixel = frame.pixels.emplace_back();
    for (unsigned c = 0; c < kComponentCount; ++c) {
      frame.bytes.push_back(static_cast<std::uint8_t>(
          std::clamp(sample(i % kSize.width, i / kSize.width, c), 0.0, 255.0)));
      frame.floats.push_back(static_cast<float>(frame.bytes.back()) / 255);
      pixel[c] = gl::to_fixed(frame.bytes.back() / 255.0);
    }
    frame.count += pixel[kRed] == frame.pixels[0][kRed] ? 1 : 0;
  }
  frame.bin = frame.bytes[0];
  return frame;
}

std::vector<Frame> make_frames() {
  std::mt19937 random(1);
  const auto noise = [&](unsigned range) { return static_cast<double>(random() % range); };
  const auto photograph = [&](int x, int y, unsigned c) {
    return c == kAlpha
               ? 255
               : 120 + 70 * std::sin(x / 90.0 + c) + 45 * std::cos(y / 60.0 + x / 400.0) + noise(7);
  };
  return {make_frame("photo", photograph),
          make_frame("noise", [&](int, int, unsigned) { return noise(256); }),
          make_frame("flat", [](int, int, unsigned c) { return 60.0 * (c + 1); })};
}

constexpr gl::Size kThreeByThree{3, 3};

// Only the centre tap is non-zero. That costs as much as any filter, and keeps the histogram known.
void set_filter(gl::Context& context, gl::Size size) {
  context.stages.filters.define(2, GL_CONVOLUTION_2D, GL_RGBA, size, [](gl::Size taps) {
    std::vector<gl::Rgba> all(taps.pixels());
    all[all.size() / 2] = {1, 1, 1, 1};
    return all;
  });
  context.stages.filters.set_border_mode(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE,
                                         GL_REPLICATE_BORDER);
  context.enable(GL_CONVOLUTION_2D, true);
}

// Red goes through unchanged.
void turn_stages_on(gl::Context& context) {
  set_filter(context, {7, 7});
  for (const gl::Enum scale :
       {GL_ALPHA_SCALE, GL_POST_CONVOLUTION_ALPHA_SCALE, GL_POST_COLOR_MATRIX_ALPHA_SCALE})
    context.set_transfer(scale, 0.75);
  context.stages.matrices.set_mode(GL_COLOR);
  context.stages.matrices.load(gl::scaling(1, 0.5, 1));
  for (gl::Enum table = GL_COLOR_TABLE; table <= GL_POST_COLOR_MATRIX_COLOR_TABLE; ++table) {
    context.stages.tables.define(table, GL_INTENSITY, 256, [](gl::Size size) {
      std::vector<gl::Rgba> ramp;
      for (int i = 0; i < size.width; ++i) ramp.push_back({i / 255.0});
      return ramp;
    });
    context.enable(table, true);
  }
}

// Every pixel is unpacked, and stored in a frame buffer of its size unless there is a sink.
class FrontEnd {
 public:
  FrontEnd(Backend backend, const std::string& config, bool sink)
      : simulation_({.unit = describe(config), .backend = backend}),
        context_(simulation_, gl::kSpecRules, kSize),
        sink_(sink) {}

  gl::Context& context() { return context_; }

  std::uint32_t run(const Frame& frame) {
    context_.imaging.histogram(GL_HISTOGRAM, 256, GL_RGBA, false);
    context_.imaging.minmax(GL_MINMAX, GL_RGBA, sink_);
    context_.imaging.enable(GL_HISTOGRAM, true);
    context_.imaging.enable(GL_MINMAX, true);
    context_.frame_buffer.draw_pixels(kSize, GL_RGBA, GL_UNSIGNED_BYTE,
                                      [&](const gl::Layout&) { return frame.bytes.data(); });
    return static_cast<std::uint32_t>(
        context_.imaging.read(Statistic::kHistogram, {GL_HISTOGRAM, false, GL_RED, GL_UNSIGNED_INT})
            .value(frame.bin));
  }

 private:
  Simulation simulation_;
  gl::Context context_;
  bool sink_;
};

using Runner = std::function<std::uint32_t(const Frame&)>;

Runner front_end(Backend backend, const std::string& config = "default", bool sink = false) {
  return std::bind_front(&FrontEnd::run, std::make_shared<FrontEnd>(backend, config, sink));
}

Runner all_stages() {
  const auto front = std::make_shared<FrontEnd>(Backend::kCosim, "full", false);
  turn_stages_on(front->context());
  return std::bind_front(&FrontEnd::run, front);
}

Runner bare_loop(unsigned lanes) {
  return [lanes](const Frame& frame) { return run_bare_loop(frame.pixels, frame.bin, lanes); };
}

Runner bare_pipeline(bool stages) {
  return [stages](const Frame& frame) {
    return run_bare_pipeline(frame.pixels, frame.bin, stages, kSize.width);
  };
}

// With a minmax sink and no histogram. The first red is among the extremes, or the count is 0.
Runner untimed_filter() {
  const auto front = std::make_shared<FrontEnd>(Backend::kUntimed, "full", true);
  set_filter(front->context(), kThreeByThree);
  return [front](const Frame& frame) {
    gl::Context& context = front->context();
    context.imaging.minmax(GL_MINMAX, GL_RGBA, true);
    context.enable(GL_MINMAX, true);
    context.frame_buffer.draw_pixels(kSize, GL_RGBA, GL_UNSIGNED_BYTE,
                                     [&](const gl::Layout&) { return frame.bytes.data(); });
    const gl::Packed range =
        context.imaging.read(Statistic::kMinmax, {GL_MINMAX, false, GL_RED, GL_UNSIGNED_BYTE});
    return range.value(0) <= frame.bin && frame.bin <= range.value(1) ? frame.count : 0;
  };
}

Runner plain_filter() {
  std::vector<float> taps(4 * kThreeByThree.pixels());
  taps[taps.size() / 2 - 2] = 1;
  return [taps, out = std::vector<float>(4 * kSize.pixels())](const Frame& frame) mutable {
    run_plain_filter(frame.floats.data(), out.data(), kSize.width, kSize.height, taps.data());
    return out[0] == frame.floats[std::size_t{4} * (kSize.width + 1)] ? frame.count : 0;
  };
}

// For a 1920 x 1080 frame with every stage on, from its first register write to its last pixel.
double cycles_for_a_pixel() {
  constexpr gl::Size kVideo{1920, 1080};
  Simulation simulation({.unit = describe("full"), .backend = Backend::kCosim});
  gl::Context context(simulation, gl::kSpecRules, kVideo);
  turn_stages_on(context);
  const Cycle start = simulation.cycles();
  context.frame_buffer.copy_pixels({}, kVideo, GL_COLOR);
  return static_cast<double>(simulation.cycles() - start) / static_cast<double>(kVideo.pixels());
}

Runner on_signals(Module module) {
  return [module](const Frame& frame) {
    const std::uint32_t count = run_on_signals(module, frame.pixels, frame.bin);
    return module != Module::kEmpty ? count : frame.count;
  };
}

struct Target {
  std::string_view what;
  std::string_view against;
  double ratio;
};

constexpr auto kTargets = std::to_array<Target>({
    {"lockstep", "bare loop", 0.9},
    {"lockstep, wide", "bare loop, wide", 0.9},
    {"lockstep", "sc_signal testbench", 3},
    {"lockstep", "rtl", 0.8},
    {"model", "rtl", 40},
    {"untimed with sink", "plain C loop", 0.8},
    {"ClockedModel", "sc_signal testbench", 2},
    {"lockstep, full", "bare loop, full", 0.85},
    {"lockstep, stages on", "bare loop, stages on", 0.85},
    {"lockstep, full", "lockstep", 0.5},
    {"untimed 3 x 3", "plain C filter", 1},
});

// In each round, every runner has one turn on a frame, next to those that it is compared with. So a
// temporary slowdown of the machine affects both sides of a ratio, or else shows in its spread.
constexpr int kRounds = 7;
using Samples = std::vector<double>;

double median(Samples samples) {
  std::ranges::sort(samples);
  return samples[samples.size() / 2];
}

// Keeps each benchmark's rates, in million pixels a second.
class Rates : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    if (rates.empty()) PrintBasicContext(&GetErrorStream(), context);
    return true;
  }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.error_occurred)
        throw std::runtime_error(run.benchmark_name() + ": " + run.error_message);
      rates[run.run_name.function_name].push_back(run.counters.at("items_per_second") / 1e6);
    }
  }

  std::map<std::string, Samples> rates;
};

void add_benchmark(const std::string& name, const Runner& runner, const Frame& frame) {
  const auto body = [&runner, &frame](benchmark::State& state) {
    while (state.KeepRunning()) {
      if (runner(frame) != frame.count) state.SkipWithError("the histogram is wrong");
    }
    state.SetItemsProcessed(state.iterations() * kSize.width * kSize.height);
  };
  benchmark::RegisterBenchmark((name + '/' + frame.name).c_str(), body)->MinTime(0.1);
}

int run() {
  const std::vector<Frame> frames = make_frames();
  const std::vector<std::pair<std::string, Runner>> runners{
      {"empty module", on_signals(Module::kEmpty)},
      {"ClockedModel", on_signals(Module::kClockedModel)},
      {"sc_signal testbench", on_signals(Module::kVerilated)},
      {"plain C loop", [](const Frame& frame) { return run_plain_loop(frame.bytes, frame.bin); }},
      {"untimed with sink", front_end(Backend::kUntimed, "default", true)},
      {"model", front_end(Backend::kModel)},
      {"rtl", front_end(Backend::kRtl)},
      {"lockstep", front_end(Backend::kCosim)},
      {"bare loop", bare_loop(1)},
      {"lockstep, wide", front_end(Backend::kCosim, "wide")},
      {"bare loop, wide", bare_loop(4)},
      {"bare loop, full", bare_pipeline(false)},
      {"lockstep, full", front_end(Backend::kCosim, "full")},
      {"bare loop, stages on", bare_pipeline(true)},
      {"lockstep, stages on", all_stages()},
      {"plain C filter", plain_filter()},
      {"untimed 3 x 3", untimed_filter()},
  };
  for (const Frame& frame : frames) {
    for (const auto& [name, runner] : runners) add_benchmark(name, runner, frame);
  }
  Rates reporter;
  for (int round = 0; round < kRounds; ++round) benchmark::RunSpecifiedBenchmarks(&reporter);

  const auto rates = [&](std::string_view name, const Frame& frame) {
    return reporter.rates[fmt::format("{}/{}", name, frame.name)];
  };
  const auto row = [&](std::string_view title, const std::function<std::string(const Frame&)>& cell,
                       std::string_view end = "") {
    fmt::print("{:44}", title);
    for (const Frame& frame : frames) fmt::print("{:>21}", cell(frame));
    fmt::print("{}\n", end);
  };
  fmt::print("\n");
  row("Million pixels a second", &Frame::name);
  for (const auto& runner : runners) {
    if (rates(runner.first, frames[0]).empty()) continue;  // by --benchmark_filter
    row(runner.first, [&](const Frame& frame) {
      return fmt::format("{:.1f}", median(rates(runner.first, frame)));
    });
  }

  fmt::print("\n");
  row("Median ratio (least to most)", &Frame::name, "   target");
  int status = 0;
  for (const Target& target : kTargets) {
    if (rates(target.what, frames[0]).empty() || rates(target.against, frames[0]).empty()) continue;
    const auto ratios = [&](const Frame& frame) {
      Samples all = rates(target.what, frame);
      std::ranges::transform(all, rates(target.against, frame), all.begin(), std::divides());
      return all;
    };
    const bool met = std::ranges::all_of(
        frames, [&](const Frame& frame) { return median(ratios(frame)) >= target.ratio; });
    const auto cell = [&](const Frame& frame) {
      const auto [least, most] = std::ranges::minmax(ratios(frame));
      return fmt::format("{:#.3g} ({:#.3g}-{:#.3g})", median(ratios(frame)), least, most);
    };
    row(fmt::format("{} / {}", target.what, target.against), cell,
        fmt::format("{:9}{}", target.ratio, met ? "" : "  MISSED"));
    if (!met) status = 1;
  }
  constexpr double kMostCycles = 1.01;
  const double cycles = cycles_for_a_pixel();
  fmt::print("\n1920 x 1080, every stage on, 7 x 7: {:.4f} cycles a pixel; at most {}{}\n", cycles,
             kMostCycles, cycles <= kMostCycles ? "" : "  MISSED");
  return cycles <= kMostCycles ? status : 1;
}

}  // namespace
}  // namespace glimu::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  return glimu::bench::run();
} catch (const std::exception& error) {
  std::fprintf(stderr, "glimu_bench: %s\n", error.what());
  return 2;
}
