// `auto`: exact until the graph outgrows the budget, and from then on a sample of that many edges.
// A query counts the sample. A window's report follows the densification law between recounts.
#pragma once

#include <memory>
#include <optional>

#include "count/exact_count.hpp"
#include "method/method.hpp"
#include "sample/law.hpp"
#include "sample/sample.hpp"

namespace sgrapp {

class Auto final : public Method {
public:
    // `sample` is empty. Its kind is all that tells `auto` and `endless` apart.
    Auto(std::unique_ptr<Sample> sample, size_t budget, Workspace &workspace)
        : budget_(budget),
          workspace_(workspace),
          whole_(std::in_place, workspace, sample->usual_most()),
          sample_(std::move(sample)) {}

    void add(const Records &records, size_t &taken) override;
    void settle() override { sample_->settle(); }
    Estimate query() override;
    Estimate close(const WindowCount &window, uint64_t records) override;
    void absorb(const Method &source, Shard shard) override;
    void take_over(const Method &source) override;
    void copy_edges(RecordLog &log) const override;
    void shrink() override;

    Rates rates() const override { return sample_->rates(); }
    size_t kept_edges() const override { return whole_ ? whole_->edges() : sample_->size(); }
    size_t bytes() const override {
        return sizeof *this + sample_->bytes() + law_.bytes() + (whole_ ? whole_->bytes() : 0);
    }

    uint32_t saved_format() const override { return law_.saved_format(); }
    size_t save_bound() const override { return Method::save_bound() + law_.save_bound(); }
    void save(Packer &packer) const override;
    void load(Unpacker &unpacker) override;

private:
    void add_while_whole(const Records &records, size_t &taken);
    void start_sampling(std::optional<Edge> one_more);
    SampleCount count(std::optional<Clumping> known, Heat *heat);

    size_t budget_;
    Workspace &workspace_;
    std::optional<ExactCount> whole_;  // Until the graph first has more edges than the budget.
    std::unique_ptr<Sample> sample_;   // Empty until then.
    Law law_;
    std::optional<SampleCount> counted_;  // The last count that measured its own clumping,
    uint64_t counted_at_ = 0;             // and the sample's changes at that time.
};

}  // namespace sgrapp
