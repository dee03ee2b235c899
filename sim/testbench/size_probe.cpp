#include "testbench/size_probe.hpp"

#include "glimu/stage_registers.hpp"
#include "requests/names.hpp"
#include "support/errors.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/testbench.hpp"

namespace glimu {
namespace {

std::uint32_t read_once(Rtl& rtl, std::uint32_t address, Cycle watchdog) {
  Outputs out = power_on(rtl, 2);
  Inputs in{.aresetn = 1, .s_axil_arvalid = 1, .s_axil_araddr = address, .s_axil_rready = 1};
  for (Cycle cycle = 0; cycle < watchdog && rtl.stopped().empty(); ++cycle) {
    rtl.drive(in);
    rtl.evaluate(false, out);
    if (in.s_axil_arvalid == 0 && out.s_axil_rvalid != 0) return out.s_axil_rdata;
    if (out.s_axil_arready != 0) in.s_axil_arvalid = 0;
    rtl.evaluate(true, out);
  }
  throw std::invalid_argument(rtl.stopped().empty()
                                  ? "a read of " + register_name(address) + " got no response"
                                  : "the RTL ended the simulation: " + std::string(rtl.stopped()));
}

}  // namespace

Config read_sizes(const Setup& setup) try {
  using namespace reg;
  const auto rtl = load_rtl(setup);
  const auto size = [](std::uint32_t log2) { return log2 < 32 ? 1U << log2 : 0; };
  const std::uint32_t sizes = read_once(*rtl, kParameters, setup.watchdog);
  Config config{rtl->lanes(), size(kParametersLog2MaxWidth.get(sizes)),
                kParametersCounterBits.get(sizes), kParametersFracBits.get(sizes)};
  if (ports_of(setup).contains("s_axis_tuser")) {
    const std::uint32_t stages = read_once(*rtl, kStageSizes, setup.watchdog);
    const std::uint32_t precision = read_once(*rtl, kStagePrecision, setup.watchdog);
    config.stages = {kStageSizesMaxFilter.get(stages), size(kStageSizesLog2MaxLine.get(stages)),
                     size(kStageSizesLog2MaxTable.get(stages)),
                     kStagePrecisionIntegerBits.get(precision),
                     kStagePrecisionFactorFracBits.get(precision)};
  }
  check_config(config);
  return config;
} catch (const std::invalid_argument& error) {
  throw InputError("--config auto: can't read the sizes from the RTL: {}", error.what());
}

}  // namespace glimu
