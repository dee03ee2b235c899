#include "cli/measure.hpp"

#include "script/interpreter.hpp"
#include "script/printer.hpp"
#include "support/errors.hpp"

namespace glimu::cli {
namespace {

template <typename Range>
script::Bytes bytes_of(const Range& numbers) {
  return {reinterpret_cast<const std::uint8_t*>(numbers.data()),
          numbers.size() * sizeof numbers[0]};
}

class Surveyor {
 public:
  Surveyor(Unit& unit, const gl::Rules& rules, const Survey& survey)
      : unit_(unit), survey_(survey), interpreter_(unit, rules, gl::kDefaultFrameBuffer, {}) {}

  Measurement run() try {
    define_tables();
    gl("glPixelStorei", {GL_UNPACK_ALIGNMENT, 1});
    set_effects();
    send();
    read_channels();
    return std::move(result_);
  } catch (const script::Mistake& mistake) {
    throw InputError("{}: {}", survey_.file, mistake.what());
  }

 private:
  script::Outcome gl(std::string_view name, const std::vector<std::int64_t>& numbers,
                     script::Bytes data = {}, std::optional<double> real = {}) {
    std::vector<double> arguments(numbers.begin(), numbers.end());
    if (real) arguments.push_back(*real);
    const script::Call call =
        script::make_call(name, arguments, [&](std::size_t, const gl::Layout&) { return data; });
    script::Outcome outcome =
        interpreter_.execute(call, {.file = survey_.file, .text = script::format_call(call)});
    result_.warnings.insert(result_.warnings.end(), outcome.warnings.begin(),
                            outcome.warnings.end());
    return outcome;
  }

  gl::Packed get(std::string_view name, const std::vector<std::int64_t>& numbers) {
    return std::get<gl::Packed>(gl(name, numbers).result);
  }

  Limits limits() { return std::get<Limits>(unit_.execute(request::Identify{})); }

  void define_tables() {
    const std::int32_t width = survey_.width;
    const gl::Enum error =
        gl("glHistogram", {GL_HISTOGRAM, width, survey_.format.name, GL_FALSE}).error;
    if (error == GL_TABLE_TOO_LARGE) {
      throw InputError("glimu: --width {} is more than this configuration's largest, {}", width,
                       limits().max_width);
    }
    if (error != GL_NO_ERROR) throw InputError("glimu: --width {} is not a power of two", width);
    gl("glMinmax", {GL_MINMAX, survey_.format.name, GL_FALSE});
    gl("glEnable", {GL_HISTOGRAM});
    gl("glEnable", {GL_MINMAX});
  }

  void set_filter(const Kernel& filter) {
    const auto [width, height, depth] = filter.size;
    if (gl("glConvolutionFilter2D",
           {GL_CONVOLUTION_2D, GL_LUMINANCE, width, height, GL_RED, GL_FLOAT},
           bytes_of(filter.taps))
            .error != GL_NO_ERROR) {
      throw InputError(
          "glimu: a --filter of {0} x {1} is larger than this configuration's largest, {2} x {2}",
          width, height, limits().stages.value().max_filter);
    }
    gl("glConvolutionParameteri",
       {GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER});
    gl("glEnable", {GL_CONVOLUTION_2D});
    for (const gl::Enum name : {GL_POST_CONVOLUTION_RED_BIAS, GL_POST_CONVOLUTION_GREEN_BIAS,
                                GL_POST_CONVOLUTION_BLUE_BIAS}) {
      gl("glPixelTransferf", {name}, {}, filter.bias);
    }
  }

  void set_effects() {
    const auto& [filter, matrix, table_of] = survey_.effects;
    if (filter) set_filter(*filter);
    if (matrix) {
      gl("glMatrixMode", {GL_COLOR});
      gl("glLoadMatrixd", {}, bytes_of(*matrix));
    }
    if (!table_of) return;
    // Each 8-bit value must fall exactly on an entry. Deeper samples need the largest table.
    const unsigned most = limits().stages.value_or(StageConfig{}).max_table;
    const bool deep = survey_.image.layout.type().name != GL_UNSIGNED_BYTE;
    const std::vector<float> table = table_of(deep ? most : std::min(most, 256U));
    const std::int64_t width = std::ssize(table) / 3;
    if (gl("glColorTable", {GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_RGB, width, GL_RGB, GL_FLOAT},
           bytes_of(table))
            .error != GL_NO_ERROR) {
      throw InputError(
          "glimu: a --table of {} entries is larger than this configuration's largest, {}", width,
          most);
    }
    gl("glEnable", {GL_POST_COLOR_MATRIX_COLOR_TABLE});
  }

  // A texture keeps the image at its own size and depth, which the frame buffer does not.
  void send() {
    const gl::Layout& layout = survey_.image.layout;
    const auto [width, height, depth] = layout.size();
    const gl::Enum format = layout.format().name;
    const gl::Enum type = layout.type().name;
    const script::Bytes pixels = survey_.image.bytes.span();
    if (!survey_.output_format) {
      gl("glDrawPixels", {width, height, format, type}, pixels);
      return;
    }
    const bool deep = type != GL_UNSIGNED_BYTE;
    gl("glTexImage2D",
       {GL_TEXTURE_2D, 0, deep ? GL_RGBA16 : GL_RGBA8, width, height, 0, format, type}, pixels);
    result_.output = get("glGetTexImage", {GL_TEXTURE_2D, 0, *survey_.output_format,
                                           deep ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE});
  }

  void read_channels() {
    const gl::Enum base = survey_.format.base;
    const gl::Packed counts =
        get("glGetHistogram", {GL_HISTOGRAM, GL_FALSE, base, GL_UNSIGNED_INT});
    const gl::Packed range = get("glGetMinmax", {GL_MINMAX, GL_FALSE, base, GL_FLOAT});
    const gl::Format& fields = range.layout().format();
    for (unsigned field = 0; field < fields.fields; ++field) {
      Channel& channel = result_.channels.emplace_back(Channel{script::field_name(fields, field),
                                                               {},
                                                               range.value(field),
                                                               range.value(fields.fields + field)});
      for (std::size_t i = field; i < counts.elements(); i += fields.fields)
        channel.counts.push_back(static_cast<std::uint32_t>(counts.value(i)));
    }
  }

  Unit& unit_;
  const Survey& survey_;
  script::Interpreter interpreter_;
  Measurement result_;
};

}  // namespace

Measurement measure(Unit& unit, const gl::Rules& rules, const Survey& survey) {
  return Surveyor(unit, rules, survey).run();
}

}  // namespace glimu::cli
