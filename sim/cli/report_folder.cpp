#include "cli/report_folder.hpp"

#include <fcntl.h>
#include <strings.h>

#include "results/results.hpp"
#include "results/shards.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"

namespace glimu::cli {
namespace {

namespace fs = std::filesystem;

// If --junit names any other file, it may be an input that has not been read yet, such as a source.
bool may_be_report(const Path& file) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return true;
  if (fs::canonical(file).extension() == ".xml" && fs::hard_link_count(file) == 1) return true;
  const std::string start = read_start(file, 5);
  return start == "<?xml" ||
         (start.empty() && strcasecmp(fs::canonical(file).extension().c_str(), ".gl") != 0);
}

void remove_file(const Path& file) {
  std::error_code ignored;
  if (fs::is_regular_file(file, ignored) && !is_protected(file))
    fs::remove(fs::canonical(file), ignored);
}

}  // namespace

void remove_junit(const Path& junit) {
  if (may_be_report(junit)) remove_file(junit);
}

FolderClaim::FolderClaim(const Path& out, const RegressOptions& request) {
  for (const Path& input : request.inputs) protect_input(input);
  protect_input(request.waivers);
  remove_junit(request.junit);
  make_folder(out);
  // A shard locks one byte, and a whole run all of them. A file system without locks is no error.
  const bool whole = request.shards == 1;
  struct flock part {
    .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = request.shard, .l_len = whole ? 0 : 1
  };
  lock_ = Descriptor(open((out / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (fcntl(lock_.get(), F_SETLK, &part) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw InputError("{}: another run{} is using this folder; wait for it, or give another --out",
                     out.string(), whole ? "" : ", or this shard,");
  }
  remove_reports(out, {});
  for (const Path& results :
       whole ? regress::shard_files(out) : std::vector{regress::shard_path(out, request.shard)}) {
    remove_file(results);
    remove_file(regress::log_path(results));
  }
}

void remove_reports(const Path& out, const Path& junit) {
  for (const char* name : {kJsonName, kJunitName, kPageName}) remove_file(out / name);
  remove_junit(junit);
}

void check_junit(const Path& out, const Path& junit) {
  check_writable({out / kJsonName, out / kPageName, junit});
  if (!may_be_report(junit))
    throw InputError("{}: --junit would replace a file that is no report", junit.string());
}

}  // namespace glimu::cli
