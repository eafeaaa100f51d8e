// `sgrapp`, the paper's Algorithm 4. Each window adds its own butterflies, counted exactly, and
// E^alpha for those that it shares with earlier windows, where E is the edges so far.
#pragma once

#include "method/method.hpp"

namespace sgrapp {

class Sgrapp : public Method {
public:
    explicit Sgrapp(const Settings &settings)
        : alpha_(settings.alpha), timestamps_per_window_(settings.window) {}

    void add(const Records &records, size_t &taken) override { taken = records.size; }
    Estimate close(const WindowCount &window, uint64_t records) override;
    Estimate query() override;
    uint64_t covered(uint64_t) const override { return covered_; }
    double alpha() const override { return alpha_; }

    size_t kept_edges() const override { return 0; }
    size_t bytes() const override { return sizeof *this; }

    void save(Packer &packer) const override;
    void load(Unpacker &unpacker) override;

protected:
    uint64_t closed_windows() const { return closed_windows_; }
    void move_alpha(double step) { alpha_ += step; }

private:
    double alpha_;
    uint64_t timestamps_per_window_;
    double estimate_ = 0;
    uint64_t edges_ = 0;  // E. Only the open window is remembered, so a later repeat counts again.
    uint64_t closed_windows_ = 0;
    uint64_t covered_ = 0;
};

}  // namespace sgrapp
