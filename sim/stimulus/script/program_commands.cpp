// The commands that recordings of GL programs need, and generated cases don't.
#include "script/command.hpp"

namespace glimu::script {
namespace {

void read_from(Invocation& call) {
  gl::PixelPath& path = call.gl.pixels;
  const gl::Size size{call.integer("width"), call.integer("height")};
  const gl::Layout source(gl::find_color_encoding(GL_RGBA, call.word("sourcetype")), size,
                          gl::kTight);
  call.result = path.read(size, gl::find_image_encoding(call.word("format"), call.word("type")),
                          [&](const gl::PixelDestination& packer) {
                            return path.feed(source, 2, call.memory(), packer);
                          });
}

}  // namespace

std::vector<Command> program_commands() {
  return {
      {"glPushAttrib", "uint mask",
       [](Invocation& call) { call.gl.push_attributes(call.word("mask")); }},
      {"glPopAttrib", "", [](Invocation& call) { call.gl.pop_attributes(); }},
      {"glimuReadFrom",
       "int width, int height, enum format, enum type, enum sourcetype, data source",
       Returns::kPixels, read_from},
  };
}

}  // namespace glimu::script
