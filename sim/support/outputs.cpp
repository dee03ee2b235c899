#include "support/outputs.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <climits>
#include <cstring>
#include <map>
#include <optional>

#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"

namespace glimu {
namespace {

namespace fs = std::filesystem;
using Identity = std::pair<dev_t, ino_t>;

// It is global so that no code that writes a file can skip the check.
std::map<Identity, Path> protected_inputs;

std::optional<Identity> identity_of(const Path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return Identity(status.st_dev, status.st_ino);
}

// Follows a symbolic link even if its target does not exist yet.
Path target_of(const Path& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  Path target = fs::absolute(path);
  for (int link = 0; link < kMostLinks && fs::is_symlink(target, error); ++link)
    target = target.parent_path() / fs::read_symlink(target, error);
  const Path folder = fs::canonical(target.parent_path(), error);
  return error ? target : folder / target.filename();
}

Path temporary_beside(const Path& target) {
  static unsigned count = 0;
  return target.parent_path() / fmt::format(".glimu-{}-{}.part", getpid(), count++);
}

// It ends in a hash of the whole, so that names which start alike stay apart.
std::string shortened(std::string name, std::size_t longest) {
  if (name.size() <= longest) return name;
  const std::string mark = fmt::format("-{:08x}", std::hash<std::string>()(name) & UINT32_MAX);
  std::size_t end = longest - mark.size();
  while (end > 0 && !starts_character(name[end])) --end;
  return name.substr(0, end) + mark;
}

}  // namespace

void protect_input(const Path& path) {
  if (const auto identity = identity_of(path)) protected_inputs[*identity] = fs::absolute(path);
}

bool is_protected(const Path& path) {
  const auto identity = identity_of(path);
  const auto input = identity ? protected_inputs.find(*identity) : protected_inputs.end();
  // A new file may have reused the inode number of a deleted input.
  return input != protected_inputs.end() && identity_of(input->second) == identity;
}

PendingFile::PendingFile(Path path) : path_(std::move(path)) {
  std::error_code error;
  const fs::file_status status = fs::status(path_, error);
  if (status.type() == fs::file_type::none) {
    errno = error.value();
    fail();
  }
  if (is_directory(status)) throw InputError("{}: is a folder", path_.string());
  if (is_protected(path_))
    throw InputError("{}: the output would replace the input", path_.string());
  if (is_other(status)) {
    // A device or a pipe must be written to, not replaced.
    descriptor_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    // An unnamed file leaves nothing behind however we exit. Not every file system supports one.
    target_ = target_of(path_);
    descriptor_ =
        Descriptor(open(target_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666));
    if (descriptor_.get() < 0) {
      temporary_ = temporary_beside(target_);
      descriptor_ =
          Descriptor(open(temporary_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    }
  }
  if (descriptor_.get() < 0) fail();
}

PendingFile::~PendingFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

Path PendingFile::temporary() const { return fmt::format("/proc/self/fd/{}", descriptor_.get()); }

void PendingFile::fail() const {
  throw InputError("{}: cannot write: {}", path_.string(), std::strerror(errno));
}

void PendingFile::append(std::string_view bytes) {
  if (!write_all(descriptor_.get(), bytes)) fail();
}

void PendingFile::overwrite_start(std::string_view bytes) {
  if (lseek(descriptor_.get(), 0, SEEK_SET) != 0) fail();
  append(bytes);
}

void PendingFile::commit() {
  if (!target_.empty() && temporary_.empty()) {
    temporary_ = temporary_beside(target_);
    unlink(temporary_.c_str());
    if (linkat(AT_FDCWD, temporary().c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
      fail();
  }
  if (close(descriptor_.release()) != 0) fail();
  if (!target_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
}

void write_file(const Path& path, std::string_view bytes) {
  PendingFile file(path);
  file.append(bytes);
  file.commit();
}

void check_writable(const std::vector<Path>& paths) {
  std::map<Path, Path> by_target;
  for (const Path& path : paths) {
    // Opening and closing a pipe would give its reader an end of file.
    if (std::error_code none; path.empty() || fs::is_other(path, none)) continue;
    const PendingFile trial(path);
    if (const auto [other, is_new] = by_target.emplace(target_of(path), path); !is_new)
      throw InputError("{} and {}: two outputs name the same file", other->second.string(),
                       path.string());
  }
}

void flush_standard_output() {
  const bool flushed = std::fflush(stdout) == 0;
  if (flushed && std::ferror(stdout) == 0) return;
  std::clearerr(stdout);  // so that it is reported once
  throw InputError("glimu: cannot write to standard output{}{}", flushed ? "" : ": ",
                   flushed ? "" : std::strerror(errno));
}

void make_folder(const Path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw InputError("{}: cannot create the folder: {}", path.string(), error.message());
}

std::string stem_for(const Path& input) {
  constexpr std::size_t kLongest = 200;
  return shortened(printable(input.stem().string()), kLongest);
}

Path with_extension(const Path& path, const std::string& extension) {
  const std::size_t room = NAME_MAX - std::min<std::size_t>(extension.size(), NAME_MAX / 2);
  return path.parent_path() / (shortened(path.stem(), room) + extension);
}

}  // namespace glimu
