// The unread part of a text, in bounded memory.
#pragma once

#include <cstring>

#include "input/source.h"

namespace sgrapp::cli {

inline constexpr size_t longest_row = size_t{1} << 20;

/// How much of a file is looked at to learn its layout.
inline constexpr size_t survey_size = 2 * longest_row;

class TextBuffer {
public:
    /// This many zero bytes follow unread(), so that a parser may load whole words.
    static constexpr size_t padding = 16;

    explicit TextBuffer(std::unique_ptr<Source> source) : source_(std::move(source)) {
        std::memset(bytes_.get(), 0, padding);
    }

    std::string_view unread() const { return {bytes_.get() + begin_, end_ - begin_}; }
    void consume(size_t count) { begin_ += count; }

    /// Whether unread() is all that is left.
    bool ended() const { return ended_; }
    Source &source() const { return *source_; }

    /// Waits for more text, which moves unread(). That must be shorter than `survey_size`.
    void fill() {
        if (begin_ > 0) std::memmove(bytes_.get(), bytes_.get() + begin_, end_ - begin_);
        end_ -= begin_;
        begin_ = 0;
        const size_t count = source_->read(bytes_.get() + end_, chunk_size);
        ended_ = count == 0;
        end_ += count;
        std::memset(bytes_.get() + end_, 0, padding);
    }

private:
    /// Small enough to be parsed while it is still in the second-level cache.
    static constexpr size_t chunk_size = size_t{1} << 17;

    std::unique_ptr<Source> source_;
    std::unique_ptr<char[]> bytes_{new char[survey_size + chunk_size + padding]};
    size_t begin_ = 0;
    size_t end_ = 0;
    bool ended_ = false;
};

}  // namespace sgrapp::cli
