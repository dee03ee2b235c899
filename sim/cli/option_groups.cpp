#include "cli/option_groups.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <thread>

#include "description/block.hpp"
#include "description/timing.hpp"
#include "results/results.hpp"
#include "support/errors.hpp"

namespace glimu::cli {
namespace {

using TextHandler = std::function<void(const std::string&)>;

CLI::Option* add_text(CLI::App& app, const char* name, const char* type, const TextHandler& handler,
                      const char* help) {
  return app.add_option_function<std::string>(name, handler, help)->option_text(type);
}

// As text, since CLI11 would read a value such as [a,b] as a list.
void add_each(CLI::App& app, const char* name, const char* type, std::vector<std::string>& values,
              const char* help) {
  add_text(
      app, name, type, [&values](const std::string& value) { values.push_back(value); }, help)
      ->trigger_on_parse();
}

CLI::Option* add_count(CLI::App& app, const char* name, auto& count, std::int64_t least,
                       std::int64_t most, const char* help) {
  return app.add_option(name, count, help)->option_text("N")->check(CLI::Range(least, most));
}

CLI::Option* add_size(CLI::App& app, const char* name, auto& size, std::int32_t longest_side,
                      const char* help) {
  const auto handler = [=, &size](const std::string& text) {
    gl::Size given{0, 0};
    if (!read_pair(text, 'x', given.width, given.height) ||
        std::min(given.width, given.height) < 1 ||
        std::max(given.width, given.height) > longest_side) {
      throw CLI::ValidationError(
          name, fmt::format("expected a size such as 640x480, with sides up to {}", longest_side));
    }
    size = given;
  };
  return add_text(app, name, "WxH", handler, help);
}

}  // namespace

void add_setup(CLI::App& app, Options& options) {
  const std::vector<std::string> backends(kBackendNames.begin(), kBackendNames.end());
  add_text(
      app, "--backend", "cosim|rtl|model|untimed",
      [&](const std::string& name) {
        options.resolver.asked.backend =
            static_cast<Backend>(std::ranges::find(kBackendNames, name) - kBackendNames.begin());
      },
      "RTL and model in lockstep (the default), either alone, or the untimed model")
      ->check(CLI::IsMember(backends));
  add_text(
      app, "--rules", "man|spec",
      [&](const std::string& name) { options.defaults.rules = *gl::find_rules(name); },
      "Follow the reference pages (man) or the OpenGL 2.1 specification (spec)")
      ->check(CLI::IsMember({"man", "spec"}));
  app.add_option("--rtl", options.resolver.asked.rtl_folder, "Take the built RTL from this folder")
      ->option_text("DIR");
}

void add_hardware(CLI::App& app, Options& options) {
  Setup& setup = options.resolver.asked;
  std::vector<std::string> configs{kAutoConfig};
  for (const NamedConfig& entry : named_configs()) configs.emplace_back(entry.name);
  app.add_option("--config", options.config,
                 "The hardware configuration, or auto to read it from the RTL")
      ->option_text("default|wide|small|full|hd|auto")
      ->check(CLI::IsMember(configs));
  add_each(app, "-G,--parameter", "NAME=VALUE", options.parameters,
           "Set a parameter, such as COUNTER_BITS=24");
  auto* timing = add_text(
      app, "--timing", "auto|NAME=N,...",
      [&](const std::string& text) {
        try {
          setup.measure_timing = text == "auto";
          if (!setup.measure_timing) parse_timing(options.resolver.timing_changes = text);
        } catch (const InputError& error) {
          throw CLI::ValidationError("--timing", error.what());
        }
      },
      "Measure the timing constants, or set them (output=1,buffer=2,drain=8,response=6)");
  auto* ignore = app.add_flag("--ignore-timing", setup.ignore_timing,
                              "Check only order and values, for RTL with other timing rules")
                     ->excludes(timing);
  add_count(app, "--overtake", setup.overtake, 0, 1024,
            "Let an access overtake this many beats, as in a FIFO on the input")
      ->needs(ignore);
  add_text(
      app, "--reset", "async|sync",
      [&](const std::string& style) { setup.sync_reset = style == "sync"; },
      "With sync, no output may change before the reset's first clock edge")
      ->check(CLI::IsMember({"async", "sync"}));
  add_count(app, "--watchdog", setup.watchdog, 1, 1'000'000'000,
            "Report a hang after this many cycles without progress (100000)");
  add_text(
      app, "--plusarg", "+NAME[=VALUE]",
      [&](const std::string& text) {
        if (!text.starts_with('+'))
          throw CLI::ValidationError("--plusarg", "expected +NAME or +NAME=VALUE");
        if (text.starts_with("+verilator+"))
          throw CLI::ValidationError("--plusarg",
                                     "+verilator+ options could silence the RTL's checks");
        setup.plusargs.push_back(text);
      },
      "Pass a plusarg to the RTL's $test$plusargs and $value$plusargs")
      ->trigger_on_parse();
  app.add_option("--out", options.out, "Where reports, waves and reproducers go (glimu-out)")
      ->option_text("DIR");
}

void add_waves(CLI::App& app, Options& options) {
  auto* wave = app.add_option("--wave", options.wave.path,
                              "Write a waveform (.fst or .vcd), and a .gtkw beside it")
                   ->option_text("FILE");
  add_text(
      app, "--wave-cycles", "FROM:TO",
      [&](const std::string& range) {
        if (read_pair(range, ':', options.wave.from, options.wave.to) &&
            options.wave.from <= options.wave.to)
          return;
        throw CLI::ValidationError("--wave-cycles", "expected a range such as 1000:2000");
      },
      "Limit the waveform to these cycles")
      ->needs(wave);
}

void add_json(CLI::App& app, Options& options) {
  app.add_flag("--json", options.json, "Print one JSON object, and nothing else");
}

void add_frame_buffer(CLI::App& app, Options& options) {
  add_size(app, "--size", options.defaults.frame_buffer, 32768,
           "The frame buffer's size (256x256)");
}

void add_image(CLI::App& app, ImageOptions& image) {
  app.add_option("FILE", image.file, "A PNG, JPEG, TIFF, BMP, TGA, PNM, PAM or PFM image")
      ->required()
      ->option_text(" ");
  add_count(app, "--frame", image.frame, 0, UINT32_MAX, "The frame to read, counted from 0");
  add_count(app, "--bits", image.bits, 1, 32, "The number of significant low bits in each sample");
  CLI::Option* raw = add_size(app, "--raw", image.raw_size, gl::kMaxPixels,
                              "Read raw samples with this image size, top row first");
  app.add_option("--raw-format", image.raw_format, "The raw samples' format (GL_LUMINANCE)")
      ->option_text("NAME")
      ->needs(raw);
  app.add_option("--raw-type", image.raw_type, "The raw samples' type (GL_UNSIGNED_BYTE)")
      ->option_text("NAME")
      ->needs(raw);
  app.add_option("--width", image.width,
                 "The number of bins, a power of two (256, or all of a smaller unit)")
      ->option_text("N");
  app.add_option("--format", image.format,
                 "The components to count, such as GL_RGBA (those of the file)")
      ->option_text("NAME");
  const auto add_effect = [&](const char* name, auto& effect, auto parse, const char* help) {
    const auto handler = [=, &effect](const std::string& text) {
      try {
        effect = parse(text);
      } catch (const InputError& error) {
        throw CLI::ValidationError(name, error.what());
      }
    };
    add_text(app, name, "NAME|NUMBERS", handler, help);
  };
  add_effect("--filter", image.effects.filter, parse_filter,
             "Convolution: blur, box, gaussian, sharpen, edge, emboss, sobel, or taps such as "
             "'1,2,1;2,4,2;1,2,1/16'");
  add_effect("--matrix", image.effects.matrix, parse_matrix,
             "Colour matrix, after the filter: grey, sepia, vivid, bgr, or 9 or 16 numbers");
  add_effect("--table", image.effects.table, parse_table,
             "Colour table, after the matrix: invert, gamma, threshold, posterize, heat, or "
             "levels such as '1,0'");
  app.add_option("--output", image.output, "Write the unit's output image")
      ->option_text("FILE.png");
  app.add_option("--plot", image.plot, "Write a chart of the histogram")->option_text("FILE.svg");
}

void add_regress(CLI::App& app, RegressOptions& regress) {
  app.add_option("SCRIPT", regress.inputs, ".gl files, or folders of them")->option_text("...");
  add_count(app, "--seeds", regress.seeds, 0, regress::kMaxSeeds,
            "The number of random cases (100, or none if scripts are given)");
  add_count(app, "--first-seed", regress.first_seed, 0, UINT32_MAX, "The first seed (1)");
  add_count(app, "--random-parameters", regress.parameter_sets, 1, regress::kMaxParameterSets,
            "Run the cases on this many sets of parameters, corners first; -G pins a parameter");
  app.add_flag("--fail-fast", regress.fail_fast,
               "Stop at the first failure, without looking for its cause");
  app.add_flag("--code-coverage", regress.code_coverage, "Measure line and toggle coverage too");
  app.add_option("--require-coverage", regress.required_coverage,
                 "Fail unless every point of these kinds is hit or waived")
      ->option_text("functional,line,toggle")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"functional", "line", "toggle"}));
  app.add_option("--waivers", regress.waivers,
                 "A file of waived coverage points, each with its reason")
      ->option_text("FILE");
}

void add_design(CLI::App& app, Options& options, bool as_arguments) {
  design::Design& design = options.design;
  std::map<const CLI::Option*, std::string> inputs;
  const auto add_input = [&](const char* name, const char* type, const char* help) {
    CLI::Option* option = app.add_option(name)->description(help)->option_text(type)->take_all();
    inputs[option] = name[0] == '-' && name[1] != '-' ? std::string(name, 2) : "";
    return option;
  };
  add_input("--sources", "FILE", "A Verilog or VHDL file, or a folder, to build as the RTL");
  if (as_arguments)
    add_input("SOURCE", "...", "The same (glimu's own RTL)")->expected(1, -1)->allow_extra_args();
  add_input("-f,--file-list", "FILE.f", "A file list");
  add_input("-F,--relative-file-list", "FILE.f",
            "A file list with paths relative to its own folder");
  add_input("-I,--include", "DIR", "Add a folder to the include path");
  add_input("-D,--define", "NAME[=VALUE]", "Define a macro");
  // Verilator must get them in the order in which they were typed.
  app.callback([&app, &design, inputs] {
    std::map<const CLI::Option*, std::size_t> taken;
    for (const CLI::Option* option : app.parse_order()) {
      if (inputs.contains(option) && taken[option] < option->results().size())
        design.inputs.push_back({inputs.at(option), option->results()[taken[option]++]});
    }
  });
  app.add_option("--top", design.top,
                 "The top module (glimu_top, glimu_pipeline, or a block's only one)")
      ->option_text("MODULE");
  add_each(app, "--port", "ROLE=PORT", design.ports,
           "Say which port plays a role, such as clk=pclk");
  add_each(app, "--tie", "PORT=VALUE", design.ties, "Tie off an input that has no role");
  CLI::Option* block =
      app.add_option("--block", options.block,
                     "The RTL is a single block of this kind, with plain ports")
          ->option_text("histogram|minmax|table|matrix|filter")
          ->check(CLI::IsMember(Words(Block::kKindNames.begin(), Block::kKindNames.end())));
  for (const char* other :
       {"--config", "--timing", "--ignore-timing", "--reset", "--backend", "--width", "--format"}) {
    if (CLI::Option* option = app.get_option_no_throw(other)) block->excludes(option);
  }
  add_each(app, "--set", "KEY=VALUE", options.settings,
           "Say what the block may expect, such as size=640x480 or blanking=4,300");
  app.get_option("--set")->needs(block);
}

void add_verify(CLI::App& app, VerifyOptions& verify, RegressOptions& running) {
  const auto& levels = cases::kLevelNames;
  add_text(
      app, "--level", "quick|standard|deep",
      [&](const std::string& name) {
        verify.level = static_cast<cases::Level>(std::ranges::find(levels, name) - levels.begin());
      },
      "Run for seconds, for minutes (the default), or until the counters saturate")
      ->check(CLI::IsMember(std::vector<std::string>(levels.begin(), levels.end())));
  app.add_flag("--fail-fast", running.fail_fast, "Stop at the first failure, and find its cause");
}

void add_running(CLI::App& app, RegressOptions& regress) {
  regress.jobs = std::max(std::thread::hardware_concurrency(), 1U);
  add_count(app, "--jobs,-j", regress.jobs, 1, 500,
            "Cases to run in parallel (one for each processor)");
  add_count(app, "--timeout", regress.timeout, 1, 1'000'000,
            "The time limit for each case, in seconds (600)");
  add_text(
      app, "--shard", "I/N",
      [&](const std::string& text) {
        regress.shard = regress.shards = regress::kMaxShards + 1;
        if (!read_pair(text, '/', regress.shard, regress.shards) ||
            regress.shard >= regress.shards || regress.shards > regress::kMaxShards) {
          throw CLI::ValidationError("--shard", "expected a part such as 0/8, counted from 0");
        }
      },
      "Run shard I of N; `glimu merge` combines the results");
}

}  // namespace glimu::cli
