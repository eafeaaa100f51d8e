// A counter's figures in Prometheus's text format, as node_exporter's textfile collector reads it.
#pragma once

#include <sgrapp.h>

#include <string>

namespace sgrapp::cli {

std::string as_metrics(const sgrapp_info &info, const sgrapp_estimate &estimate, uint64_t bad_rows);

}  // namespace sgrapp::cli
