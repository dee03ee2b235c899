// The command line.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cstdio>
#include <thread>

#include "cli/options.hpp"
#include "cli/report_folder.hpp"
#include "cosim/timing.hpp"
#include "design/design.hpp"
#include "regress/results.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"

namespace glimu::cli {
namespace {

// Reads "12x34" or "12:34". A missing number leaves its variable alone.
template <typename Number>
bool read_pair(std::string_view text, char separator, Number& first, Number& second) {
  const auto read = [](std::string_view digits, Number& number) {
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
    return digits.empty() || (error == std::errc() && end == digits.end());
  };
  const std::size_t middle = text.find(separator);
  return middle != std::string_view::npos && read(text.substr(0, middle), first) &&
         read(text.substr(middle + 1), second);
}

using TextHandler = std::function<void(const std::string&)>;

CLI::Option* add_text(CLI::App& app, const char* name, const char* type, const TextHandler& handler,
                      const char* help) {
  return app.add_option_function<std::string>(name, handler, help)->option_text(type);
}

void add_count(CLI::App& app, const char* name, auto& count, std::int64_t least, std::int64_t most,
               const char* help) {
  app.add_option(name, count, help)->option_text("N")->check(CLI::Range(least, most));
}

void add_setup(CLI::App& app, Options& options) {
  const std::vector<std::string> backends(kBackendNames.begin(), kBackendNames.end());
  add_text(
      app, "--backend", "cosim|rtl|model|untimed",
      [&](const std::string& name) {
        options.setup.backend =
            static_cast<Backend>(std::ranges::find(kBackendNames, name) - kBackendNames.begin());
      },
      "Both in lockstep (the default), one alone, or the model without cycles")
      ->check(CLI::IsMember(backends));
  add_text(
      app, "--rules", "man|spec",
      [&](const std::string& name) { options.defaults.rules = *gl::find_rules(name); },
      "The reference pages' rules, or OpenGL 2.1's")
      ->check(CLI::IsMember({"man", "spec"}));
  app.add_option("--rtl", options.setup.rtl_folder, "Take the built RTL from this folder")
      ->option_text("DIR");
}

void add_hardware(CLI::App& app, Options& options) {
  Setup& setup = options.setup;
  std::vector<std::string> configs;
  for (const NamedConfig& entry : named_configs()) configs.emplace_back(entry.name);
  app.add_option("--config", setup.config, "The hardware configuration")
      ->option_text("default|wide|small|full|hd")
      ->check(CLI::IsMember(configs));
  auto* timing = add_text(
      app, "--timing", "auto|NAME=N,...",
      [&](const std::string& text) {
        try {
          setup.measure_timing = text == "auto";
          if (!setup.measure_timing) parse_timing(setup.timing_changes = text);
        } catch (const InputError& error) {
          throw CLI::ValidationError("--timing", error.what());
        }
      },
      "Measure the constants, or set some (output=1,buffer=2,drain=8,response=6)");
  app.add_flag("--ignore-timing", setup.ignore_timing,
               "Check only order and values, for RTL with other timing rules")
      ->excludes(timing);
  add_count(app, "--watchdog", setup.watchdog, 1, 1'000'000'000,
            "Cycles without progress after which the RTL has hung (100000)");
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
      "Only these cycles")
      ->needs(wave);
}

void add_json(CLI::App& app, Options& options) {
  app.add_flag("--json", options.json, "Print one JSON object, and nothing else");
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

void add_frame_buffer(CLI::App& app, Options& options) {
  add_size(app, "--size", options.defaults.frame_buffer, 32768, "The frame buffer (256x256)");
}

void add_image(CLI::App& app, ImageOptions& image) {
  app.add_option("FILE", image.file, "A PNG, JPEG, TIFF, BMP, TGA, PNM, PAM or PFM image")
      ->required()
      ->option_text(" ");
  add_count(app, "--frame", image.frame, 0, UINT32_MAX, "Which of the file's frames, from 0");
  add_count(app, "--bits", image.bits, 1, 32, "The samples use only so many low bits");
  CLI::Option* raw = add_size(app, "--raw", image.raw_size, gl::kMaxPixels,
                              "The file is bare samples, top row first");
  app.add_option("--raw-format", image.raw_format, "Their format (GL_LUMINANCE)")
      ->option_text("NAME")
      ->needs(raw);
  app.add_option("--raw-type", image.raw_type, "Their type (GL_UNSIGNED_BYTE)")
      ->option_text("NAME")
      ->needs(raw);
  app.add_option("--width", image.width, "Bins: a power of two (256)")->option_text("N");
  app.add_option("--format", image.format,
                 "The components to keep, such as GL_RGBA (those of the file)")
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
             "blur, box, gaussian, sharpen, edge, emboss, sobel, or as in '1,2,1;2,4,2;1,2,1/16'");
  add_effect("--matrix", image.effects.matrix, parse_matrix,
             "Then grey, sepia, vivid, bgr, or 9 or 16 numbers");
  add_effect("--table", image.effects.table, parse_table,
             "Then invert, gamma, threshold, posterize, heat, or levels as in '1,0'");
  app.add_option("--output", image.output, "Write the image as it leaves the unit")
      ->option_text("FILE.png");
  app.add_option("--plot", image.plot, "Write a chart")->option_text("FILE.svg");
}

void add_regress(CLI::App& app, RegressOptions& regress) {
  app.add_option("SCRIPT", regress.inputs, ".gl files, or folders of them")->option_text("...");
  add_count(app, "--seeds", regress.seeds, 0, regress::kMaxSeeds,
            "Random cases (100, or none if scripts are given)");
  add_count(app, "--first-seed", regress.first_seed, 0, UINT32_MAX, "The first seed (1)");
  app.add_flag("--fail-fast", regress.fail_fast,
               "Stop at the first failure, without looking for its cause");
  app.add_flag("--code-coverage", regress.code_coverage, "Measure line and toggle coverage too");
  app.add_option("--require-coverage", regress.required_coverage,
                 "Fail unless every point of these kinds is hit or waived")
      ->option_text("functional,line,toggle")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"functional", "line", "toggle"}));
  app.add_option("--waivers", regress.waivers, "Coverage points to excuse, each with its reason")
      ->option_text("FILE");
}

void add_verify(CLI::App& app, VerifyOptions& verify, RegressOptions& running) {
  design::Design& design = verify.design;
  // As text, since CLI11 would read a value such as [a,b] as a list.
  const auto add_each = [&](const char* name, const char* type, std::vector<std::string>& values,
                            const char* help) {
    add_text(
        app, name, type, [&values](const std::string& value) { values.push_back(value); }, help)
        ->trigger_on_parse();
  };
  app.add_option("SOURCE", design.sources, ".v and .sv files, or folders (glimu's own RTL)")
      ->option_text("...");
  add_each("-f", "FILE.f", design.file_lists, "A file list");
  add_each("-I", "DIR", design.includes, "A folder to include from");
  add_each("-D", "NAME[=VALUE]", design.defines, "A macro");
  app.add_option("--top", design.top, "The top module (glimu_top or glimu_pipeline)")
      ->option_text("MODULE");
  add_each("-G", "NAME=VALUE", design.parameters, "A parameter of the top");
  add_each("--tie", "PORT=VALUE", design.ties, "A value for an input that the data sheet lacks");
  const auto& levels = cases::kLevelNames;
  add_text(
      app, "--level", "quick|standard|deep",
      [&](const std::string& name) {
        verify.level = static_cast<cases::Level>(std::ranges::find(levels, name) - levels.begin());
      },
      "Seconds, two minutes (the default), or as long as the largest count takes")
      ->check(CLI::IsMember(std::vector<std::string>(levels.begin(), levels.end())));
  app.add_flag("--fail-fast", running.fail_fast, "Stop at the first failure, and explain it");
}

void add_running(CLI::App& app, RegressOptions& regress) {
  regress.jobs = std::max(std::thread::hardware_concurrency(), 1U);
  add_count(app, "--jobs,-j", regress.jobs, 1, 500, "Cases at a time (one for each processor)");
  add_count(app, "--timeout", regress.timeout, 1, 1'000'000,
            "Seconds after which a case has hung (600)");
  add_text(
      app, "--shard", "I/N",
      [&](const std::string& text) {
        regress.shard = regress.shards = regress::kMaxShards + 1;
        if (!read_pair(text, '/', regress.shard, regress.shards) ||
            regress.shard >= regress.shards || regress.shards > regress::kMaxShards) {
          throw CLI::ValidationError("--shard", "expected a part such as 0/8, counted from 0");
        }
      },
      "Run one part of the cases, for `glimu merge`");
}

void check_waves(const Options& options) {
  const Path& path = options.wave.path;
  if (path.empty()) return;
  if (!has_rtl(options.setup.backend))
    throw InputError("glimu: --wave needs the RTL: use --backend cosim or rtl");
  if (path.extension() != ".fst" && path.extension() != ".vcd") {
    throw InputError("{}: a waveform's name must end in .fst or .vcd", path.string());
  }
}

// A copy of glimu around a user's RTL may have none. glimu's own may not have been built yet.
bool has_pipeline(const Path& folder) {
  const auto design = design::design_in(folder).value_or(design::Design{});
  return exists(design::library_path(folder, kFullConfig, RtlBuild::kFast)) ||
         std::ranges::any_of(design.sources, [](const std::string& source) {
           return source.ends_with("/glimu_pipeline.v");
         });
}

// For a command line that could not be read: an earlier run's verdict must not stand for it.
void withdraw_verdicts(const std::vector<std::string_view>& words, bool runs_cases) {
  const auto value_of = [&](const std::string& option, Path value) {
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (*word == option && word + 1 != words.end()) value = word[1];
      if (word->starts_with(option + '=')) value = word->substr(option.size() + 1);
    }
    return value;
  };
  remove_junit(value_of("--junit", {}));
  const Path out = value_of("--out", Options().out);
  if (std::error_code none; !runs_cases || !is_directory(out, none)) return;
  RegressOptions part;
  if (!read_pair(value_of("--shard", "0/1").string(), '/', part.shard, part.shards))
    return remove_reports(out, {});
  const FolderClaim claim(out, part);
}

int run_command_line(int argc, char** argv) {
  CLI::App app("glimu: OpenGL's imaging subset, as Verilog and as a SystemC model in lockstep",
               "glimu");
  app.set_version_flag("--version", "glimu " GLIMU_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Exit status: 0 passed; 1 an expectation failed, or model and RTL diverged; 2 bad usage or "
      "input.");
  Options options;

  std::vector<Path> scripts;
  CLI::App& run = *app.add_subcommand("run", "Run scripts of GL calls");
  run.add_option("SCRIPT", scripts, ".gl files")->required()->option_text("...");
  add_frame_buffer(run, options);

  ImageOptions picture;
  CLI::App& image =
      *app.add_subcommand("image", "Show an image's histogram and range, filtered or not");
  add_image(image, picture);

  RegressOptions cases;
  CLI::App& regress =
      *app.add_subcommand("regress", "Run directed and random cases, and write reports");
  add_regress(regress, cases);
  add_frame_buffer(regress, options);

  VerifyOptions verification;
  CLI::App& verify = *app.add_subcommand("verify", "Build RTL, and find out whether it is right");
  add_verify(verify, verification, cases);

  CLI::App& merge =
      *app.add_subcommand("merge", "Write the reports of a regression from its shards");
  merge.add_option("DIR", options.out, "The --out folder of the shards")
      ->required()
      ->option_text(" ");

  Path record;
  std::vector<std::string> program;
  CLI::App& exec =
      *app.add_subcommand("exec", "Run an OpenGL program with the unit in front of its GL");
  exec.add_option("PROGRAM", program, "The program and its arguments, after --")
      ->option_text("...");
  exec.add_option("--record", record, "Write the run as a script, with its answers as expectations")
      ->option_text("FILE.gl");
  exec.positionals_at_end();
  exec.preparse_callback([&](std::size_t) { options.defaults.rules = gl::kSpecRules; });

  for (CLI::App* command : {&regress, &verify}) add_running(*command, cases);
  for (CLI::App* command : {&regress, &verify, &merge})
    command->add_option("--junit", cases.junit, "Write the JUnit XML here too")
        ->option_text("FILE");
  for (CLI::App* command : {&run, &image, &regress, &exec}) add_setup(*command, options);
  for (CLI::App* command : {&run, &image, &regress, &verify, &exec})
    add_hardware(*command, options);
  for (CLI::App* command : {&run, &image, &exec}) add_waves(*command, options);
  for (CLI::App* command : {&run, &image, &regress, &verify, &merge, &exec})
    add_json(*command, options);

  // CLI11 would read an argument such as [a,b] as a list, so the program's never reach it.
  char** const end = argv + argc;
  char** const dashes =
      argc > 1 && exec.check_name(argv[1]) ? std::find(argv, end, std::string_view("--")) : end;
  try {
    app.parse(static_cast<int>(dashes - argv), argv);
    if (dashes != end) program.insert(program.end(), program.empty() ? dashes + 1 : dashes, end);
    if (exec && program.empty()) throw CLI::RequiredError("PROGRAM");
  } catch (const CLI::ParseError& error) {
    if (app.exit(error) == 0) return kPassed;
    if (!exec) withdraw_verdicts({argv + 1, end}, regress || verify);
    return kBadInput;
  }
  check_waves(options);
  cases.config_given = regress.count("--config") != 0;
  const CLI::App& chosen = *app.get_subcommands().front();
  options.setup.config_is_open = !verify && !merge &&
                                 chosen.count("--config") + chosen.count("--rtl") == 0 &&
                                 has_pipeline(library_folder());
  if (run) return run_scripts(options, scripts);
  if (regress) return run_regression(options, cases);
  if (verify) return run_verification(options, verification, cases);
  if (merge) return merge_results(options, cases.junit);
  if (options.setup.config_is_open && (exec || picture.effects.any()))
    options.setup.config = kFullConfig;
  options.setup = measured(options.setup);
  return image ? run_image(options, picture) : run_program(options, record, program);
}

}  // namespace
}  // namespace glimu::cli

int main(int argc, char** argv) {
  // Past a limit on the size of files, a write then fails as on a full disk. Unlike SIG_IGN, a
  // handler is not handed on to the programs that we start.
  if (std::signal(SIGXFSZ, [](int) {}) == SIG_IGN) std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = glimu::cli::run_command_line(argc, argv);
    glimu::flush_standard_output();
    return status;
  } catch (const glimu::InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const std::bad_alloc&) {
    std::fputs("glimu: not enough memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "glimu: %s%s\n", std::ferror(stdout) != 0 ? "standard output: " : "",
                 error.what());
  }
  return glimu::cli::kBadInput;
}
