#include "server/server.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <list>

#include "server/program.hpp"

namespace glimu::exec {
namespace {

// Each context gets its own script and waveform: the second context's are F.2.gl and F.2.fst.
Path numbered(const Path& path, unsigned context) {
  if (path.empty() || context == 1) return path;
  return with_extension(path, fmt::format(".{}{}", context, path.extension().string()));
}

// How long to wait for the program's background processes to create a GL context. A daemon never
// will.
constexpr int kSecondsOfPatience = 5;

class Server {
 public:
  explicit Server(const Settings& settings) : settings_(settings) {}

  // Returns once the program and its background processes are done, or the RTL has diverged.
  void serve(Program& program, const SignalWaiter& signals) {
    bool interrupted = false;
    while (true) {
      std::vector<pollfd> events{{signals.descriptor(), POLLIN, 0},
                                 {program.listener(), POLLIN, 0}};
      for (const ServedContext& context : contexts_)
        events.push_back({context.descriptor(), POLLIN, 0});
      for (const Wire& process : gl_processes_) events.push_back({process.descriptor(), POLLIN, 0});
      const bool may_be_over = program.status() && gl_processes_.empty() && contexts_.empty();
      if (checked(TEMP_FAILURE_RETRY(poll(events.data(), events.size(),
                                          may_be_over ? 1000 * kSecondsOfPatience : -1)),
                  "wait for the program") == 0) {
        fmt::print(stderr,
                   "glimu: warning: {} left processes behind. None has had a GL context for {} "
                   "seconds, so from now on they have no unit\n",
                   settings_.program, kSecondsOfPatience);
        return;
      }

      auto event = events.begin() + 2;
      for (auto context = contexts_.begin(); context != contexts_.end(); ++event) {
        if (event->revents == 0 || context->serve()) {
          ++context;
          continue;
        }
        if (context->diverged()) return;
        finish(*context);
        context = contexts_.erase(context);
      }
      gl_processes_.remove_if([&](const Wire&) { return event++->revents != 0; });
      if (events[1].revents != 0) accept(program.listener());
      if (events[0].revents == 0) continue;
      if (const int signal = signals.wait(); signal != SIGCHLD) {
        program.signal(signal);
        interrupted = true;
      }
      const bool any_left = program.reap();
      summary_.status = program.status().value_or(0);
      if (program.status() && (interrupted || !any_left)) return;
    }
  }

  Summary finish_all() {
    for (ServedContext& context : contexts_) finish(context);
    return std::move(summary_);
  }

 private:
  void accept(int listener) {
    Wire wire(Descriptor(
        checked(accept4(listener, nullptr, nullptr, SOCK_CLOEXEC), "accept a connection")));
    try {
      if (wire.get<Purpose>() == Purpose::kPresence)
        return gl_processes_.push_back(std::move(wire));
    } catch (const Disconnected&) {
      return;
    }
    Settings own = settings_;
    own.record = numbered(own.record, ++summary_.contexts);
    own.wave.path = numbered(own.wave.path, summary_.contexts);
    contexts_.emplace_back(std::move(wire), std::move(own));
  }

  void finish(ServedContext& context) {
    ServedContext::Ending ending = context.finish();
    summary_.run.cycles += ending.run.cycles;
    summary_.run.pixels += ending.run.pixels;
    if (!summary_.diagnosis) summary_.diagnosis = std::move(ending.diagnosis);
  }

  const Settings& settings_;
  std::list<ServedContext> contexts_;
  std::list<Wire> gl_processes_;
  Summary summary_;
};

}  // namespace

Summary serve_program(const std::vector<std::string>& command, const Settings& settings,
                      bool quiet_stdout) {
  Server server(settings);
  {
    const SignalWaiter signals;
    Program program(command, signals, quiet_stdout);
    server.serve(program, signals);
  }
  return server.finish_all();
}

}  // namespace glimu::exec
