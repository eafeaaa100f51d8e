#include "replay/recording.hpp"

#include "library/calls.hpp"

namespace sgrapp::cli {

void Recording::add(const Record &record) {
    lefts.push_back(record.left);
    rights.push_back(record.right);
    times.push_back(record.time);
    ops.push_back(static_cast<uint8_t>(record.op));
    has_deletes |= record.op == SGRAPP_OP_DELETE;
}

void Recording::resize(size_t size) {
    lefts.resize(size);
    rights.resize(size);
    times.resize(size);
    ops.resize(size, SGRAPP_OP_INSERT);
}

void Recording::push(sgrapp_counter *counter, size_t from, size_t to) const {
    if (from == to) return;
    size_t consumed = 0;
    check(has_deletes ? sgrapp_push_records(counter, &lefts[from], &rights[from], &times[from],
                                            &ops[from], to - from, &consumed)
                      : sgrapp_push_edges(counter, &lefts[from], &rights[from], &times[from],
                                          to - from, &consumed),
          counter);
}

Recording read_recording(Reader &reader) {
    Recording stream;
    while (const Batch *batch = reader.next()) {
        for (size_t at = 0; at < batch->size; ++at) {
            Record record = (*batch)[at];
            if (!batch->has_times) record.time = static_cast<int64_t>(stream.size() + 1);
            stream.add(record);
        }
    }
    return stream;
}

}  // namespace sgrapp::cli
