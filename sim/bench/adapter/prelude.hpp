// Comes before all of Verilator's code in a library, and sends what the design says to the adapter.
#pragma once

[[gnu::format(printf, 1, 2)]] void glimu_print(const char* format, ...);
void glimu_initial_blocks_done();

#define VL_PRINTF glimu_print
#define VL_USER_FATAL
#define VL_USER_FINISH
#define VL_USER_STOP
