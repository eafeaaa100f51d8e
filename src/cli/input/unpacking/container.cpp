#include "input/unpacking/container.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <optional>
#include <vector>

#include "input/unpacking/gzip.hpp"
#include "input/unpacking/temporary_file.hpp"
#include "notation/text.hpp"
#include "system/failure.hpp"

namespace sgrapp::cli {
namespace {

using namespace std::string_view_literals;

constexpr size_t kBlockSize = size_t{1} << 16;
constexpr int kMostLayers = 6;

// A zip ends with a record of this signature and size, and a comment of less than 64 KiB.
constexpr std::string_view kZipEnd = "PK\5\6";
constexpr size_t kZipEndSize = 22;

enum class Packing { kNone, kGzip, kCompressed, kTar, kZip };

Packing packing_of(std::string_view head) {
    const auto has = [head](size_t at, std::string_view signature) {
        return head.size() >= at && head.substr(at).starts_with(signature);
    };
    if (has(0, kGzipSignature)) return Packing::kGzip;
    if (has(0, "PK\3\4") || has(0, kZipEnd)) return Packing::kZip;
    if (has(257, "ustar\0"sv) || has(257, "ustar  \0"sv)) return Packing::kTar;
    const bool bzip2 = has(0, "BZh") && (has(4, "1AY&SY") || has(4, "\x17rE8P\x90"));
    const bool xz = has(0, "\3757zXZ");
    const bool zstd = has(0, "\x28\xB5\x2F\xFD") || has(1, "\x2A\x4D\x18");
    const bool lz4 = has(0, "\x04\x22\x4D\x18");
    return bzip2 || xz || zstd || lz4 ? Packing::kCompressed : Packing::kNone;
}

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string extension(std::string_view path) {
    return lowered(base_name(path).substr(base_name(path).rfind('.') + 1));
}

bool is_konect_table(std::string_view path) {
    return base_name(path).starts_with("out.") &&
           !is_one_of(extension(path), "csv tsv txt dat json jsonl log gz");
}

bool may_be_table(std::string_view path) {
    const std::string name = lowered(base_name(path));
    const std::string stem = name.substr(0, name.find_first_of("._-"));
    return !name.starts_with('.') && !path.starts_with("__MACOSX/") && !name.starts_with("meta.") &&
           !is_one_of(stem, "readme license licence copying citation changelog") &&
           !is_one_of(extension(path), "md rst pdf html htm png jpg svg doc docx bib py sh pl");
}

bool is_part_of_workbook(std::string_view path) {
    return is_one_of(path, "[Content_Types].xml _rels/.rels mimetype") || path.starts_with("xl/");
}

// The members of an archive in turn, or the one stream in a compressed file.
class Archive final : public Layer {
public:
    Archive(std::unique_ptr<Source> source, Packing packing)
        : Layer(std::move(source)), is_zip_(packing == Packing::kZip) {
        if (!handle_) throw std::bad_alloc();
        if (packing != Packing::kCompressed) {
            archive_read_support_format_tar(handle_.get());
            archive_read_support_format_zip_streamable(handle_.get());
        } else {
            archive_read_support_filter_bzip2(handle_.get());
            archive_read_support_filter_xz(handle_.get());
            archive_read_support_filter_zstd(handle_.get());
            archive_read_support_filter_lz4(handle_.get());
            archive_read_support_format_raw(handle_.get());
            archive_read_support_format_empty(handle_.get());
        }
        if (archive_read_open(handle_.get(), this, nullptr, supply, nullptr) != ARCHIVE_OK) fail();
        // A stream too short for libarchive to know would be passed through as it is.
        if (packing == Packing::kCompressed && archive_filter_count(handle_.get()) < 2) fail();
    }

    // Moves to the next file, and gives its path.
    std::optional<std::string> next_member() {
        while (!ended_) {
            archive_entry *entry = nullptr;
            const int status = archive_read_next_header(handle_.get(), &entry);
            if (status < ARCHIVE_WARN || status == ARCHIVE_RETRY) fail();
            ended_ = status == ARCHIVE_EOF;
            if (ended_ || archive_entry_filetype(entry) != AE_IFREG) continue;
            const char *const path = archive_entry_pathname(entry);
            return path != nullptr ? path : "(unnamed)";
        }
        // The checksum of an outer layer comes after the archive's last byte.
        while (read_block() > 0) {
        }
        // Read as a stream, a zip's directory is passed over, so libarchive misses a cut in it.
        const size_t end = tail_.rfind(kZipEnd);
        if (is_zip_ && (end == std::string::npos || end + kZipEndSize > tail_.size())) fail();
        return std::nullopt;
    }

    size_t read_member(char *buffer, size_t capacity) {
        const la_ssize_t count = ended_ ? 0 : archive_read_data(handle_.get(), buffer, capacity);
        if (count < 0) fail();
        return static_cast<size_t>(count);
    }

    // Makes read() fail at the member's end if a later one has as good a claim.
    void refuse_rivals(std::function<bool(std::string_view)> is_rival) {
        is_rival_ = std::move(is_rival);
    }

    // Reads the current member. Its end counts only once the rest of the archive proves whole.
    size_t read(char *buffer, size_t capacity) override {
        if (const size_t count = read_member(buffer, capacity)) return count;
        while (const auto path = next_member()) {
            if (is_rival_ && is_rival_(*path)) {
                throw UsageError("the archive also holds " + *path + "; pick one with --member");
            }
        }
        return 0;
    }

private:
    size_t read_block() {
        const size_t count = inner().read(block_.data(), block_.size());
        if (is_zip_) {
            tail_.erase(0, tail_.size() - std::min(tail_.size(), kBlockSize + kZipEndSize));
            tail_.append(block_.data(), count);
        }
        return count;
    }

    // An exception must not cross libarchive's C frames, so it waits here for fail().
    static la_ssize_t supply(archive * /*handle*/, void *context, const void **block) {
        auto &self = *static_cast<Archive *>(context);
        try {
            *block = self.block_.data();
            return static_cast<la_ssize_t>(self.read_block());
        } catch (...) {
            self.inner_failure_ = std::current_exception();
            return ARCHIVE_FATAL;
        }
    }

    [[noreturn]] void fail() {
        if (inner_failure_) std::rethrow_exception(inner_failure_);
        const char *const cause = archive_error_string(handle_.get());
        throw Failure(fmt::format("the archive is truncated, damaged or locked: {}",
                                  cause != nullptr ? trimmed(cause) : "it ends too soon"));
    }

    std::vector<char> block_ = std::vector<char>(kBlockSize);
    bool is_zip_;
    std::string tail_;  // The latest bytes of a zip.
    std::exception_ptr inner_failure_;
    std::function<bool(std::string_view)> is_rival_;
    bool ended_ = false;
    std::unique_ptr<archive, int (*)(archive *)> handle_{archive_read_new(), archive_read_free};
};

std::unique_ptr<Source> copy_member(Archive &archive) {
    auto copy = std::make_unique<TemporaryFile>();
    std::vector<char> block(kBlockSize);
    while (const size_t count = archive.read_member(block.data(), block.size())) {
        copy->append(block.data(), count);
    }
    return copy;
}

// Sets `member` to the path of what it returns. An archive may come through a pipe, so it is read
// once: its first table waits on disk until it has proved to be the only one.
std::unique_ptr<Source> take_member(std::unique_ptr<Archive> archive, const std::string &wanted,
                                    std::string &member) {
    constexpr size_t kMostListed = 50;
    const auto is_wanted = [wanted](std::string_view path) {
        if (wanted.empty()) return is_konect_table(path);
        return path == wanted || path.ends_with("/" + wanted);
    };
    std::unique_ptr<Source> first_table;
    std::string list;
    size_t tables = 0;
    while (const auto path = archive->next_member()) {
        if (is_part_of_workbook(*path)) {
            throw Failure("this is a spreadsheet workbook or office document; save it as CSV");
        }
        if (is_wanted(*path)) {
            member = *path;
            if (*path != wanted) archive->refuse_rivals(is_wanted);
            return archive;
        }
        if (!may_be_table(*path)) continue;
        if (++tables <= kMostListed) list += (tables > 1 ? ", " : "") + *path;
        if (tables == 1 && wanted.empty()) {
            member = *path;
            first_table = copy_member(*archive);
        }
    }
    if (tables > kMostListed) list += ", ...";
    if (tables == 0) throw Failure("the archive holds no table");
    if (!wanted.empty()) {
        throw UsageError(fmt::format("the archive has no {}; it holds {}", excerpt(wanted), list));
    }
    if (tables > 1) {
        throw UsageError(
            fmt::format("the archive holds {} tables: {}; pick one with --member", tables, list));
    }
    return first_table;
}

}  // namespace

Unpacked unpack(std::unique_ptr<Source> source, const std::string &wanted) {
    std::string member;
    for (int layer = 0; layer <= kMostLayers; ++layer) {
        auto bytes = std::make_unique<Peeked>(std::move(source));
        const Packing packing = packing_of(bytes->head());
        if (packing == Packing::kNone) return {std::move(bytes), member};
        if (packing == Packing::kGzip) {
            source = gunzip(std::move(bytes));
            continue;
        }
        auto archive = std::make_unique<Archive>(std::move(bytes), packing);
        if (packing != Packing::kCompressed) {
            source = take_member(std::move(archive), member.empty() ? wanted : "", member);
        } else {
            archive->next_member();
            source = std::move(archive);
        }
    }
    throw Failure(fmt::format("it is packed more than {} layers deep", kMostLayers));
}

}  // namespace sgrapp::cli
