#include "api/options.hpp"

#include "api/boundary.hpp"

using namespace sgrapp;

namespace {

template <class Value>
sgrapp_status set(sgrapp_options *options, Value Settings::*field, Value value) {
    return guarded_on(options, [&] {
        Settings changed = options->settings;
        changed.*field = value;
        changed.check_ranges();
        options->settings = changed;
    });
}

// Inside, 0 means that it is not set; a caller may not say so.
sgrapp_status set_duration(sgrapp_options *options, int64_t Settings::*field, int64_t value) {
    return set(options, field, value == 0 ? int64_t{-1} : value);
}

}  // namespace

sgrapp_status sgrapp_options_create(sgrapp_options **options) {
    return guarded([&] {
        sgrapp_options *&made = output(options);
        made = new sgrapp_options;
    });
}

void sgrapp_options_destroy(sgrapp_options *options) { delete options; }

const char *sgrapp_options_error(const sgrapp_options *options) { return error_of(options); }

sgrapp_status sgrapp_options_check(sgrapp_options *options) {
    return guarded_on(options, [&] { options->settings.check(); });
}

sgrapp_status sgrapp_options_set_method(sgrapp_options *options, sgrapp_method method) {
    return set(options, &Settings::method, method);
}

sgrapp_status sgrapp_options_set_window(sgrapp_options *options, uint64_t timestamps) {
    return set(options, &Settings::window, timestamps);
}

sgrapp_status sgrapp_options_set_max_edges(sgrapp_options *options, uint64_t edges) {
    return set(options, &Settings::max_edges, edges);
}

sgrapp_status sgrapp_options_set_seed(sgrapp_options *options, uint64_t seed) {
    return set(options, &Settings::seed, seed);
}

sgrapp_status sgrapp_options_set_slide(sgrapp_options *options, int64_t slide) {
    return set_duration(options, &Settings::slide, slide);
}

sgrapp_status sgrapp_options_set_span(sgrapp_options *options, int64_t span) {
    return set_duration(options, &Settings::span, span);
}

sgrapp_status sgrapp_options_set_alpha(sgrapp_options *options, double alpha) {
    return set(options, &Settings::alpha, alpha);
}

sgrapp_status sgrapp_options_set_supervise(sgrapp_options *options, uint64_t records) {
    return set(options, &Settings::supervise, records);
}

sgrapp_status sgrapp_options_set_tolerance(sgrapp_options *options, double tolerance) {
    return set(options, &Settings::tolerance, tolerance);
}

sgrapp_status sgrapp_options_set_alpha_step(sgrapp_options *options, double step) {
    return set(options, &Settings::alpha_step, step);
}

sgrapp_status sgrapp_options_set_gamma(sgrapp_options *options, double gamma) {
    return set(options, &Settings::gamma, gamma);
}

sgrapp_status sgrapp_options_set_max_window_records(sgrapp_options *options, uint64_t records) {
    return set(options, &Settings::max_window_records, records);
}

sgrapp_status sgrapp_options_set_max_reports(sgrapp_options *options, uint64_t reports) {
    return set(options, &Settings::max_reports, reports);
}

sgrapp_status sgrapp_options_set_time_unit(sgrapp_options *options, sgrapp_time_unit unit) {
    return set(options, &Settings::time_unit, unit);
}

sgrapp_status sgrapp_options_set_threads(sgrapp_options *options, uint32_t threads) {
    return guarded_on(options, [&] {
        require(threads >= 1 && threads <= 256, "threads must be from 1 to 256");
        options->host.threads = threads;
    });
}

sgrapp_status sgrapp_options_set_kernel(sgrapp_options *options, sgrapp_kernel kernel) {
    return guarded_on(options, [&] {
        require(kernel >= SGRAPP_KERNEL_BEST && kernel <= SGRAPP_KERNEL_NEON,
                "the kernel is unknown");
        require(find_kernel(kernel) != nullptr, "this processor cannot run that kernel",
                SGRAPP_ERROR_UNSUPPORTED);
        options->host.kernel = kernel;
    });
}
