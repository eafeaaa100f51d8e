// error_by_length METHOD lefts|both SEEDS
// Feeds copies of MovieLens 100K to a counter with the default budget, up to a billion edges. Each
// copy has new users, and with `both` new films too. At several lengths it prints the edges, the
// mean relative error over the seeds, the share of intervals that hold, and the mean butterflies in
// the sample. METHOD is a value of sgrapp_method.
#include <cmath>
#include <cstdio>
#include <map>
#include <string>

#include "counter.hpp"

namespace {

struct Sums {
    double error = 0;
    double held = 0;
    double in_sample = 0;
};

double pairs(double count) { return count * (count - 1) / 2; }

// If the films stay, any two users meet in every pair of copies, and each user meets their own
// twins.
double true_count(const Rows &rows, double copies, bool has_new_rights) {
    uint64_t once = 0;
    check(sgrapp_count_butterflies(rows.lefts.data(), rows.rights.data(), rows.size(), &once));
    if (has_new_rights) return copies * static_cast<double>(once);
    std::map<uint64_t, double> degrees;
    for (const uint64_t left : rows.lefts) ++degrees[left];
    double between_twins = 0;
    for (const auto &[left, degree] : degrees) between_twins += pairs(degree);
    return copies * copies * static_cast<double>(once) + pairs(copies) * between_twins;
}

void run(Rows rows, const Job &job, bool has_new_rights, std::map<uint64_t, Sums> &by_copies) {
    constexpr uint64_t kNextCopy = uint64_t{1} << 32;
    Counter counter(job);
    for (uint64_t copies = 1; copies <= by_copies.rbegin()->first; ++copies) {
        counter.push(rows, 0, rows.size());
        for (uint64_t &left : rows.lefts) left += kNextCopy;
        for (uint64_t &right : rows.rights) right += has_new_rights ? kNextCopy : 0;
        if (!by_copies.contains(copies)) continue;
        const double truth = true_count(rows, static_cast<double>(copies), has_new_rights);
        const sgrapp_estimate estimate = counter.query();
        Sums &sums = by_copies[copies];
        sums.error += std::abs(estimate.value / truth - 1);
        sums.held += estimate.lower <= truth && truth <= estimate.upper;
        sums.in_sample += estimate.sample_butterflies == SGRAPP_UNKNOWN
                              ? NAN
                              : static_cast<double>(estimate.sample_butterflies);
    }
}

}  // namespace

int main(int argc, char **argv) try {
    const std::vector<Workload> all = streams({});
    const auto found = std::ranges::find(all, "ml100k", &Workload::name);
    if (argc != 4 || found == all.end())
        throw std::runtime_error(
            "usage: error_by_length METHOD lefts|both SEEDS, with ml100k in SGRAPP_DATA_DIR");
    const Rows rows = found->make();
    const int seeds = std::stoi(argv[3]);

    std::map<uint64_t, Sums> by_copies;
    for (const uint64_t copies : {10, 30, 100, 300, 1000, 3000, 10000}) by_copies[copies] = {};
    Job job{.method = static_cast<sgrapp_method>(std::stoi(argv[1])), .window = 0};
    for (job.seed = 1; job.seed <= static_cast<uint64_t>(seeds); ++job.seed)
        run(rows, job, std::string(argv[2]) == "both", by_copies);
    for (const auto &[copies, sums] : by_copies) {
        std::printf("%.0f\t%.4f\t%.2f\t%.1f\n", static_cast<double>(copies * rows.size()),
                    sums.error / seeds, sums.held / seeds, sums.in_sample / seeds);
    }
} catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
