#include "regress/random_case.hpp"

#include <fmt/core.h>

#include "cosim/platform.hpp"
#include "regress/case_writer.hpp"

namespace glimu::regress {

std::string random_script(std::uint32_t seed, const std::optional<std::string>& config) {
  const std::string name =
      config.value_or(std::string(kRotatedConfigs[seed % kRotatedConfigs.size()]));
  CaseWriter writer(seed, config_named(name));
  writer.text = fmt::format("rules {}\nconfig {}\nseed {}\n\n", writer.random.pick({"man", "spec"}),
                            name, seed);
  if (seed % 2 == 0) {
    write_gl_case(writer);
  } else {
    write_bus_case(writer);
  }
  return std::move(writer.text);
}

}  // namespace glimu::regress
