// Files as people have them in, batches of records out. This is all that a command needs of input/.
//
//     Reader reader(inputs, options);
//     while (const Batch *batch = reader.next()) ...
//
// Bytes flow one way: source, container, encoding, text_buffer, a syntax, table, sorter, reader.
// Beside that path, layout and columns look once at the start of each file.
#pragma once

#include <memory>
#include <vector>

#include "input/batch.h"
#include "input/options.h"
#include "input/source.h"
#include "input/times.h"

namespace sgrapp::cli {

class Reader {
public:
    /// The files make one stream. Nothing is read before next().
    Reader(std::vector<Input> inputs, ReaderOptions options);
    ~Reader();

    /// The next records, or null at the end, which is also when the closing notes are given.
    /// It waits for input only when it has no record to give. The records before a bad row are
    /// given before that fails. Throws Failure, or Stopped once a stop was requested.
    const Batch *next();

    /// Known once next() has been called.
    TimeScale time_scale() const;

    /// As the files spell `id`, if ReaderOptions::keeps_spellings is set.
    std::string spelling(sgrapp_side side, uint64_t id) const;

private:
    class Stream;
    std::unique_ptr<Stream> stream_;
};

}  // namespace sgrapp::cli
