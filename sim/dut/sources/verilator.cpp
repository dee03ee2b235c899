#include "sources/verilator.hpp"

#include <sys/socket.h>
#include <sys/stat.h>

#include <algorithm>
#include <charconv>
#include <climits>

#include "adapter/file_names.hpp"
#include "sources/list_words.hpp"
#include "sources/tools.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

// Passes the requests of Verilator's --pipe-filter to this process, and the answers back.
constexpr const char* kRelay = "cat <&4 3>&- & exec cat >&3";

bool is_verilators_own(const Path& file) {
  const std::string name = file.filename();
  return name.starts_with("verilator_bin") || name.starts_with("verilated_std");
}

// Each request is a line, `read "FILE"`.
void serve(Descriptor requests, const Descriptor& answers, const Design& design,
           const Editor& editor, Verilation& result) {
  const std::unique_ptr<FILE, int (*)(FILE*)> lines(fdopen(requests.release(), "r"), std::fclose);
  for (std::array<char, 2 * PATH_MAX> line{};
       std::fgets(line.data(), line.size(), lines.get()) != nullptr;) {
    const std::string_view request = line.data();
    if (!request.starts_with("read \"")) continue;
    const Path file = design.path_of(request.substr(6, request.rfind('"') - 6));
    std::string text = read_file(file, kMaxSourceBytes);
    if (!is_verilators_own(file)) result.sources.push_back({file, sha256(text)});
    text = editor(file, needs_decoding(text) ? decode_text(text) : std::move(text));
    if (const std::string name = with_stand_ins(file); name != file)
      text.insert(0, fmt::format("`line 1 \"{}\" 0\n", name));
    text.insert(0, fmt::format("Content-Length: {}\n", text.size()));
    // If Verilator has died, its status says so.
    send(answers.get(), text.data(), text.size(), MSG_NOSIGNAL);
  }
}

// With --MP, each file has a line of its own among the dependencies, which ends in a colon.
void read_dependencies(const Workshop& workshop, const Design& design, const timespec& start,
                       Verilation& result) {
  const std::string rules = read_start(workshop.path() / "cc/Vglimu_top__ver.d", SIZE_MAX);
  for (const std::string_view line : split(rules, '\n')) {
    if (!line.ends_with(':')) continue;
    const std::string name(line.substr(0, line.size() - 1));
    if (is_verilators_own(name) || name.starts_with(workshop.path().native())) continue;
    const Path file = design.path_of(name);
    // They also include names that Verilator has truncated, or taken from a `line directive.
    struct stat status {};
    const bool is_file = stat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode);
    if (is_file) result.sources.push_back({file, sha256(read_file(file, kMaxSourceBytes))});
    result.is_unreliable |= !is_file || with_stand_ins(name) != name ||
                            std::pair(status.st_ctim.tv_sec, status.st_ctim.tv_nsec) >
                                std::pair(start.tv_sec, start.tv_nsec);
  }
}

// "%Error: top.v:3:10: text", then lines that start with spaces, and may have a location too.
void read_messages(const std::string& output, const Design& design, Verilation& result) {
  for (const std::string_view line : split(trimmed(output), '\n')) {
    const bool is_new = line.starts_with('%');
    std::string_view text =
        trimmed(line.substr(is_new ? std::min(line.find(' '), line.size()) : 0));
    Message message{std::string(is_new ? line.substr(1, line.find(':') - 1) : "")};
    const std::string_view place = text.substr(0, text.find(' '));
    const std::string name(place.substr(0, place.find(':')));
    std::string shown(line);
    if (place.ends_with(':') && name.size() + 1 < place.size() &&
        std::from_chars(&place[name.size()] + 1, &place.back(), message.line).ec == std::errc()) {
      message.file = design.path_of(without_stand_ins(name));
      // With absolute paths, since the build may be run from another folder.
      shown.replace(place.data() - line.data(), name.size(), message.file);
      text = trimmed(text.substr(place.size()));
    }
    result.log += without_stand_ins(shown) + '\n';
    message.text = text;
    if (is_new) {
      result.messages.push_back(std::move(message));
    } else if (!result.messages.empty()) {
      result.messages.back().details.append(line) += '\n';
      if (!message.file.empty()) result.messages.back().other_file = message.file;
    }
  }
}

}  // namespace

std::string Message::subject() const {
  const std::size_t colon = text.rfind(": ");
  const std::size_t open = text.find(" '"), close = text.find('\'', open + 2);
  std::string name = open != std::string::npos && close != std::string::npos &&
                             (colon == std::string::npos || open <= colon + 1)
                         ? text.substr(open + 2, close - open - 2)
                         : text.substr(colon == std::string::npos ? 0 : colon + 2);
  return name.starts_with('`') ? name.substr(1) : name;
}

bool Verilation::any_error(std::string_view sign,
                           const std::function<bool(const Message&)>& visit) const {
  return std::ranges::count_if(messages, [&](const Message& message) {
           return message.is_error() && message.text.find(sign) != std::string::npos &&
                  (!visit || visit(message));
         }) != 0;
}

Verilation verilate(const Workshop& workshop, const Design& design, const Words& arguments,
                    const Editor& editor) {
  // In a list, since a command line has room for only a thousand files or so.
  std::string list;
  for (const std::string& argument : arguments) list += escaped_for_list(argument) + '\n';
  write_file(workshop.path() / "arguments.f", list);
  std::filesystem::remove_all(workshop.path() / "cc");
  Words command = verilator();
  command.insert(command.end(),
                 {"-f", workshop.path() / "arguments.f", "--Mdir", workshop.path() / "cc", "--MMD",
                  "--MP", "--quiet-exit", "--error-limit", "100000"});
  if (editor) command.insert(command.end(), {"--pipe-filter", kRelay});

  Pipe requests;
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()), "start Verilator");
  const Descriptor answers(ends[0]);
  timespec start{};
  clock_gettime(CLOCK_REALTIME, &start);
  Tool tool(workshop, command, design.base,
            {Descriptor(std::move(requests.writing)).get(), Descriptor(ends[1]).get()});
  Verilation result{};
  if (editor) serve(std::move(requests.reading), answers, design, editor, result);
  const Tool::End end = tool.wait();
  result.succeeded = end.succeeded;
  read_messages(end.errors, design, result);
  if (result.succeeded && !editor) read_dependencies(workshop, design, start, result);
  return result;
}

}  // namespace glimu::design
