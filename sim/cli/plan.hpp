// What glimu regress and glimu verify share.
#pragma once

#include "cli/options.hpp"
#include "runner/regression.hpp"

namespace glimu::cli {

/// A regression with these options, which has no cases yet.
regress::Regression regression_for(const Options& options, const RegressOptions& request);

/// Runs it, and writes its reports unless it is one shard of several.
int run_and_report(regress::Regression regression, const Options& options,
                   const RegressOptions& request);

}  // namespace glimu::cli
