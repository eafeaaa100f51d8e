#pragma once

#include <cstdint>

// Registers benchmarks of records that cost a careless counter more as its graph grows: an edge
// that comes and goes, a repeat between two hubs, and deletes of a hub's edges in random order.
// Each gives its time for a record over that of ordinary new edges on the same graph, of about
// `edges` edges.
void add_hard_records(uint64_t edges);
