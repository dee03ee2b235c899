// A constrained-random case at GL level: every command, with legal and illegal arguments.
#include <fmt/core.h>

#include "cases/families.hpp"
#include "gl/pixel_transfer.hpp"
#include "gl/registry.hpp"

namespace glimu::cases {
namespace {

using gl::enum_name;

constexpr auto kRefusedCalls = std::to_array<std::string_view>({
    "glHistogram(GL_MINMAX, 4, GL_RGB, GL_TRUE)",
    "glHistogram(GL_HISTOGRAM, 6, GL_RGB, GL_TRUE)",
    "glHistogram(GL_HISTOGRAM, -4, GL_RGB, GL_TRUE)",
    "glHistogram(GL_HISTOGRAM, 1048576, GL_RGB, GL_TRUE)",
    "glHistogram(GL_HISTOGRAM, 2, GL_INTENSITY, GL_TRUE)",
    "glMinmax(GL_MINMAX, 4, GL_TRUE)",
    "glResetHistogram(GL_PROXY_HISTOGRAM)",
    "glResetMinmax(GL_HISTOGRAM)",
    "glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_BGR, GL_UNSIGNED_SHORT_5_6_5)",
    "glGetMinmax(GL_MINMAX, GL_TRUE, GL_COLOR_INDEX, GL_FLOAT)",
    "glGetnMinmax(GL_MINMAX, GL_TRUE, GL_RGBA, GL_FLOAT, 4)",
    "glGetnHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGBA, GL_INT, -1)",
    "glDrawPixels(-1, 1, GL_RGB, GL_BYTE, {})",
    "glDrawPixels(1, 1, GL_RGB, GL_BITMAP, {0})",
    "glPixelStorei(GL_UNPACK_ALIGNMENT, 3)",
    "glEnable(GL_PROXY_HISTOGRAM)",
    "glBegin(GL_POINTS)\nglResetHistogram(GL_HISTOGRAM)\nglDisable(GL_MINMAX)\nglEnd()",
});

// These calls have no random arguments.
constexpr auto kPlainCalls = std::to_array<std::string_view>({
    "glResetHistogram(GL_HISTOGRAM)\nglResetMinmax(GL_MINMAX)",
    "glResetHistogram(GL_HISTOGRAM)",
    "glIsEnabled(GL_HISTOGRAM)\nglGetString(GL_EXTENSIONS)\nglFlush()\nglFinish()",
    "glHistogram(GL_PROXY_HISTOGRAM, 64, GL_RGB, "
    "GL_FALSE)\nglGetHistogramParameteriv(GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH)",
    "glGetHistogramParameterfv(GL_HISTOGRAM, GL_HISTOGRAM_RED_SIZE)",
    "glGetMinmaxParameteriv(GL_MINMAX, GL_MINMAX_SINK)\nglGetMinmaxParameterfv(GL_MINMAX, "
    "GL_MINMAX_FORMAT)",
    "glClearColor(0.25, 0.5, 0.75, 1)\nglClear(GL_COLOR_BUFFER_BIT)",
    "glRasterPos2i(2, 0)\nglCopyPixels(0, 0, 2, 2, GL_COLOR)\nglRasterPos2f(-1, -1)",
    "glWindowPos2f(1.5, 2)\nglBitmap(0, 0, 0, 0, 1, 1, NULL)",
    "glPixelStoref(GL_PACK_ALIGNMENT, 2)\nglGetFloatv(GL_RED_BIAS)\nglGetIntegerv(GL_MAP_COLOR)",
});

class GlCase {
 public:
  explicit GlCase(CaseWriter& writer) : out_(writer), random_(writer.random) {}

  void write() {
    define_histogram();
    out_.text += "glEnable(GL_HISTOGRAM)\nglEnable(GL_MINMAX)\n";
    for (int left = random_.between(30, 70); left > 0; --left) {
      (this->*random_.pick({&GlCase::draw, &GlCase::draw, &GlCase::draw, &GlCase::draw,
                            &GlCase::read_back, &GlCase::read_back, &GlCase::read_back,
                            &GlCase::define_histogram, &GlCase::define_minmax, &GlCase::toggle,
                            &GlCase::store, &GlCase::transfer, &GlCase::use_frame_buffer,
                            &GlCase::use_texture, &GlCase::refused, &GlCase::plain,
                            &GlCase::pace}))();
    }
  }

 private:
  Argument flag(std::uint32_t rarity) {
    return std::string(random_.one_in(rarity) ? "GL_TRUE" : "GL_FALSE");
  }
  Argument table_format() { return enum_name(random_.pick(gl::table_formats()).name); }

  // A format and type that GL accepts, for a source of pixels or else for a read-back.
  gl::Encoding encoding(bool source) {
    while (true) {
      const gl::Format format = random_.pick(gl::formats());
      const gl::Enum type = random_.pick(gl::types()).name;
      if (!format.is_color() && (!source || format.kind != gl::Format::kIndex)) continue;
      try {
        return source ? gl::find_image_encoding(format.name, type)
                      : gl::find_encoding(format.name, type);
      } catch (const gl::Error&) {
        continue;
      }
    }
  }

  // The last three arguments of a call that reads client memory.
  Argument pixels(gl::Size size, bool volume = false) {
    const gl::Layout layout(encoding(true), size, unpack_, volume);
    return fmt::format("{}, {}, {}", enum_name(layout.format().name), enum_name(layout.type().name),
                       out_.data(layout));
  }

  void define_histogram() {
    const std::uint32_t width = 1U << out_.choose_width();
    out_.call("glHistogram",
              {"GL_HISTOGRAM", random_.one_in(30) ? 0 : width, table_format(), flag(6)});
  }

  void define_minmax() { out_.call("glMinmax", {"GL_MINMAX", table_format(), flag(5)}); }

  void toggle() {
    const char* command = random_.one_in(3) ? "glDisable" : "glEnable";
    out_.call(command, {std::string(random_.pick({"GL_HISTOGRAM", "GL_MINMAX"}))});
  }

  void draw() {
    const std::int32_t height = random_.between(1, 4);
    const gl::Size size{(out_.pixel_count() + height - 1) / height, height};
    out_.call("glDrawPixels", {size.width, size.height, pixels(size)});
  }

  void read_back() {
    const bool histogram = random_.one_in(2);
    const bool sized = random_.one_in(5);
    const gl::Encoding how = encoding(false);
    out_.call(
        fmt::format("glGet{}{}", sized ? "n" : "", histogram ? "Histogram" : "Minmax"),
        {enum_name(histogram ? GL_HISTOGRAM : GL_MINMAX), flag(3), enum_name(how.format->name),
         enum_name(how.type->name) + (sized ? ", 4000000" : "")});
  }

  void store() {
    const gl::StorageMode mode = random_.pick(gl::kStorageModes);
    std::int32_t value = random_.one_in(2) ? 0 : random_.between(1, 5);
    if (mode.member == &gl::StorageModes::alignment) value = 1 << random_.below(4);
    const bool pack = random_.one_in(2);
    if (!pack) unpack_.*mode.member = value;
    out_.call("glPixelStorei", {enum_name(pack ? mode.pack : mode.unpack), value});
  }

  void transfer() {
    const auto map = [&](std::string_view command, gl::Enum type) {
      const std::int32_t size = 1 << random_.below(5);
      out_.call(command, {enum_name(GL_PIXEL_MAP_I_TO_R + random_.below(8)), size,
                          out_.data({gl::find_encoding(GL_RED, type), {size}, gl::kTight})});
    };
    switch (random_.below(7)) {
      case 0:
        return out_.call("glPixelTransferf",
                         {enum_name(random_.pick(gl::kScaleNames)),
                          std::string(random_.pick({"1", "0.5", "2.5", "-1"}))});
      case 1:
        return out_.call("glPixelTransferf", {enum_name(random_.pick(gl::kBiasNames)),
                                              std::string(random_.pick({"0", "0.125", "-0.3"}))});
      case 2: return out_.call("glPixelTransferi", {"GL_MAP_COLOR", flag(4)});
      case 3:
        return out_.call("glPixelTransferi",
                         {enum_name(GL_INDEX_SHIFT + random_.below(2)), random_.between(-3, 3)});
      case 4: return map("glPixelMapfv", GL_FLOAT);
      case 5: return map("glPixelMapuiv", GL_UNSIGNED_INT);
      default: return map("glPixelMapusv", GL_UNSIGNED_SHORT);
    }
  }

  void use_frame_buffer() {
    const auto near = [&] { return random_.between(-3, 20); };
    const auto side = [&] { return random_.between(0, 24); };
    out_.call("glWindowPos2i", {near(), near()});
    out_.call("glCopyPixels", {near(), near(), side(), side(), "GL_COLOR"});
    const gl::Encoding how = encoding(false);
    out_.call("glReadPixels", {near(), near(), side(), side(), enum_name(how.format->name),
                               enum_name(how.type->name)});
  }

  void use_texture() {
    const int dimensions = random_.between(1, 3);
    const bool volume = dimensions == 3;
    const gl::Size size{random_.between(1, 9), dimensions > 1 ? random_.between(1, 5) : 1,
                        volume ? random_.between(1, 3) : 1};
    const auto command = [&](const char* name) { return fmt::format("gl{}{}D", name, dimensions); };
    const std::string level = fmt::format("GL_TEXTURE_{}D, 0", dimensions);
    const std::string flat =
        std::to_string(size.width) + (dimensions > 1 ? fmt::format(", {}", size.height) : "");
    const std::string whole = flat + (volume ? fmt::format(", {}", size.depth) : "");
    const std::string corner = std::string("0, 0, 0").substr(0, 3 * dimensions - 2);

    out_.call(command("TexImage"), {level, table_format(), whole, "0", pixels(size, volume)});
    out_.call(command("TexSubImage"), {level, corner, whole, pixels(size, volume)});
    out_.call(command("CopyTexSubImage"), {level, corner, "1, 1", flat});
    out_.call("glGetTexImage", {level, "GL_RGBA", "GL_UNSIGNED_BYTE"});
    if (!volume) out_.call(command("CopyTexImage"), {level, table_format(), "0, 0", flat, "0"});
  }

  void refused() { out_.text += fmt::format("{}\nglGetError()\n", random_.pick(kRefusedCalls)); }
  void plain() { out_.text += fmt::format("{}\n", random_.pick(kPlainCalls)); }
  void pace() { out_.pace(); }

  CaseWriter& out_;
  Random& random_;
  gl::StorageModes unpack_;
};

}  // namespace

void write_gl_case(CaseWriter& writer) { GlCase(writer).write(); }

}  // namespace glimu::cases
