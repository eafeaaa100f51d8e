// `auto`: exact until the graph outgrows the budget, and from then on a sample of that many edges.
// A query counts the sample. A window's report follows the densification law between recounts.
#include <optional>

#include "count/live_count.hpp"
#include "method/method.hpp"
#include "sample/interval.hpp"
#include "sample/law.hpp"
#include "sample/sample.hpp"

namespace sgrapp {
namespace {

class Auto final : public Method {
public:
    Auto(const Settings &settings, Workspace &workspace)
        : seed_(settings.seed),
          budget_(settings.max_edges),
          workspace_(workspace),
          whole_(std::in_place, workspace),
          sample_(seed_, budget_, workspace_.kernel) {}

    void add(const Records &records, size_t &taken) override {
        for (; whole_ && taken < records.size; ++taken)
            add_while_whole(records.edge(taken), records.deletes(taken));
        sample_.add(records, taken);
    }

    Estimate query() override {
        if (whole_) return Estimate::exactly(whole_->butterflies(), whole_->edges());
        return scale_up(count(std::nullopt), sample_.rate());
    }

    Estimate close(const WindowCount &window, uint64_t) override {
        if (whole_) {
            const Estimate exact = query();
            law_.observe(exact);
            return exact;
        }
        law_ = informed_law();
        noted_at_ = sample_.changes();
        return law_.report({sample_.size(), sample_.rate(), window.butterflies},
                           [&](std::optional<double> clumping) { return count(clumping); });
    }

    void absorb(const Method &method, Shard shard) override {
        const auto &source = static_cast<const Auto &>(method);
        if (source.whole_) {
            source.whole_->graph().for_each_edge([&](Edge edge) {
                if (!shard.holds(edge)) return;
                if (whole_) {
                    add_while_whole(edge, false);
                } else {
                    sample_.insert(edge);
                }
            });
        } else {
            if (whole_) start_sampling(std::nullopt);
            sample_.absorb(source.sample_, shard);
        }
        law_ = {};
        noted_at_ = sample_.changes();
        counted_.reset();
    }

    size_t kept_edges() const override { return whole_ ? whole_->edges() : sample_.size(); }
    size_t bytes() const override {
        return sizeof *this + (whole_ ? whole_->bytes() : sample_.bytes());
    }

    void save(Packer &packer) const override {
        informed_law().save(packer);
        packer.field(!whole_);
        if (whole_) {
            whole_->save(packer);
        } else {
            sample_.save(packer);
        }
    }

    void load(Unpacker &unpacker) override {
        law_.load(unpacker);
        bool is_sampled = false;
        unpacker.field(is_sampled);
        if (is_sampled) {
            whole_.reset();
            sample_.load(unpacker);
        } else {
            whole_->load(unpacker, budget_);
        }
        noted_at_ = sample_.changes();
    }

private:
    void add_while_whole(Edge edge, bool deletes) {
        if (deletes || whole_->edges() < budget_) {
            law_.note_changes(whole_->apply(edge, deletes));
        } else if (!whole_->contains(edge)) {
            start_sampling(edge);
        }
    }

    // The graph and the sample are both held here, so all else is freed first.
    void start_sampling(std::optional<Edge> one_more) {
        whole_->give_up_total();
        workspace_.scratch.release();
        Sample sample(seed_, budget_, workspace_.kernel);
        sample.reserve(whole_->edges());
        std::move(*whole_).take_graph().drain([&](Edge edge) { sample.adopt(edge); });
        if (one_more) sample.adopt(*one_more);
        sample_ = std::move(sample);
        noted_at_ = sample_.changes();
        whole_.reset();
    }

    SampleCount count(std::optional<double> clumping) {
        if (clumping) return count_sample(sample_.lefts(), sample_.rights(), clumping, workspace_);
        if (!counted_ || counted_at_ != sample_.changes()) {
            counted_ = count_sample(sample_.lefts(), sample_.rights(), clumping, workspace_);
            counted_at_ = sample_.changes();
        }
        return *counted_;
    }

    Law informed_law() const {
        Law law = law_;
        law.note_changes(sample_.changes() - noted_at_);
        return law;
    }

    uint64_t seed_;
    size_t budget_;
    Workspace &workspace_;
    std::optional<LiveCount> whole_;  // Until the graph first has more edges than the budget.
    Sample sample_;                   // After that.
    Law law_;
    uint64_t noted_at_ = 0;  // The sample's changes when the law was last told of them.
    std::optional<SampleCount> counted_;
    uint64_t counted_at_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_auto(const Settings &settings, Workspace &workspace) {
    return std::make_unique<Auto>(settings, workspace);
}

}  // namespace sgrapp
