#include "regress/regression.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "debug/diagnosis.hpp"
#include "debug/script_setup.hpp"
#include "regress/gl_coverage.hpp"
#include "regress/pin_coverage.hpp"
#include "regress/random_case.hpp"
#include "script/verdict.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace glimu::regress {
namespace {

class Case {
 public:
  Case(const Regression& regression, std::size_t index)
      : regression_(regression),
        seed_(regression.plan.seed_of(index)),
        name_(regression.plan.name_of(index)),
        result_{.index = index} {
    // Two scripts in different folders may have the same name.
    stem_ = Path("failures") /
            (seed_ ? name_ : fmt::format("{}-{}", Path(name_).stem().string(), index));
  }

  /// In the child.
  CaseResult run() {
    try {
      simulate_and_judge();
    } catch (const InputError& error) {
      result_.status = "error";
      result_.message = error.what();
    }
    return result_;
  }

  /// In the parent, which can do this even if the child has crashed.
  CaseResult conclude(const TaskEnd& end) {
    if (end.kind == TaskEnd::kReturned) {
      result_ = deserialize(end.text);
    } else {
      result_.status = end.kind == TaskEnd::kCrashed ? "crashed" : "timeout";
      result_.message = end.text;
    }
    result_.seconds = end.seconds;
    if (result_.passed()) return result_;
    make_folder(path_of("").parent_path());
    if (seed_) write_file(keep("script", ".gl"), script_text());
    write_file(keep("report", ".txt"), fmt::format("{}\nrerun: {}\n", result_.message,
                                                   regression_.plan.rerun_command(result_.index)));
    return result_;
  }

 private:
  [[nodiscard]] Path path_of(const char* extension) const {
    return regression_.out / (stem_.string() + extension);
  }

  Path keep(const char* kind, const char* extension) {
    result_.files[kind] = stem_.string() + extension;
    return path_of(extension);
  }

  [[nodiscard]] std::string script_text() const {
    return random_script(*seed_, regression_.rotate_configs
                                     ? std::nullopt
                                     : std::optional(regression_.setup.config));
  }

  void simulate_and_judge() {
    const script::Script script =
        seed_ ? script::parse(path_of(".gl"), script_text()) : script::read_script(name_);
    Setup setup = debug::setup_for(script, regression_.setup);
    const auto job = [&](Unit& unit, const script::Listener& listener = {}) {
      script::run(script, regression_.defaults, unit, listener);
      if (!seed_) return;
      unit.execute(request::Label{.file = script.source.path,
                                  .text = "(reading everything back at the end)"});
      unit.execute(request::Inspect{});
    };

    script::Verdict verdict(script.source);
    PinCoverage pins;
    Platform platform(setup, {&pins});
    const RunResult run = simulate(platform, [&](Unit& unit) {
      job(unit, [&](const script::Call& call, const script::Outcome& outcome) {
        verdict.note(call, outcome);
        note_call(result_.coverage, call, outcome);
      });
    });
    result_.cycles = run.cycles;
    result_.pixels = run.pixels;
    result_.status = run.divergence || verdict.failed() != 0 ? "failed" : "passed";
    for (const std::string& failure : verdict.failures()) result_.message += failure + '\n';
    pins.add_to(result_.coverage);
    if (setup.build == RtlBuild::kCoverage && platform.rtl() != nullptr)
      add_code_coverage(*platform.rtl());
    // What a failing case reaches has not been shown to work.
    if (!result_.passed()) result_.coverage.clear();
    if (run.divergence) explain(setup, job, *run.divergence);
  }

  void add_code_coverage(Rtl& rtl) {
    const PendingFile scratch(regression_.out / "coverage.dat");
    rtl.write_coverage(scratch.temporary().c_str());
    merge(result_.coverage, read_code_coverage(scratch.temporary()));
  }

  void explain(const Setup& setup, const Job& job, const Divergence& divergence) {
    alarm(0);  // the case has ended; the search for its cause has limits of its own
    const debug::Diagnosis diagnosis = regression_.fail_fast
                                           ? debug::Diagnosis{divergence}
                                           : debug::diagnose(setup, job, divergence, path_of(""));
    result_.message += debug::report(diagnosis, setup);
    if (!diagnosis.wave.empty()) {
      keep("waves", ".fst");
      keep("layout", ".gtkw");
    }
    if (!diagnosis.reproducer_path.empty()) keep("reproducer", ".repro.gl");
  }

  const Regression& regression_;
  std::optional<std::uint32_t> seed_;
  std::string name_;
  Path stem_;
  CaseResult result_;
};

// A missing build is then one error, not one for each case; and the children find it loaded.
void load_builds(const Regression& regression) {
  Setup setup = regression.setup;
  const Platform own(setup);
  if (!regression.rotate_configs || regression.plan.seeds == 0) return;
  for (const std::string_view config : kRotatedConfigs) {
    setup.config = config;
    const Platform rotated(setup);
  }
}

}  // namespace

bool Regression::run() const {
  load_builds(*this);
  make_folder(out);
  // A run of one shard is a whole run, and the shards of an earlier one must not join it.
  for (const Path& stale : plan.shards == 1 ? shard_files(out) : std::vector<Path>())
    std::filesystem::remove(stale);
  ShardFile file(out, plan, shard);
  Coverage planned;
  plan_gl_coverage(planned);
  PinCoverage().add_to(planned);

  std::vector<std::size_t> tasks;
  for (std::size_t index = shard; index < plan.cases(); index += plan.shards)
    tasks.push_back(index);
  Progress progress;
  std::size_t finished = 0;
  std::size_t failed = 0;
  pool.run(
      tasks, [&](std::size_t index) { return serialize(Case(*this, index).run()); },
      [&](std::size_t index, const TaskEnd& end) {
        CaseResult result = Case(*this, index).conclude(end);
        if (!result.passed()) {
          ++failed;
          progress.clear();
          fmt::print(stderr, "{} {}: {}\n  rerun: {}\n", plan.name_of(index), result.status,
                     result.message.substr(0, result.message.find('\n')),
                     plan.rerun_command(index));
        }
        if (finished++ == 0) merge(result.coverage, planned);
        file.add(std::move(result));
        progress.log(fmt::format("cases, {} failed", failed), finished, tasks.size());
        return failed == 0 || !fail_fast;
      });
  return failed == 0 && finished == tasks.size();
}

}  // namespace glimu::regress
