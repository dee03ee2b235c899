// Writes files atomically, and never over an input.
#pragma once

#include <string_view>
#include <vector>

#include "support/files.hpp"
#include "support/posix.hpp"

namespace glimu {

/// From now on, this process refuses to replace this file, under any of its names.
void protect_input(const Path& path);
[[nodiscard]] bool is_protected(const Path& path);

/// A file that appears only on `commit`.
class PendingFile {
 public:
  /// Throws InputError if the file could not be created, or would replace an input.
  explicit PendingFile(Path path);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// A name under which this process can open it meanwhile.
  [[nodiscard]] Path temporary() const;
  void append(std::string_view bytes);
  void overwrite_start(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  Path path_;
  Path target_;     // where any links lead; empty for a device or a pipe
  Path temporary_;  // empty while the file has no name
  Descriptor descriptor_;
};

/// Writes a whole file, or throws InputError and leaves what was there.
void write_file(const Path& path, std::string_view bytes);

/// Throws InputError now if writing these would fail after a long run, or if two are the same file.
/// Empty paths are skipped.
void check_writable(const std::vector<Path>& paths);

/// Throws InputError if anything that was printed there has been lost.
void flush_standard_output();

/// Creates a folder and its parents, or throws InputError.
void make_folder(const Path& path);

/// A stem for files derived from this input: printable, and short enough to take suffixes.
std::string stem_for(const Path& input);

/// The path with another extension. Its stem is shortened if that makes it too long.
Path with_extension(const Path& path, const std::string& extension);

}  // namespace glimu
