#include "input/unpacking/gzip.hpp"

#include <zlib.h>

#include <vector>

#include "system/failure.hpp"

namespace sgrapp::cli {
namespace {

class Gunzipped final : public Layer {
public:
    explicit Gunzipped(std::unique_ptr<Source> source) : Layer(std::move(source)) {
        constexpr int kGzipOnly = 16;
        if (inflateInit2(&stream_, MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
    }
    ~Gunzipped() override { inflateEnd(&stream_); }

    size_t read(char *buffer, size_t capacity) override {
        stream_.next_out = reinterpret_cast<Bytef *>(buffer);
        stream_.avail_out = static_cast<uInt>(capacity);
        while (stream_.avail_out == capacity) {
            if (stream_.avail_in == 0 && !has_output_ && !refill()) {
                if (in_member_) throw Failure("the gzip data is truncated");
                break;
            }
            inflate_some();
        }
        return capacity - stream_.avail_out;
    }

    bool ready(std::chrono::milliseconds patience) override {
        return stream_.avail_in > 0 || has_output_ || Layer::ready(patience);
    }

private:
    bool refill() {
        stream_.next_in = reinterpret_cast<Bytef *>(packed_.data());
        stream_.avail_in = static_cast<uInt>(inner().read(packed_.data(), packed_.size()));
        return stream_.avail_in > 0;
    }

    void inflate_some() {
        // Members may follow each other, and tapes and tar pad the last with zeros.
        for (; !in_member_ && *stream_.next_in == 0; ++stream_.next_in) {
            if (--stream_.avail_in == 0) return;
        }
        const int status = inflate(&stream_, Z_NO_FLUSH);
        in_member_ = status != Z_STREAM_END;
        has_output_ = in_member_ && stream_.avail_out == 0;
        if (status == Z_STREAM_END) {
            inflateReset(&stream_);
        } else if (status != Z_OK && status != Z_BUF_ERROR) {
            const char *const cause = stream_.msg != nullptr ? stream_.msg : zError(status);
            throw Failure(std::string("the gzip data is damaged: ") + cause);
        }
    }

    z_stream stream_{};
    std::vector<char> packed_ = std::vector<char>(size_t{1} << 16);
    bool in_member_ = true;
    bool has_output_ = false;  // zlib may hold bytes that did not fit in the last buffer.
};

}  // namespace

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> source) {
    return std::make_unique<Gunzipped>(std::move(source));
}

}  // namespace sgrapp::cli
