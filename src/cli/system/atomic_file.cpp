#include "system/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdio>
#include <cstdlib>
#include <memory>

#include "system/descriptor.hpp"

namespace sgrapp::cli {
namespace {

std::string resolved(const std::string &path) {
    const std::unique_ptr<char, void (*)(void *)> real(realpath(path.c_str(), nullptr), std::free);
    return real ? real.get() : path;
}

// Those of the file that is there, or else those of a new one.
mode_t permissions_for(const std::string &path) {
    struct stat status {};
    if (stat(path.c_str(), &status) == 0) return status.st_mode & 0777;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

// A new file beside `path`, which is removed unless it takes that one's place.
struct Draft {
    Draft(const std::string &path, const std::string &what)
        : name(path + ".tmp-XXXXXX"), file(mkstemp(name.data()), what) {}
    ~Draft() {
        if (!name.empty()) unlink(name.c_str());
    }

    std::string name;
    Descriptor file;
};

}  // namespace

AtomicFile::AtomicFile(const std::string &path)
    : cannot_write_("cannot write " + path), path_(resolved(path)) {
    struct stat status {};
    if (stat(path_.c_str(), &status) == 0) {
        if (!S_ISREG(status.st_mode)) throw Failure(cannot_write_ + ": it is not a regular file");
        if (access(path_.c_str(), W_OK) != 0) throw system_failure(cannot_write_);
    }
    const Draft trial(path_, cannot_write_);
}

void AtomicFile::replace(std::string_view bytes) const {
    Draft draft(path_, cannot_write_);
    draft.file.write_all(bytes, cannot_write_);
    // Some file systems have no permissions, and the contents matter more.
    fchmod(draft.file.number(), permissions_for(path_));
    if (fsync(draft.file.number()) != 0 || std::rename(draft.name.c_str(), path_.c_str()) != 0) {
        throw system_failure(cannot_write_);
    }
    draft.name.clear();

    // The new name is durable once its folder is. The file is whole whether or not this works.
    const int folder = open((path_.substr(0, path_.rfind('/') + 1) + ".").c_str(), O_RDONLY);
    if (folder >= 0) fsync(Descriptor(folder, cannot_write_).number());
}

}  // namespace sgrapp::cli
