// Precedes all of Verilator's code in a library, and redirects the design's output to the adapter.
#pragma once

// These passes keep hundreds of signals in registers at once, and then spill them; the last reads
// as one vector what was just written as words, which stalls. Without them a model runs a fifth
// faster. tests/speed gives its baselines the same.
#ifndef __clang__
#pragma GCC optimize("no-tree-pre", "no-code-hoisting", "no-tree-fre", "no-tree-dominator-opts", \
                     "no-gcse", "no-tree-slp-vectorize")
#endif

[[gnu::format(printf, 1, 2)]] void glimu_print(const char* format, ...);

#define VL_PRINTF glimu_print
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
