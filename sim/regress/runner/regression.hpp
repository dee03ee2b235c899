// Runs one shard of a plan.
#pragma once

#include "cases/catalogue.hpp"
#include "kinds/resolver.hpp"
#include "results/results.hpp"
#include "runner/process_pool.hpp"
#include "script/interpreter.hpp"
#include "testbench/simulation.hpp"

namespace glimu::regress {

/// Within a run's folder.
inline constexpr const char* kFailuresFolder = "failures";

inline constexpr unsigned kDefaultTimeout = 600;

struct Regression {
  Plan plan;
  Resolver resolver;
  bool rotate_configs = true;  ///< Otherwise every seed has the configuration that was asked for.
  script::Defaults defaults;
  ProcessPool pool{1, kDefaultTimeout};
  Path out;
  std::uint32_t shard = 0;
  bool fail_fast = false;  ///< Stop at the first failure. Only a verification then explains it.
  unsigned count_bits = cases::kStandardCountBits;  ///< See Goal.
  bool check_expectations = true;
  /// If the RTL hangs or crashes before any case, the first case fails so, and no other is run.
  std::optional<TaskEnd> failed_start{};

  /// A verification runs all its cases, and then explains one failure of each symptom. It covers
  /// the pins alone, since the GL front end is not what it judges.
  [[nodiscard]] bool verifies() const { return !plan.level.empty(); }

  /// Those that its seeds run on, or else its scripts.
  [[nodiscard]] std::vector<std::string> configs() const;

  /// Builds the RTL, and tries in a child all that this process will do with it, `also` included.
  /// So an endless loop there meets the timeout. It must come before any use of the RTL.
  void rehearse(const std::function<void()>& also = [] {});

  /// Writes the shard's file, and each failure's files. Returns whether all its cases passed.
  [[nodiscard]] bool run() const;
};

}  // namespace glimu::regress
