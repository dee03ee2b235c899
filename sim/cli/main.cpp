// The commands, and which options each takes.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cstdio>
#include <iostream>
#include <sstream>

#include "cli/configuration.hpp"
#include "cli/option_groups.hpp"
#include "cli/options_file.hpp"
#include "cli/report_folder.hpp"
#include "description/timing.hpp"
#include "runner/regression.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/text.hpp"
#include "testbench/rtl_library.hpp"

namespace glimu::cli {
namespace {

void check_waves(const Options& options) {
  const Path& path = options.wave.path;
  if (path.empty()) return;
  if (!has_rtl(options.resolver.asked.backend))
    throw InputError("glimu: --wave needs the RTL: use --backend cosim or rtl");
  if (path.extension() != ".fst" && path.extension() != ".vcd") {
    throw InputError("{}: a waveform's name must end in .fst or .vcd", path.string());
  }
}

void check_whole_beats(const Setup& setup) {
  if (!can_draw(setup))
    throw InputError("glimu: RTL with several lanes needs tkeep for this command");
}

Description full_unit(const ParameterValues& changes) try {
  return describe(kFullConfig, changes);
} catch (const InputError& error) {
  throw InputError("glimu: without --config this uses full, and -G does not fit that: {}",
                   error.what());
}

// After a usage error, removes earlier reports, so that CI can't take them for this run's.
void withdraw_verdicts(const Words& words, bool runs_cases) {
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

int run_command_line(int argc, char** argv, CLI::App& app, OptionsFiles& files) {
  app.name("glimu")->description(
      "glimu: OpenGL's imaging subset, as Verilog and as a SystemC model in lockstep");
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
      *app.add_subcommand("image", "Show an image's histogram and range, optionally filtered");
  add_image(image, picture);

  RegressOptions cases;
  CLI::App& regress =
      *app.add_subcommand("regress", "Run directed and random cases, and write reports");
  add_regress(regress, cases);
  add_frame_buffer(regress, options);

  VerifyOptions verification;
  CLI::App& verify =
      *app.add_subcommand("verify", "Build RTL, and verify it against the reference model");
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
  exec.add_option("--record", record, "Record the calls as a script, with results as expectations")
      ->option_text("FILE.gl");
  exec.positionals_at_end();
  exec.preparse_callback([&](std::size_t) { options.defaults.rules = gl::kSpecRules; });

  for (CLI::App* command : {&regress, &verify}) add_running(*command, cases);
  for (CLI::App* command : {&regress, &verify, &merge})
    command->add_option("--junit", cases.junit, "Also write the JUnit XML to this file")
        ->option_text("FILE");
  for (CLI::App* command : {&run, &image, &regress, &exec}) add_setup(*command, options);
  for (CLI::App* command : {&run, &image, &regress, &verify, &exec})
    add_hardware(*command, options);
  for (CLI::App* command : {&run, &image, &verify}) add_design(*command, options, command != &run);
  for (CLI::App* command : {&run, &image, &exec}) add_waves(*command, options);
  for (CLI::App* command : {&run, &image, &regress, &verify, &merge, &exec})
    add_json(*command, options);
  for (CLI::App* command : {&run, &image, &regress, &verify, &merge, &exec})
    OptionsFiles::add_option(*command);

  // CLI11 would read an argument such as [a,b] as a list, so it is not given the program's
  // arguments.
  char** const end = argv + argc;
  char** const dashes =
      argc > 1 && exec.check_name(argv[1]) ? std::find(argv, end, std::string_view("--")) : end;
  Words words(argv + 1, dashes);
  const auto withdraw = [&] {
    const std::string command = words.empty() ? "" : words[0];
    if (command != "exec") withdraw_verdicts(words, command == "regress" || command == "verify");
  };
  try {
    files.expand(app, words, end - dashes > 1);
    app.parse(Words(words.rbegin(), words.rend()));
    if (dashes != end) program.insert(program.end(), program.empty() ? dashes + 1 : dashes, end);
    if (exec && program.empty()) throw CLI::RequiredError("PROGRAM");
  } catch (const CLI::ParseError& error) {
    std::ostringstream message;
    if (app.exit(error, std::cout, message) == 0) return kPassed;
    withdraw();
    throw InputError(std::string(trimmed(message.str())));
  } catch (const InputError&) {
    withdraw();
    throw;
  }
  check_waves(options);
  if (merge) return merge_results(options, cases.junit);
  if (regress) return run_regression(options, cases);
  if (verify) return run_verification(options, verification, cases);
  configure(options);
  read_from_rtl(options, regress::kDefaultTimeout);
  if (run) return run_scripts(options, scripts);
  const Resolver& resolver = options.resolver;
  options.setup = resolver.config_is_open && (exec || picture.effects.any())
                      ? resolver.setup_for(full_unit(resolver.parameters))
                      : resolver.setup();
  check_whole_beats(options.setup);
  return image ? run_image(options, picture) : run_program(options, record, program);
}

}  // namespace
}  // namespace glimu::cli

int main(int argc, char** argv) {
  // With this handler, a write past the file size limit fails as it would on a full disk. Unlike
  // SIG_IGN, a handler is not inherited by the programs that we start.
  if (std::signal(SIGXFSZ, [](int) {}) == SIG_IGN) std::signal(SIGXFSZ, SIG_IGN);
  CLI::App app;
  glimu::cli::OptionsFiles files;
  try {
    const int status = glimu::cli::run_command_line(argc, argv, app, files);
    glimu::flush_standard_output();
    return status;
  } catch (const glimu::InputError& error) {
    std::fprintf(stderr, "%s\n", files.with_places(error.what()).c_str());
  } catch (const std::bad_alloc&) {
    std::fputs("glimu: not enough memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "glimu: %s%s\n", std::ferror(stdout) != 0 ? "standard output: " : "",
                 error.what());
  }
  return glimu::cli::kBadInput;
}
