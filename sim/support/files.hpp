// Reading files with a size limit, and temporary folders.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace glimu {

using Path = std::filesystem::path;

/// A file's bytes. Throws InputError if it can't be read, or holds more than `limit` bytes.
std::string read_file(const Path& path, std::size_t limit);

/// The first `count` bytes of a file, or all of a shorter one.
std::string read_start(const Path& path, std::size_t count);

/// A new folder that only its owner can enter, and that lasts as long as this object.
struct TemporaryFolder {
  /// Its name is `start` and six characters more. Throws InputError.
  explicit TemporaryFolder(const Path& start);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  Path path;
};

}  // namespace glimu
