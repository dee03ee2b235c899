// What a design prints, and the checks that it fails. Verilator reports both through global
// functions, which this defines, so only one file of a library may include it.
#pragma once

#include <algorithm>
#include <cstdarg>
#include <cstdio>
#include <map>
#include <string>
#include <utility>

#include "file_names.hpp"
#include "rtl.hpp"

namespace glimu {

/// Verilator can't go on after a fatal error, such as a loop that never settles.
struct Fatal {};

class Messages {
 public:
  /// The messages of the instance that is running.
  static inline Messages* current = nullptr;

  explicit Messages(const RtlStart& start) : base_(start.base), muted_(start.muted) {}

  /// Until the first reset, a failed check is only recorded: its text, keyed by source location.
  bool tolerant = true;
  std::map<std::string, std::string> tolerated;
  std::string stop_reason;

  void print(const std::string& text) {
    // Verilator only warns, and leaves the memory random.
    if (text.find("$readmem file not found") != std::string::npos && stop_reason.empty())
      stop_reason = text.substr(0, text.find('\n'));
    // "[0] %Error: unit.sv:7: Assertion failed in TOP.unit: the user's text".
    const std::size_t start = std::min(text.find("%Error: "), text.find("%Fatal: "));
    const bool is_error = start != std::string::npos && text.starts_with('[');
    if (is_error) {
      error_ = text.substr(std::min(text.find(": ", start + 8), text.size() - 2) + 2);
      error_.erase(error_.find_last_not_of('\n') + 1);
    }
    // Standard output is for results.
    if (!muted_ && !(is_error && tolerant)) std::fputs(without_stand_ins(text).c_str(), stderr);
  }

  void stop(const char* what, const std::string& file, int line, bool is_fatal = false) {
    const std::string place = (file.empty() || file[0] == '/' ? "" : base_ + '/') +
                              without_stand_ins(file) + ':' + std::to_string(line);
    const std::string text = error_.empty() ? what : without_stand_ins(std::exchange(error_, ""));
    if (tolerant && !is_fatal) {
      tolerated.emplace(place, text);
    } else if (stop_reason.empty()) {
      stop_reason = place + ": " + text;
    }
  }

 private:
  std::string base_;
  bool muted_;
  std::string error_;  // of the $error, $fatal or assertion whose stop comes next
};

}  // namespace glimu

void glimu_print(const char* format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  std::string text(std::max(std::vsnprintf(nullptr, 0, format, arguments), 0), '\0');
  std::vsnprintf(text.data(), text.size() + 1, format, again);
  va_end(again);
  va_end(arguments);
  glimu::Messages::current->print(text);
}

void vl_stop(const char* filename, int linenum, const char* /*hier*/) {
  glimu::Messages::current->stop("$stop", filename, linenum);
}

void vl_finish(const char* filename, int linenum, const char* /*hier*/) {
  glimu::Messages::current->stop("$finish", filename, linenum);
}

void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  glimu::Messages::current->stop(msg, filename != nullptr ? filename : "", linenum, true);
  throw glimu::Fatal();
}
