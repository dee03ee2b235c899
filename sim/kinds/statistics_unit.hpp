// glimu_top: the histogram and minmax of docs/data-sheet.md.
#pragma once

#include "description/description.hpp"

namespace glimu {

class StatisticsUnit : public BusKind {
 public:
  [[nodiscard]] std::string_view top() const override { return "glimu_top"; }
  [[nodiscard]] std::vector<Parameter> parameters(const Config& config) const override;
  [[nodiscard]] std::span<const Port> inputs() const override { return kInputPorts; }
  [[nodiscard]] std::span<const Port> outputs() const override { return kOutputPorts; }
  [[nodiscard]] bool has_stages() const override { return false; }

  [[nodiscard]] std::unique_ptr<model::Target> model(const Description& unit) const override;
  [[nodiscard]] std::unique_ptr<Comparator> lockstep(const Description& unit) const override;
  [[nodiscard]] std::unique_ptr<Comparator> scoreboard(const Description& unit, Cycle watchdog,
                                                       std::uint32_t overtake) const override;

  [[nodiscard]] std::vector<std::string> script_folders() const override { return {"conformance"}; }
  [[nodiscard]] std::vector<cases::Family> families(const Description& unit) const override;
  [[nodiscard]] cases::Pick case_of_seed(std::uint32_t seed, const Config& config) const override;
  [[nodiscard]] std::vector<std::string> not_checked(cases::Level level,
                                                     const Description& unit) const override;

  void plan_coverage(std::map<std::string, bool>& coverage, const Description& unit,
                     unsigned count_bits) const override;
  [[nodiscard]] std::vector<std::unique_ptr<CoverGroup>> cover_groups(
      Crosses& plan, const Goal& goal) const override;
};

}  // namespace glimu
