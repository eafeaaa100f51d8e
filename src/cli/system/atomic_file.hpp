// Replaces a file whole: whenever the process or the machine stops, it is the old one or the new.
#pragma once

#include <string>
#include <string_view>

namespace sgrapp::cli {

class AtomicFile {
public:
    // Fails at once if `path` could not be replaced, so that no work is done in vain.
    explicit AtomicFile(const std::string &path);

    void replace(std::string_view bytes) const;

private:
    std::string cannot_write_;
    std::string path_;  // Past any symbolic link.
};

}  // namespace sgrapp::cli
