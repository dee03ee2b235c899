// glimu_pipeline: the stages of docs/pipeline.md, in front of a glimu_top with one lane.
#pragma once

#include "kinds/statistics_unit.hpp"

namespace glimu {

class PipelineUnit final : public StatisticsUnit {
 public:
  [[nodiscard]] std::string_view top() const override { return "glimu_pipeline"; }
  [[nodiscard]] std::span<const Port> inputs() const override { return kPipelineInputPorts; }
  [[nodiscard]] std::span<const Port> outputs() const override { return kPipelineOutputPorts; }
  [[nodiscard]] bool has_stages() const override { return true; }

  [[nodiscard]] std::vector<std::string> script_folders() const override {
    return {"conformance", "imaging"};
  }
  [[nodiscard]] std::vector<cases::Family> families(const Description& unit) const override;
  [[nodiscard]] cases::Pick case_of_seed(std::uint32_t seed, const Config& config) const override;
  [[nodiscard]] std::vector<std::string> not_checked(cases::Level level,
                                                     const Description& unit) const override;

  [[nodiscard]] std::vector<std::unique_ptr<CoverGroup>> cover_groups(
      Crosses& plan, const Goal& goal) const override;
};

}  // namespace glimu
