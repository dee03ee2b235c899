#include "cli/configuration.hpp"

#include <fmt/core.h>

#include "cli/block_setup.hpp"
#include "kinds/block_unit.hpp"
#include "library/home.hpp"
#include "runner/process_pool.hpp"
#include "sources/arguments.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"
#include "testbench/rtl_library.hpp"
#include "testbench/size_probe.hpp"

namespace glimu::cli {
namespace {

// A copy of glimu built around a user's RTL may have no pipeline. glimu's own pipeline may not have
// been built yet.
bool has_pipeline(const Path& folder) {
  const auto design = design::design_in(folder).value_or(design::Design{});
  return exists(design::library_path(folder, kFullConfig, RtlBuild::kFast)) ||
         std::ranges::any_of(design.inputs, [](const design::Design::Input& input) {
           return input.value.ends_with("/glimu_pipeline.v");
         });
}

const ParameterRange* parameter_in(const std::string& assignment) {
  return find_parameter(trimmed(std::string_view(assignment).substr(0, assignment.find('='))));
}

[[noreturn]] void refuse(const design::Argument& given, std::string_view cause) {
  throw InputError("{}-G {}: {}", given.place == design::kCommandLine ? "" : given.place + ": ",
                   on_one_line(given.value), cause);
}

std::vector<design::Argument> parameters_in_lists(const design::Design& design) {
  std::error_code ignored;
  // A pipe can be read only once.
  if (std::ranges::any_of(design.inputs, [&](const design::Design::Input& input) {
        return is_other(status(design.path_of(input.value), ignored));
      }))
    return {};
  std::vector<design::Argument> found = design::Arguments(design).all;
  std::erase_if(found, [](const auto& one) { return one.kind != design::Argument::kParameter; });
  return found;
}

void choose_unit(Options& options, bool may_choose_config) {
  Resolver& resolver = options.resolver;
  design::Design& design = options.design;
  std::vector<design::Argument> all = parameters_in_lists(design);
  for (const std::string& text : options.parameters)
    all.push_back({design::Argument::kParameter, text, design::kCommandLine});

  const bool is_auto = options.config == kAutoConfig;
  const bool is_free = options.config.empty() && resolver.asked.rtl_folder == library_folder() &&
                       !design.has_sources() && has_pipeline(library_folder());
  const bool wants_stages = is_free && std::ranges::any_of(all, [](const design::Argument& given) {
                              const ParameterRange* range = parameter_in(given.value);
                              return range != nullptr && range->owner == ParameterRange::kPipeline;
                            });
  resolver.config_is_open = is_free && may_choose_config;
  const Description base = describe(wants_stages                        ? kFullConfig
                                    : options.config.empty() || is_auto ? kDefaultConfig
                                                                        : options.config);
  for (const design::Argument& given : all) {
    const ParameterRange* range = parameter_in(given.value);
    if (design.has_sources() &&
        (range == nullptr || !(is_auto || range->belongs_to(base.config)))) {
      if (given.place == design::kCommandLine) design.parameters.push_back(given.value);
      continue;
    }
    if (range == nullptr) {
      std::vector<std::string_view> names;
      for (const ParameterRange& other : parameter_ranges()) names.push_back(other.name);
      refuse(given, fmt::format("expected NAME=VALUE, with one of {}", fmt::join(names, ", ")));
    }
    const auto value = verilog_number(trimmed(given.value.substr(given.value.find('=') + 1)));
    if (!value || !range->allows(*value)) refuse(given, range->rule());
    resolver.parameters[std::string(range->name)] = *value;
  }
  resolver.has_own_sizes = is_auto;
  try {
    resolver.asked.unit =
        describe(base.name,
                 is_auto || options.parameters_are_pins ? ParameterValues() : resolver.parameters);
  } catch (const InputError& error) {
    const std::string_view cause = error.what();
    const auto blamed = std::ranges::find_if(all, [&](const design::Argument& given) {
      const ParameterRange* range = parameter_in(given.value);
      return range != nullptr && cause.find(range->name) != std::string::npos;
    });
    refuse(blamed != all.end() ? *blamed : all.back(), cause);
  }
  if (is_auto) resolver.asked.unit.own_sizes = resolver.parameters;
}

void read_own_sizes(Options& options, unsigned timeout) {
  Resolver& resolver = options.resolver;
  Setup probed = resolver.asked;
  probed.mute_rtl = true;
  prepare_rtl(probed);
  const std::string name =
      in_child_process("--config auto: can't read the sizes from the RTL", timeout,
                       [&] { return describe(read_sizes(probed)).name; });
  try {
    resolver.asked.unit = describe(name, resolver.parameters);
  } catch (const InputError& error) {
    throw InputError("--config auto: the RTL is {}, and -G does not fit that: {}", name,
                     error.what());
  }
  resolver.asked.unit.own_sizes = resolver.parameters;
  fmt::print(stderr, "configuration:{}\n", resolver.asked.unit.options(true));
}

}  // namespace

void configure(Options& options, bool may_choose_config) {
  Setup& setup = options.resolver.asked;
  design::Design& design = options.design;
  setup.out = options.out;
  if (options.block.empty()) {
    choose_unit(options, may_choose_config);
  } else {
    setup.unit = describe(block_asked_for(options));
    design.parameters = options.parameters;
  }
  if (setup.rtl_folder != library_folder() && design != design::Design{})
    throw InputError(
        "glimu: --rtl has its sources, ports and parameters already, so give either it or them");
  if (design.has_sources()) {
    setup.rtl_folder = design::home_under(options.out, design);
  } else if (design != design::Design{} ||
             (setup.unit.block && setup.rtl_folder == library_folder())) {
    throw InputError(
        "glimu: -I, -D, --top, --port, --tie and --block need the sources that they are for");
  }
}

void read_from_rtl(Options& options, unsigned timeout) {
  if (options.resolver.has_own_sizes) read_own_sizes(options, timeout);
  if (!options.block.empty()) measure_block(options, timeout);
}

std::string in_child_process(std::string_view failure, unsigned timeout,
                             const std::function<std::string()>& work) {
  const auto task = [&](std::size_t) {
    try {
      return '+' + work();
    } catch (const InputError& error) {
      return '-' + std::string(error.what());
    }
  };
  regress::TaskEnd end{};
  const auto keep = [&](std::size_t, const regress::TaskEnd& result) {
    end = result;
    return true;
  };
  if (!regress::ProcessPool{1, timeout}.run(std::array<std::size_t, 1>{}, task, keep))
    throw InputError("glimu: interrupted");
  if (end.kind != regress::TaskEnd::kReturned) throw InputError("{}: {}", failure, end.text);
  if (end.text.starts_with('-')) throw InputError(printable(end.text.substr(1)));
  return end.text.substr(1);
}

}  // namespace glimu::cli
