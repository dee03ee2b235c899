// One case of a regression, from its script to its files.
#pragma once

#include "runner/regression.hpp"

namespace glimu::regress {

class Case {
 public:
  Case(const Regression& regression, std::size_t index);

  /// Runs in the child process. With `explain`, a mismatch also gets its cause and a reproducer.
  CaseResult run(bool explain);
  /// Runs in the parent process, even if the child has crashed.
  CaseResult conclude(const TaskEnd& end);

 private:
  [[nodiscard]] Path path_of(const char* extension) const;
  Path keep(const char* kind, const char* extension);
  [[nodiscard]] std::string generated_text() const;
  [[nodiscard]] Setup setup_for(const script::Script& script) const;
  void simulate_and_check(bool explain);
  void add_code_coverage(Rtl& rtl);
  void report(const Setup& setup, const Job& job, const Divergence& divergence, bool explain);

  const Regression& regression_;
  bool is_script_;
  std::string name_;
  Path stem_;
  CaseResult result_;
};

}  // namespace glimu::regress
