#include "checker/cross.hpp"

#include <fmt/core.h>

namespace glimu {

Labels numbered(std::string_view pattern, int first, int last) {
  Labels labels;
  for (int number = first; number <= last; ++number)
    labels.push_back(fmt::format(fmt::runtime(pattern), number));
  return labels;
}

Cross::Cross(std::string name, Labels rows, Labels columns)
    : name_(std::move(name)),
      rows_(std::move(rows)),
      columns_(std::move(columns)),
      bins_(rows_.size() * columns_.size()) {}

void Cross::add_to(Coverage& coverage, bool planned) const {
  for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
    if (bins_[bin] == kExcluded || (bins_[bin] == kMissed && !planned)) continue;
    coverage[fmt::format("functional/{}/{}{}{}", name_, rows_[bin / columns_.size()],
                         columns_.size() > 1 ? ", " : "", columns_[bin % columns_.size()])] |=
        bins_[bin] == kHit;
  }
}

}  // namespace glimu
