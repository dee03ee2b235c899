// The families of generated cases for a single block.
#pragma once

#include "cases/families.hpp"
#include "description/block.hpp"

namespace glimu::cases {

// For every kind.
void write_block_probe(CaseWriter& writer);
inline constexpr unsigned kBlockProbes = 3;
void write_block_random_case(CaseWriter& writer);
void write_block_traffic_case(CaseWriter& writer);
inline constexpr unsigned kBlockTrafficParts = 4;
void write_block_resets_case(CaseWriter& writer);

// For a histogram, and the last two also for a minmax.
void write_block_repeats_case(CaseWriter& writer);
inline constexpr unsigned kBlockRepeatsParts = 3;
void write_block_bins_case(CaseWriter& writer);
/// Counts up to 2^`top_bit`, or as near as the counters and the frames go.
void write_block_carries_case(CaseWriter& writer, unsigned top_bit);
inline constexpr unsigned kBlockCarriesParts = 5;
/// The highest count that such a case reaches.
std::uint64_t highest_block_count(const Block& block, unsigned top_bit);
void write_block_leftovers_case(CaseWriter& writer);
void write_block_extremes_case(CaseWriter& writer);

void write_block_entries_case(CaseWriter& writer);

// For a matrix and a filter.
void write_block_bits_case(CaseWriter& writer);
void write_block_largest_case(CaseWriter& writer);
void write_block_ties_case(CaseWriter& writer);
void write_block_borders_case(CaseWriter& writer);

}  // namespace glimu::cases
