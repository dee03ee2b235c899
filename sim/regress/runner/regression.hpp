// Runs one shard of a plan.
#pragma once

#include "cases/catalogue.hpp"
#include "kinds/resolver.hpp"
#include "results/results.hpp"
#include "runner/process_pool.hpp"
#include "script/interpreter.hpp"
#include "testbench/simulation.hpp"

namespace glimu::regress {

/// Relative to a run's folder.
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
  bool fail_fast = false;  ///< Stop at the first failure. Only `glimu verify` then diagnoses it.
  unsigned count_bits = cases::kStandardCountBits;  ///< See Goal.
  bool check_expectations = true;
  bool fits_scripts = false;  ///< A script applies only as far as it holds for the parameters.
  /// If the RTL hangs or crashes at start-up, the first case gets that failure, and no other runs.
  std::optional<TaskEnd> failed_start{};

  /// `glimu verify` runs all its cases, and then diagnoses one failure of each symptom. It measures
  /// coverage only on the pins, since the GL front end is not part of the DUT.
  [[nodiscard]] bool verifies() const { return !plan.level.empty(); }

  /// The configurations that its seeds run on, or else those of its scripts.
  [[nodiscard]] std::vector<std::string> configs() const;

  /// Builds the RTL, and first runs in a child process everything that this process will do with
  /// it, including `also`, so that an endless loop hits the timeout. Call it before any use of the
  /// RTL.
  void rehearse(const std::function<void()>& also = [] {});

  /// Writes the shard's file, and each failure's files. Returns whether all its cases passed.
  [[nodiscard]] bool run() const;
};

}  // namespace glimu::regress
