// glimu verify -F examples/own-rtl/unit.f --timing auto
+incdir+include
+define+WITH_ASSERTIONS

src/types/unit_pkg.sv
src/stats/unit_counters.sv
src/stats/unit_stats.sv
src/unit_bus.sv
src/unit_fifo.sv
src/unit_registers.sv
src/glimu_top.sv
