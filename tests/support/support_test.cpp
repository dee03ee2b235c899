#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

using namespace std::string_literals;

TEST(Text, EveryEncodingGivesTheSameText) {
  const std::string clean = "a\xC3\xA9\nb";
  EXPECT_EQ(decode_text("\xEF\xBB\xBF" + clean), clean);
  EXPECT_EQ(decode_text("a\xE9\r\nb"), clean);
  EXPECT_EQ(decode_text("a\xE9\rb"), clean);
  EXPECT_EQ(decode_text("\xFF\xFE"
                        "a\0\xE9\0\r\0\n\0b\0"s),
            clean);
  EXPECT_EQ(decode_text("\xFE\xFF\0a\0\xE9\0\n\0b"s), clean);
  EXPECT_EQ(decode_text("a\0\xE9\0\n\0b\0"s), clean);
  EXPECT_EQ(decode_text("\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0b\0\0\0"s), clean);
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s), "\xF0\x9F\x98\x80");
}

TEST(Text, StaysTextInXmlAndInCommands) {
  EXPECT_EQ(xml_escaped("<a b=\"&\">\x01\xFF"),
            "&lt;a b=&quot;&amp;&quot;&gt;\xEF\xBF\xBD\xC3\xBF");
  const std::string awkward = "it's $(touch x) `y` * \xE9\x01\t";
  EXPECT_EQ(Scratch().run("printf %s " + shell_quoted(awkward)).out, awkward);
}

TEST(Files, AppearWholeOrNotAtAll) {
  const Scratch scratch;
  const Path path = scratch.write("file", "old");
  {
    PendingFile abandoned(path);
    abandoned.append("new");
  }
  EXPECT_EQ(scratch.read("file"), "old");
  EXPECT_EQ(scratch.run("ls").out, "file\n");
  EXPECT_THROW(write_file(scratch / "no/such/folder", ""), InputError);
  EXPECT_THROW(read_file(path, 2), InputError);
}

}  // namespace
}  // namespace glimu::test
