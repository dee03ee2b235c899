#include "support/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace glimu {

namespace fs = std::filesystem;

std::string read_start(const Path& path, std::size_t count) {
  const auto unreadable = [&] {
    return InputError("{}: cannot read: {}", path.string(), std::strerror(errno));
  };
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) throw unreadable();
  try {
    std::string bytes;
    std::error_code no_size;  // pipes have none
    const std::size_t size = fs::file_size(path, no_size);
    if (!no_size) bytes.reserve(std::min(size, count));
    std::array<char, 1 << 16> block;
    while (const std::size_t got = std::fread(
               block.data(), 1, std::min(block.size(), count - bytes.size()), file.get())) {
      bytes.append(block.data(), got);
    }
    if (std::ferror(file.get()) != 0) throw unreadable();
    return bytes;
  } catch (const std::bad_alloc&) {
    throw InputError("{}: not enough memory to read it", path.string());
  }
}

std::string read_file(const Path& path, std::size_t limit) {
  std::error_code no_size;
  if (fs::file_size(path, no_size) <= limit || no_size) {
    std::string bytes = read_start(path, limit + 1);
    if (bytes.size() <= limit) return bytes;
  }
  throw InputError("{}: larger than the limit of {}", path.string(), byte_size(limit));
}

TemporaryFolder::TemporaryFolder(const Path& start) {
  std::string name = start.string() + "XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError("{}: cannot create a folder there: {}", start.parent_path().string(),
                     std::strerror(errno));
  }
  path = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

}  // namespace glimu
