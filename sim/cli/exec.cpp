// glimu exec
#include <fmt/core.h>

#include <chrono>
#include <nlohmann/json.hpp>

#include "cli/summary.hpp"
#include "server/server.hpp"
#include "support/outputs.hpp"
#include "support/text.hpp"

namespace glimu::cli {

int run_program(const Options& options, const Path& record,
                const std::vector<std::string>& command) {
  for (const std::string& word : command) protect_input(word);
  check_writable({record, options.wave.path, waves::layout_path(options.wave.path)});
  const auto start = std::chrono::steady_clock::now();
  exec::Summary summary;
  summary.diagnosis = check_measured_timing(options);
  if (!summary.diagnosis) {
    summary = exec::serve_program(
        command,
        {options.setup, options.defaults.rules, command.front(), record, options.wave, options.out},
        options.json);
  }
  summary.run.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  if (summary.contexts == 0 && !summary.diagnosis) {
    fmt::print(stderr, "glimu: no imaging call reached the unit{}\n",
               record.empty() && options.wave.path.empty() ? "" : ", so no file was written");
  } else if (!summary.diagnosis && !options.json) {
    fmt::print(stderr, "glimu: {} in {}; {}\n", counted(summary.run.pixels, "pixel"),
               counted(summary.contexts, "GL context"), verdict(options.setup));
  }
  if (options.json) {
    Json json{{"program", command.front()}, {"contexts", summary.contexts}};
    if (!summary.diagnosis) json["status"] = summary.status;
    add_figures(json, options, {summary.run, summary.diagnosis});
    print_json(json);
  }
  return summary.diagnosis ? kFailed : summary.status;
}

}  // namespace glimu::cli
