#include "runner/process_pool.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstring>
#include <list>
#include <optional>
#include <vector>

#include "support/posix.hpp"
#include "support/text.hpp"

namespace glimu::regress {
namespace {

using Clock = std::chrono::steady_clock;

// Keeps the start and the end of the output from a pipe.
class Capture {
 public:
  Capture() { fcntl(pipe.reading.get(), F_SETFL, O_NONBLOCK); }

  /// Returns whether more may be ready to read.
  bool read_some() {
    std::array<char, kMostPrinted> block;
    const ssize_t count = read(pipe.reading.get(), block.data(), block.size());
    if (count == 0) pipe.reading = Descriptor();
    if (count <= 0) return false;
    text_.append(block.data(), count);
    if (text_.size() > kMostPrinted) {
      dropped_ += text_.size() - kMostPrinted;
      text_.erase(kMostPrinted / 2, text_.size() - kMostPrinted);
    }
    return true;
  }

  std::string text() {
    while (read_some()) {
    }
    if (dropped_ == 0) return text_;
    return std::string(text_).insert(kMostPrinted / 2,
                                     fmt::format("\n[{} left out]\n", counted(dropped_, "byte")));
  }

  Pipe pipe;

 private:
  std::string text_;
  std::size_t dropped_ = 0;
};

class Child {
 public:
  explicit Child(std::size_t index) : task(index) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (process_ <= 0) return;
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
  }

  void start(const std::function<std::string(std::size_t)>& work, unsigned timeout,
             const SignalWaiter& signals) {
    std::fflush(nullptr);
    process_ = checked(fork(), "start a case");
    const Descriptor writing = std::move(output.pipe.writing);
    if (process_ != 0) return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signals.restore();
    dup2(writing.get(), STDOUT_FILENO);
    dup2(writing.get(), STDERR_FILENO);
    std::setvbuf(stdout, nullptr, _IONBF, 0);
    alarm(timeout);
    run_in_child(work);
  }

  std::optional<TaskEnd> poll() {
    int status = 0;
    if (waitpid(process_, &status, WNOHANG) != process_) return std::nullopt;
    process_ = 0;
    const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    const std::string printed = output.text();
    if (status == 0)
      return TaskEnd{TaskEnd::kReturned, contents_of(result_, SIZE_MAX), seconds, printed};
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
      return TaskEnd{TaskEnd::kTimedOut,
                     fmt::format("the case did not end within {:.0f} s", seconds), seconds,
                     printed};
    }
    const std::string how = WIFSIGNALED(status)
                                ? strsignal(WTERMSIG(status))
                                : fmt::format("exit status {}", WEXITSTATUS(status));
    const std::size_t shown = std::min<std::size_t>(printed.size(), 8192);
    return TaskEnd{
        TaskEnd::kCrashed,
        fmt::format("the case crashed: {}\n{}", how, printed.substr(printed.size() - shown)),
        seconds, printed};
  }

  std::size_t task;
  Capture output;

 private:
  // An exception must end the child, not unwind into its copy of the parent's work.
  [[noreturn]] void run_in_child(const std::function<std::string(std::size_t)>& work) const {
    try {
      _exit(write_all(result_.get(), work(task)) ? 0 : 1);
    } catch (const std::exception& error) {
      write_all(STDERR_FILENO, error.what());
    }
    _exit(1);
  }

  Descriptor result_{checked(memfd_create("result", 0), "start a case")};
  Clock::time_point start_ = Clock::now();
  pid_t process_ = 0;
};

// Reads what the children print until a signal comes.
int wait_for_signal(const SignalWaiter& signals, std::list<Child>& children) {
  for (;;) {
    std::vector<pollfd> events{{signals.descriptor(), POLLIN}};
    for (const Child& child : children) events.push_back({child.output.pipe.reading.get(), POLLIN});
    checked(TEMP_FAILURE_RETRY(poll(events.data(), events.size(), -1)), "wait for a case");
    if (events[0].revents != 0) return signals.wait();
    for (auto event = events.begin(); Child & child : children) {
      if ((++event)->revents != 0) child.output.read_some();
    }
  }
}

}  // namespace

bool ProcessPool::run(std::span<const std::size_t> tasks,
                      const std::function<std::string(std::size_t)>& work,
                      const std::function<bool(std::size_t, const TaskEnd&)>& done) const {
  const SignalWaiter signals;
  std::list<Child> children;
  while (!tasks.empty() || !children.empty()) {
    for (; !tasks.empty() && children.size() < jobs; tasks = tasks.subspan(1)) {
      children.emplace_back(tasks.front()).start(work, timeout_seconds, signals);
    }
    if (wait_for_signal(signals, children) != SIGCHLD) return false;
    for (auto child = children.begin(); child != children.end();) {
      const auto end = child->poll();
      if (end && !done(child->task, *end)) return true;
      child = end ? children.erase(child) : std::next(child);
    }
  }
  return true;
}

}  // namespace glimu::regress
