#include "testing.hpp"

namespace glimu::test {
namespace {

TEST(CDirectives, AreErrorsAtTheirLine) {
  for (const std::string line :
       {"#if 0", "  # if 0 // off", "#if defined(A) && !B", "#if A \\", "#if 0 # off",
        "#if 'A' == 65", "#include \"a//b.gl\"; # both", "#include HEADER", "# define DATA {1, 2}",
        "#ifdef X", "# ifndef X", "#include \"a.gl\"", "# include <a b.gl>", "#define N 4",
        "#define width 4", "#define X", "# define N (4 * 2)", "#define GL_RGB GL_RGBA",
        "#define draw(x) glFlush()"}) {
    EXPECT_THAT(problems_untimed("glFlush()\n" + line + "\nglFlush()\n#endif\n"),
                ::testing::ContainsRegex(":2:[13]: error: scripts have no C preprocessor"))
        << line;
  }
}

TEST(CDirectives, AnEndifIsAlwaysAnError) {
  EXPECT_THAT(problems_untimed("/* off */ #if 0\nglFlush()\n#endif"), HasSubstr(":3:1: error"));
}

TEST(CDirectives, CommentsThatReadLikeThemStayComments) {
  for (const char* line : {"# if it is empty",
                           "#if it is empty",
                           "# if needed",
                           "#if needed",
                           "#if so, fail",
                           "# define RGB",
                           "# define LUT (identity)",
                           "# define RGBA 4x4",
                           "# define N = 4",
                           "# else",
                           "# include all pixels",
                           "# include \"a\" and \"b\"",
                           "# define the table",
                           "#define the table",
                           "# define bins",
                           "# define RGB histogram",
                           "# define a 4-bin table",
                           "# define (again)",
                           "#",
                           "#iffy",
                           "# ifdef is not known",
                           "glFlush() #if 0",
                           "/*\n#if 0\n*/",
                           "// #include \"a.gl\""})
    EXPECT_EQ(problems_untimed(std::string(line) + "\nglFlush()"), "") << line;
}

}  // namespace
}  // namespace glimu::test
