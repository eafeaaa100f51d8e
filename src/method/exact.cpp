// `exact`: the true count of everything so far.
#include "count/live_count.hpp"
#include "method/method.hpp"

namespace sgrapp {
namespace {

class Exact final : public Method {
public:
    explicit Exact(Workspace &workspace) : live_(workspace) {}

    void add(const Records &records, size_t &taken) override {
        for (; taken < records.size; ++taken)
            live_.apply(records.edge(taken), records.deletes(taken));
    }

    Estimate query() override { return Estimate::exactly(live_.butterflies(), live_.edges()); }

    void absorb(const Method &source, Shard shard) override {
        static_cast<const Exact &>(source).live_.for_each_edge([&](Edge edge) {
            if (shard.holds(edge)) live_.insert(edge);
        });
    }

    void shrink() override { live_.shrink(); }

    size_t kept_edges() const override { return live_.edges(); }
    size_t bytes() const override { return sizeof *this + live_.bytes(); }

    void save(Packer &packer) const override { live_.save(packer); }
    void load(Unpacker &unpacker) override { live_.load(unpacker, kMostEdges); }

private:
    LiveCount live_;
};

}  // namespace

std::unique_ptr<Method> make_exact(const Settings &, Workspace &workspace) {
    return std::make_unique<Exact>(workspace);
}

}  // namespace sgrapp
