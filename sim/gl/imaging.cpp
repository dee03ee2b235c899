#include "gl/imaging.hpp"

#include <bit>

#include "gl/registry.hpp"

namespace glimu::gl {
namespace {

Enum target_of(Statistic statistic) {
  return statistic == Statistic::kHistogram ? GL_HISTOGRAM : GL_MINMAX;
}

Statistic statistic_of(Enum capability) {
  if (capability == GL_HISTOGRAM) return Statistic::kHistogram;
  if (capability == GL_MINMAX) return Statistic::kMinmax;
  require(is_capability(capability), GL_INVALID_ENUM);
  throw Unsupported(enum_name(capability) + " is a capability that glimu does not model");
}

}  // namespace

Imaging::Imaging(Unit& unit, const Limits& limits, const Rules& rules, const StorageModes& pack)
    : unit_(unit), rules_(rules), pack_(pack), limits_(limits) {}

void Imaging::histogram(Enum target, std::int32_t width, Enum internal_format, bool sink) {
  require(target == GL_HISTOGRAM || target == GL_PROXY_HISTOGRAM, GL_INVALID_ENUM);
  const auto bins = static_cast<std::uint32_t>(width);
  require(width > 0 ? std::has_single_bit(bins) : width == 0 && rules_.empty_table,
          GL_INVALID_VALUE);
  const Definition table{bins, &find_table_format(internal_format), sink};
  const bool fits = bins <= limits_.max_width;
  if (target == GL_PROXY_HISTOGRAM) {
    proxy_ = fits ? table : Definition{0, nullptr};
    return;
  }
  require(fits, GL_TABLE_TOO_LARGE);
  histogram_ = table;
  unit_.execute(request::DefineHistogram{bins, table.format->components(), sink, rules_.index});
}

void Imaging::minmax(Enum target, Enum internal_format, bool sink) {
  require(target == GL_MINMAX, GL_INVALID_ENUM);
  minmax_ = {minmax_.width, &find_table_format(internal_format), sink};
  unit_.execute(request::DefineMinmax{minmax_.format->components(), sink});
}

void Imaging::reset(Statistic statistic, Enum target) {
  require(target == target_of(statistic), GL_INVALID_ENUM);
  unit_.execute(request::Clear{statistic, kAllComponents});
}

Packed Imaging::read(Statistic statistic, const ReadBack& arguments) {
  require(arguments.target == target_of(statistic), GL_INVALID_ENUM);
  require(find_format(arguments.format).is_color(), GL_INVALID_ENUM);
  require(arguments.type != GL_BITMAP || rules_.bitmap_read_back, GL_INVALID_ENUM);
  const Definition& definition = statistic == Statistic::kHistogram ? histogram_ : minmax_;
  const Layout layout(find_encoding(arguments.format, arguments.type),
                      {static_cast<std::int32_t>(definition.width)}, pack_);
  if (arguments.buffer_size) {
    require(*arguments.buffer_size >= 0, GL_INVALID_VALUE);
    require(layout.bytes() <= static_cast<std::uint64_t>(*arguments.buffer_size),
            GL_INVALID_OPERATION);
  }

  Packed packed(layout);
  const Components named = layout.format().components();
  const Components kept = definition.format->components();
  Table table =
      std::get<Table>(unit_.execute(request::Read{statistic, definition.width, named & kept}));
  for (std::uint32_t x = 0; x < table.size(); ++x) {
    if (rules_.missing_alpha_is_one && !contains(kept, kAlpha)) {
      table[x][kAlpha] = statistic == Statistic::kHistogram ? 1 : kFixedOne;
    }
    if (statistic == Statistic::kHistogram) {
      packed.store_counts(x, table[x]);
    } else {
      const auto extremes = std::bit_cast<Pixel>(table[x]);
      packed.store_colors(x, 0, {&extremes, 1});
    }
  }
  if (arguments.reset) {
    unit_.execute(request::Clear{statistic, rules_.reset_clears_all ? kAllComponents : named});
  }
  return packed;
}

std::uint32_t Imaging::histogram_parameter(Enum target, Enum name) const {
  require(target == GL_HISTOGRAM || target == GL_PROXY_HISTOGRAM, GL_INVALID_ENUM);
  const Definition& table = target == GL_HISTOGRAM ? histogram_ : proxy_;
  const auto size_of = [&](Component component, bool as_luminance = false) {
    const bool kept = table.width != 0 && contains(table.format->components(), component) &&
                      (component != kRed || as_luminance == table.format->has_luminance());
    return kept ? limits_.counter_bits : 0;
  };
  switch (name) {
    case GL_HISTOGRAM_WIDTH: return table.width;
    case GL_HISTOGRAM_FORMAT: return table.format != nullptr ? table.format->name : 0;
    case GL_HISTOGRAM_RED_SIZE: return size_of(kRed);
    case GL_HISTOGRAM_GREEN_SIZE: return size_of(kGreen);
    case GL_HISTOGRAM_BLUE_SIZE: return size_of(kBlue);
    case GL_HISTOGRAM_ALPHA_SIZE: return size_of(kAlpha);
    case GL_HISTOGRAM_LUMINANCE_SIZE: return size_of(kRed, true);
    default:
      require(name == GL_HISTOGRAM_SINK && target == GL_HISTOGRAM, GL_INVALID_ENUM);
      return table.sink;
  }
}

std::uint32_t Imaging::minmax_parameter(Enum target, Enum name) const {
  require(target == GL_MINMAX && (name == GL_MINMAX_FORMAT || name == GL_MINMAX_SINK),
          GL_INVALID_ENUM);
  return name == GL_MINMAX_FORMAT ? minmax_.format->name : minmax_.sink;
}

void Imaging::enable(Enum capability, bool enabled) {
  const Statistic statistic = statistic_of(capability);
  enabled_[static_cast<std::size_t>(statistic)] = enabled;
  unit_.execute(request::Enable{statistic, enabled});
}

bool Imaging::is_enabled(Enum capability) const {
  return enabled_[static_cast<std::size_t>(statistic_of(capability))];
}

}  // namespace glimu::gl
