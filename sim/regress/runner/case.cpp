#include "runner/case.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "diagnosis/diagnosis.hpp"
#include "kinds/block_advice.hpp"
#include "requests/names.hpp"
#include "results/shards.hpp"
#include "runner/gl_coverage.hpp"
#include "runner/script_fit.hpp"
#include "script/verdict.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"

namespace glimu::regress {
namespace {

std::string symptom_of(const Divergence& divergence) {
  // Each of the RTL's own assertions is a separate symptom, identified by its file and line.
  const std::string& text = divergence.problem;
  for (std::size_t at = 1;
       divergence.is_own_check() && (at = text.find(": ", at)) != std::string::npos; ++at) {
    if (std::isdigit(static_cast<unsigned char>(text[at - 1])) != 0) return text.substr(0, at + 2);
  }
  if (!divergence.wrong_word) return divergence.signal;
  const std::string name = register_name(*divergence.wrong_word);
  return name.starts_with("0x") ? divergence.signal : name.substr(0, name.find('['));
}

}  // namespace

Case::Case(const Regression& regression, std::size_t index)
    : regression_(regression),
      is_script_(regression.plan.is_script(index)),
      name_(regression.plan.stimulus_of(index)),
      stem_(Path(kFailuresFolder) / regression.plan.stem_of(index)),
      result_{.index = index} {}

CaseResult Case::run(bool explain) {
  try {
    simulate_and_check(explain);
  } catch (const InputError& error) {
    result_.status = "error";
    result_.message = error.what();
    result_.cause = "A script can't be run";
  }
  return result_;
}

CaseResult Case::conclude(const TaskEnd& end) {
  if (end.kind == TaskEnd::kReturned) {
    const std::size_t index = result_.index;  // the cases of a set share the end of its build
    result_ = deserialize(end.text);
    result_.index = index;
  } else {
    result_.status = end.kind == TaskEnd::kCrashed ? "crashed" : "timeout";
    result_.message = end.text;
    result_.cause = end.kind == TaskEnd::kCrashed ? "The case crashed" : "The case did not end";
  }
  result_.seconds = end.seconds;
  if (result_.passed()) return result_;
  if (result_.symptom.empty()) result_.symptom = result_.status;
  make_folder(path_of("").parent_path());
  if (!is_script_) write_file(keep("script", ".gl"), generated_text());
  if (!end.printed.empty()) write_file(keep("log", ".log"), end.printed);
  write_file(keep("report", ".txt"), fmt::format("{}\nrerun: {}\n", result_.message,
                                                 regression_.plan.rerun_command(result_.index)));
  return result_;
}

Path Case::path_of(const char* extension) const {
  return regression_.out / (stem_.string() + extension);
}

Path Case::keep(const char* kind, const char* extension) {
  result_.files[kind] = stem_.string() + extension;
  return path_of(extension);
}

std::string Case::generated_text() const {
  const auto seed = regression_.plan.seed_of(result_.index);
  const Resolver& resolver = regression_.resolver;
  Description unit = resolver.asked.unit;
  if (const ParameterSet* set = regression_.plan.set_of(result_.index)) {
    unit = describe(set->name);
  } else if (seed && regression_.rotate_configs) {
    unit = describe(cases::config_of_seed(*seed, resolver.config_is_open));
  }
  unit = resolver.setup_for(unit).unit;
  return seed ? cases::random_script(*seed, unit) : cases::named_script(name_, unit);
}

Setup Case::setup_for(const script::Script& script) const {
  Resolver resolver = regression_.resolver;
  resolver.asked.mute_builds = true;
  const ParameterSet* set = regression_.plan.set_of(result_.index);
  if (set == nullptr) return resolver.setup_for(script);
  Setup setup = resolver.setup_for(describe(set->name));
  setup.seed = script.seed.value_or(setup.seed);
  return setup;
}

void Case::simulate_and_check(bool explain) {
  const script::Script script =
      is_script_ ? script::read_script(name_) : script::parse(path_of(".gl"), generated_text());
  const Setup setup = setup_for(script);
  const ScriptFit fit =
      is_script_ && regression_.fits_scripts
          ? fit_of(script, regression_.defaults, setup.unit, regression_.resolver.asked.unit)
          : ScriptFit();
  if (!fit.obstacle.empty()) {
    result_.status = "skipped";
    result_.message = fit.obstacle;
    return;
  }
  if (regression_.check_expectations) result_.answers_excused = fit.excused.size();
  const auto job = [&](Unit& unit, const script::Listener& listener = {}) {
    script::run(script, regression_.defaults, unit, listener);
  };

  script::Verdict verdict(script.source);
  Simulation simulation(setup, {}, regression_.count_bits);
  std::size_t warnings = 0;
  std::string warned;
  const RunResult run = simulate(simulation, [&](Unit& unit) {
    job(unit, [&](const script::Call& call, const script::Outcome& outcome) {
      if (regression_.check_expectations && !fit.excused.contains(call.offset))
        verdict.note(call, outcome);
      if (verdict.failed() != 0 && result_.cause.empty())
        result_.cause = fmt::format("{} does not give what is expected", call.command->name);
      for (const std::string& warning : outcome.warnings) {
        if (is_script_ && !regression_.fits_scripts && ++warnings <= script::Verdict::kMaxMessages)
          warned += script.source.diagnostic(call.offset, "warning", warning) + '\n';
      }
      if (!regression_.verifies()) note_call(result_.coverage, call, outcome);
    });
  });
  if (!run.divergence && !is_script_ && !simulation.has_compared())
    throw InputError("glimu: with these ports and settings, this case could check no result");
  result_.cycles = run.cycles;
  result_.pixels = run.pixels;
  result_.overlaps_cut = simulation.overlaps_cut();
  result_.reset = simulation.reset_style();
  result_.status = run.divergence || verdict.failed() != 0 ? "failed" : "passed";
  for (const std::string& failure : verdict.failures()) result_.message += failure + '\n';
  simulation.add_coverage_to(result_.coverage);
  if (setup.build == RtlBuild::kCoverage && simulation.rtl() != nullptr)
    add_code_coverage(*simulation.rtl());
  // Coverage from a failing case does not count.
  if (!result_.passed()) result_.coverage.clear();
  if (run.divergence) report(setup, job, *run.divergence, explain);
  result_.message += warned;
}

void Case::add_code_coverage(Rtl& rtl) {
  const PendingFile scratch(regression_.out / "coverage.dat");
  rtl.write_coverage(scratch.temporary().c_str());
  merge(result_.coverage, read_code_coverage(scratch.temporary()));
}

void Case::report(const Setup& setup, const Job& job, const Divergence& divergence, bool explain) {
  // Restart the timeout: the diagnosis needs a build, and may hang where the case did not.
  const unsigned timeout = regression_.pool.timeout_seconds;
  alarm(timeout == 0 ? 0 : timeout + 2 * kDefaultTimeout);
  // `glimu verify` normally reruns a failure to diagnose it, but this run is too long to repeat.
  explain = explain || (regression_.verifies() && !setup.unit.block &&
                        divergence.cycle > debug::kLongestRerun);
  debug::Diagnosis diagnosis =
      explain ? debug::diagnose(setup, job, divergence, path_of("")) : debug::Diagnosis{divergence};
  if (explain && setup.unit.block)
    std::ranges::copy(block_advice(setup, job), std::back_inserter(diagnosis.notes));
  result_.symptom = symptom_of(divergence);
  result_.cause = (divergence.is_own_check()     ? ""
                   : divergence.expected.empty() ? "The RTL breaks a rule on "
                                                 : "RTL and model differ on ") +
                  result_.symptom;
  result_.message += debug::report(diagnosis, setup);
  if (!diagnosis.wave.empty()) {
    keep("waves", ".fst");
    keep("layout", ".gtkw");
  }
  if (!diagnosis.reproducer_path.empty()) keep("reproducer", ".repro.gl");
}

}  // namespace glimu::regress
