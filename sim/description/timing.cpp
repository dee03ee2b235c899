#include "description/timing.hpp"

#include <algorithm>
#include <set>

#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu {

std::string format_timing(const TimingConstants& timing) {
  std::string text;
  for (const TimingField& field : kTimingFields)
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", field.name, timing.*field.member);
  return text;
}

TimingConstants parse_timing(std::string_view text, TimingConstants timing) {
  std::set<std::string_view> given;
  for (const std::string_view item : split(text, ',')) {
    const std::string_view name = trimmed(item.substr(0, item.find('=')));
    const auto field = std::ranges::find(kTimingFields, name, &TimingField::name);
    if (field == kTimingFields.end() || item.find('=') == std::string_view::npos) {
      throw InputError("expected auto, or constants as in {}, not '{}'", format_timing({}),
                       printable(item));
    }
    if (!given.insert(name).second) throw InputError("{} is given twice", name);
    const std::string_view digits = trimmed(item.substr(item.find('=') + 1));
    const auto value = integer_in<std::uint32_t>(digits);
    if (!value || *value < field->least || *value > TimingConstants::kLargest) {
      throw InputError("{} must be a whole number from {} to {}, not '{}'", name, field->least,
                       TimingConstants::kLargest, printable(digits));
    }
    timing.*field->member = *value;
  }
  return timing;
}

}  // namespace glimu
