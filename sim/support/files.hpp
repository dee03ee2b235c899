// Reading files with a limit, and finding the folders that glimu uses.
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

/// The running program as it was called, ready to start a command for the user.
std::string program_name();

/// The folder with the RTL libraries and the preload library, in a build tree or an installation.
Path library_folder();

/// Likewise the folder with glimu's own RTL and the conformance scripts.
Path data_folder();

}  // namespace glimu
