// `sgrapp-x`, the paper's Algorithm 5: `sgrapp`, with alpha nudged against the last window's error
// for as long as true counts are known.
#include <cmath>
#include <map>
#include <optional>

#include "count/live_count.hpp"
#include "method/sgrapp.hpp"

namespace sgrapp {
namespace {

class SgrappX final : public Sgrapp {
public:
    SgrappX(const Settings &settings, Workspace &workspace)
        : Sgrapp(settings),
          tolerance_(settings.tolerance),
          step_(settings.alpha_step),
          records_to_supervise_(settings.supervise) {
        if (settings.supervise > 0) prefix_.emplace(workspace);
    }

    void add(const Records &records, size_t &taken) override {
        for (; taken < records.size && records_to_supervise_ > 0; ++taken, --records_to_supervise_)
            prefix_->apply(records.edge(taken), records.deletes(taken));
        if (taken < records.size) prefix_.reset();
        taken = records.size;
    }

    Estimate close(const WindowCount &window, uint64_t records) override {
        const std::optional<uint64_t> truth = find_truth();
        if (truth && std::abs(error_) > tolerance_) move_alpha(error_ > 0 ? -step_ : step_);
        given_.erase(closed_windows());
        const Estimate estimate = Sgrapp::close(window, records);
        const auto known = static_cast<double>(truth.value_or(0));
        error_ = known > 0 ? (estimate.value - known) / known : 0;
        return estimate;
    }

    void set_truth(uint64_t window, uint64_t butterflies) override {
        require(window >= closed_windows(), "that window has already closed");
        given_[window] = butterflies;
    }

    void shrink() override {
        if (prefix_) prefix_->shrink();
    }

    size_t kept_edges() const override { return prefix_ ? prefix_->edges() : 0; }

    size_t bytes() const override {
        constexpr size_t kMapNodeBytes = 48;
        return sizeof *this + (prefix_ ? prefix_->bytes() : 0) + kMapNodeBytes * given_.size();
    }

    size_t save_bound() const override {
        return 2 * kMostNumberBytes * (kept_edges() + given_.size());
    }

    void save(Packer &packer) const override {
        Sgrapp::save(packer);
        packer.fields(error_, records_to_supervise_, prefix_.has_value());
        if (prefix_) prefix_->save(packer);
        packer.number(given_.size());
        for (const auto &[window, butterflies] : given_) packer.fields(window, butterflies);
    }

    void load(Unpacker &unpacker) override {
        Sgrapp::load(unpacker);
        bool has_prefix = false;
        unpacker.fields(error_, records_to_supervise_, has_prefix);
        Unpacker::expect(has_prefix ? prefix_.has_value() : records_to_supervise_ == 0,
                         "the state is damaged: its supervision disagrees with its options");
        if (has_prefix) {
            prefix_->load(unpacker, kMostEdges);
        } else {
            prefix_.reset();
        }
        for (size_t rest = unpacker.length(UINT64_MAX, 2); rest > 0; --rest) {
            const uint64_t window = unpacker.number();
            given_[window] = unpacker.number();
        }
    }

private:
    std::optional<uint64_t> find_truth() {
        if (const auto given = given_.find(closed_windows()); given != given_.end())
            return given->second;
        if (prefix_) return prefix_->butterflies();
        return std::nullopt;
    }

    double tolerance_;
    double step_;
    double error_ = 0;  // Of the last window; 0 if its truth was 0 or unknown.
    uint64_t records_to_supervise_;
    std::optional<LiveCount> prefix_;  // Until a record past the supervised ones comes.
    std::map<uint64_t, uint64_t> given_;
};

}  // namespace

std::unique_ptr<Method> make_sgrapp_x(const Settings &settings, Workspace &workspace) {
    return std::make_unique<SgrappX>(settings, workspace);
}

}  // namespace sgrapp
