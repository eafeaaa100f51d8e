// A whole stream in memory, so that every method is given the same records and no timing includes
// the reading of a file.
#pragma once

#include "studies/analysis.hpp"

namespace sgrapp::cli {

struct Recording {
    std::vector<uint64_t> lefts;
    std::vector<uint64_t> rights;
    std::vector<int64_t> times;
    std::vector<uint8_t> ops;
    bool has_deletes = false;

    size_t size() const { return times.size(); }
    Record operator[](size_t at) const { return {lefts[at], rights[at], times[at], ops[at]}; }
    void add(const Record &record);

    // Gives `counter` the records in [from, to). Its queue must have room for their reports.
    void push(sgrapp_counter *counter, size_t from, size_t to) const;
};

Recording read_recording(Reader &reader);

// What a share on the command line is a share of.
struct Census {
    uint64_t records = 0;
    uint64_t timestamps = 0;  // Distinct.
    uint64_t edges = 0;       // The most that the graph ever has at once.
    Counts arrivals;          // The places of the inserts that add an edge: all but the repeats.
};

Census take_census(const Recording &stream);

}  // namespace sgrapp::cli
