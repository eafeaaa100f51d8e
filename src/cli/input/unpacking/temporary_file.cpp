#include "input/unpacking/temporary_file.hpp"

#include <algorithm>
#include <cstdlib>

namespace sgrapp::cli {
namespace {

std::string temporary_folder() {
    const char *const folder = std::getenv("TMPDIR");
    return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

int create_nameless(const std::string &folder) {
    std::string path = folder + "/sgrapp-XXXXXX";
    const int descriptor = mkstemp(path.data());
    if (descriptor >= 0) unlink(path.c_str());
    return descriptor;
}

std::string cannot_use(const std::string &folder) {
    return "cannot use a temporary file in " + folder + " (TMPDIR names another folder)";
}

}  // namespace

TemporaryFile::TemporaryFile()
    : folder_(temporary_folder()), file_(create_nameless(folder_), cannot_use(folder_)) {}

void TemporaryFile::append(const void *bytes, size_t count) {
    file_.write_all({static_cast<const char *>(bytes), count}, cannot_use(folder_));
    size_ += count;
}

void TemporaryFile::read_at(uint64_t offset, void *buffer, size_t count) const {
    for (size_t done = 0; done < count;) {
        const ssize_t got = pread(file_.number(), static_cast<char *>(buffer) + done, count - done,
                                  static_cast<off_t>(offset + done));
        if (got <= 0) throw system_failure(cannot_use(folder_));
        done += static_cast<size_t>(got);
    }
}

size_t TemporaryFile::read(char *buffer, size_t capacity) {
    const auto count = static_cast<size_t>(std::min<uint64_t>(capacity, size_ - position_));
    read_at(position_, buffer, count);
    position_ += count;
    return count;
}

double TemporaryFile::progress() const {
    return size_ > 0 ? static_cast<double>(position_) / static_cast<double>(size_) : 1;
}

}  // namespace sgrapp::cli
