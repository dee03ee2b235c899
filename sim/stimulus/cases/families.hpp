// The families of generated cases. Each script depends only on the case's number and the unit.
#pragma once

#include "cases/case_writer.hpp"
#include "cases/catalogue.hpp"

namespace glimu::cases {

struct Family {
  enum Style {
    kDirected,
    kRandom,         ///< It has fewer cases if accesses are slow.
    kSingle,         ///< More cases would add nothing.
    kLong,           ///< It takes too long to run for each of many sets of parameters.
    kFillsCounters,  ///< It runs only at levels that count high enough to saturate a counter.
  };

  std::string_view name;
  void (*write)(CaseWriter&);
  std::uint32_t quick;     ///< The number of cases at level `quick`.
  std::uint32_t standard;  ///< `deep` has four times as many.
  Style style = kDirected;
  std::vector<std::uint32_t> also_quick{};  ///< Further case numbers for `quick`.
};

struct Pick {
  std::string_view family;
  std::uint32_t number;
};

// Constrained-random.
void write_gl_case(CaseWriter& writer);
void write_bus_case(CaseWriter& writer);

// Directed tests. In a test with several parts, the case's number selects the part, and everything
// else is random.
void write_rules_case(CaseWriter& writer);
void write_streams_case(CaseWriter& writer);
inline constexpr unsigned kStreamsParts = 8;
void write_bytes_case(CaseWriter& writer);
void write_waits_case(CaseWriter& writer);
inline constexpr unsigned kWaitsParts = 7;
void write_overlap_case(CaseWriter& writer);
inline constexpr unsigned kOverlapParts = 52;
void write_resets_case(CaseWriter& writer);
void write_decode_case(CaseWriter& writer);
inline constexpr unsigned kDecodeParts = 3;
void write_bits_case(CaseWriter& writer);
void write_bins_case(CaseWriter& writer);
void write_repeats_case(CaseWriter& writer);

/// Counts up to 2^`top_bit`, or as near as the counters go.
void write_carries_case(CaseWriter& writer, unsigned top_bit);
inline constexpr unsigned kCarriesParts = 6;
/// These two saturate counters, however long that takes: each lane's own, or their sum.
void write_saturation_case(CaseWriter& writer);
void write_lane_sum_case(CaseWriter& writer);

// For a pipeline: two constrained-random families, and then directed tests.
void write_gl_stages_case(CaseWriter& writer);
void write_stages_case(CaseWriter& writer);
/// A part for each size of filter.
void write_filters_case(CaseWriter& writer);
/// A part for each table and width.
void write_tables_case(CaseWriter& writer);
void write_arithmetic_case(CaseWriter& writer);
inline constexpr unsigned kArithmeticParts = 5;
void write_lines_case(CaseWriter& writer);
inline constexpr unsigned kLinesParts = 6;
void write_broken_frames_case(CaseWriter& writer);
void write_mid_frame_case(CaseWriter& writer);
inline constexpr unsigned kMidFrameParts = 17;
void write_stage_decode_case(CaseWriter& writer);
inline constexpr unsigned kStageDecodeParts = 5;

}  // namespace glimu::cases
