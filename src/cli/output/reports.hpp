// Prints a counter's reports and its total, for `count` and `merge`.
#pragma once

#include "output/writer.hpp"

namespace sgrapp::cli {

class ReportWriter {
public:
    // `info` gives the method, the span and the unit of the times.
    ReportWriter(Format format, const sgrapp_info &info)
        : format_(format), info_(info), writer_(format) {}

    void write(const sgrapp_report &report);

    void write_total(const sgrapp_estimate &total);

private:
    Fields fields_of(const sgrapp_report &report) const;

    Format format_;
    sgrapp_info info_;
    Writer writer_;
    bool has_rows_ = false;
};

}  // namespace sgrapp::cli
