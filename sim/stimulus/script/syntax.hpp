// A script, parsed.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "core/parameters.hpp"
#include "gl/layout.hpp"
#include "gl/rules.hpp"
#include "script/source.hpp"

namespace glimu::script {

/// `{1, 2, 3{4, _}}`, flattened, with its repeats not expanded. No repeat is empty.
struct List {
  struct Item {
    enum Kind : std::uint8_t { kNumber, kUntouched, kRepeat, kEndRepeat };

    Kind kind;
    Offset offset;
    double number;  ///< The value, or how often a repeat comes.
  };

  std::vector<Item> items;
  std::uint64_t size = 0;  ///< Elements, once expanded.
};

struct Null {};

/// `file("x.raw")` or `image("x.png")`.
struct FileData {
  bool image;
  std::string path;

  [[nodiscard]] Path find_in(const Path& folder) const;
};

using Bytes = std::span<const std::uint8_t>;

/// A pointer from a running program, which supplies a layout's bytes. Scripts never contain one.
using ProgramMemory = std::function<Bytes(const gl::Layout&)>;

struct Value {
  std::variant<double, Null, std::string, List, FileData, ProgramMemory> content;
  Offset offset = 0;
};

struct Command;

struct Call {
  const Command* command;
  std::vector<Value> arguments;
  std::optional<Value> expected;
  Offset offset = 0;
  Offset end = 0;  ///< Just after the closing parenthesis.
  unsigned line = 0;
  unsigned column = 0;
};

struct Script {
  Source source;
  std::vector<Call> calls;

  // What the script asks for before its first call.
  std::optional<gl::Rules> rules;
  std::optional<std::string> config;
  ParameterValues parameters;
  std::optional<std::uint32_t> seed;
};

inline constexpr std::size_t kMaxScriptBytes = std::size_t{256} << 20;
inline constexpr std::uint64_t kMaxListElements = std::uint64_t{1} << 30;
inline constexpr unsigned kMaxNesting = 64;

/// These throw InputError, with the location.
Script parse(Path path, std::string_view bytes);
Script read_script(const Path& path);

}  // namespace glimu::script
