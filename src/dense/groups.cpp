// A group grows from a seed and the vertices that are linked to it, which are its first members.
// Two steps then take turns. The items become the right vertices that enough of the members have,
// and the members become the left vertices that have enough of the items. That goes on while the
// score rises. The members are then taken, and the next seed grows among those that are left.
#include "dense/groups.hpp"

#include <algorithm>
#include <cmath>

#include "count/butterflies.hpp"
#include "dense/links.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {
namespace {

// Planted rings settle in two or three rounds.
constexpr int kMostGrowingRounds = 6;

// A block that still loses vertices after so many rounds is falling apart.
constexpr int kMostTrimmingRounds = 12;

// A search for members reads at most this many entries for each cell of the block so far. So a
// small block among hubs stays cheap, and a block of a million members is reached in three rounds.
constexpr size_t kEntriesPerCell = 256;

using Vertices = std::vector<uint32_t>;

struct Block {
    Vertices members;
    Vertices items;
    uint64_t edges = 0;
    double expected_edges = 0;
    double score = 0;  // 0 unless it has more edges than expected.
};

// Edges are of four kinds: each is at a member or not, and at an item or not. This is the sum over
// the kinds of n ln(n / m), where n are seen and the degrees explain m: half of the G statistic.
//
// For a small block it is close to the Poisson score of the inside alone, e ln(e / m) - e + m. But
// that one falls to nothing as a ring grows to be most of the graph, as it may in a quiet span.
double surprise_at(uint64_t inside, uint64_t at_members, uint64_t at_items, uint64_t all) {
    const auto term = [all](uint64_t seen, uint64_t left_total, uint64_t right_total) {
        if (seen == 0) return 0.0;
        const double ratio =
            static_cast<double>(seen * all) / static_cast<double>(left_total * right_total);
        return static_cast<double>(seen) * std::log(ratio);
    };
    const uint64_t at_neither = all + inside - at_members - at_items;
    const double agreeing =
        term(inside, at_members, at_items) + term(at_neither, all - at_members, all - at_items);
    const double crossing = term(at_members - inside, at_members, all - at_items) +
                            term(at_items - inside, all - at_members, at_items);
    return agreeing + crossing;
}

class GroupSearch {
public:
    GroupSearch(const OrderedGraph &graph, const sgrapp_group_rules &rules)
        : lefts_(graph.lists[kLeft]),
          rights_(graph.lists[kRight]),
          rules_(rules),
          links_(graph, rules),
          left_tally_(lefts_.size()),
          right_tally_(rights_.size()),
          states_(lefts_.size(), State::kFree) {}

    std::vector<Block> run(uint32_t threads, Progress &progress) {
        std::vector<Block> blocks;
        const Vertices seeds = links_.seeds(threads);
        for (size_t at = 0; at < seeds.size(); ++at) {
            progress.set(at, seeds.size());
            if (states_[seeds[at]] != State::kFree) continue;
            Block block = trim(grow(seeds[at]));
            if (!is_large_enough(block)) continue;
            for (const uint32_t member : block.members) states_[member] = State::kTaken;
            if (block.score > 0) blocks.push_back(std::move(block));
        }
        return blocks;
    }

private:
    // A tried vertex has been in a growing block. It can still join another, but cannot start one.
    enum class State : uint8_t { kFree, kTried, kTaken };

    bool is_large_enough(const Block &block) const {
        return block.members.size() >= rules_.min_size && block.items.size() >= rules_.min_size;
    }

    // How many of `all` fill the share that the rules ask for. One alone is never enough.
    uint32_t enough_of(size_t all) const {
        constexpr double kRounding = 1e-9;
        const double share = std::ceil(rules_.min_fill * static_cast<double>(all) - kRounding);
        return std::max(2U, static_cast<uint32_t>(share));
    }

    bool belongs(uint32_t vertex, uint32_t own_items, size_t items) const {
        return own_items >= enough_of(items) &&
               has_cosine(own_items, lefts_.degree(vertex), static_cast<double>(items),
                          rules_.min_cosine);
    }

    Block grow(uint32_t seed) {
        Vertices members = links_.linked_to(seed, left_tally_);
        std::erase_if(members, [&](uint32_t vertex) { return states_[vertex] == State::kTaken; });
        members.push_back(seed);
        Block best;
        for (int round = 0; round < kMostGrowingRounds; ++round) {
            for (const uint32_t member : members) states_[member] = State::kTried;
            Vertices items = items_of(members);
            if (items.size() < rules_.min_size) break;
            Block next = with_members_for(std::move(items), members, seed);
            if (round > 0 && next.score <= best.score) break;
            best = std::move(next);
            if (best.members == members) break;
            members = best.members;
        }
        return best;
    }

    // Drops members and items until each of the rest keeps the rules.
    Block trim(Block block) {
        for (int round = 0; round < kMostTrimmingRounds && is_large_enough(block); ++round) {
            const Vertices wanted = items_of(block.members);
            const size_t dropped = std::erase_if(block.items, [&](uint32_t item) {
                return !std::binary_search(wanted.begin(), wanted.end(), item);
            });
            if (dropped == 0) return block;
            const Vertices members = std::move(block.members);
            block = {.members = {}, .items = std::move(block.items)};
            admit(members, block);
            weigh(block);
        }
        return {};
    }

    // The right vertices that enough of `members` have, in rising order.
    Vertices items_of(const Vertices &members) {
        for (const uint32_t member : members) right_tally_.add(lefts_[member]);
        const uint32_t enough = enough_of(members.size());
        Vertices items;
        right_tally_.drain([&](uint32_t item, uint32_t count) {
            if (count >= enough) items.push_back(item);
        });
        std::sort(items.begin(), items.end());
        return items;
    }

    Block with_members_for(Vertices items, const Vertices &members_so_far, uint32_t seed) {
        Block block{.members = {}, .items = std::move(items)};
        const size_t item_count = block.items.size();
        const auto [first, last] = range_to_search(block.items, members_so_far.size(), seed);
        for (const uint32_t item : block.items) left_tally_.add(between(item, first, last));
        const uint32_t enough = enough_of(item_count);
        left_tally_.drain([&](uint32_t vertex, uint32_t own_items) {
            if (own_items < enough || states_[vertex] == State::kTaken) return;
            if (!belongs(vertex, own_items, item_count)) return;
            block.members.push_back(vertex);
            block.edges += own_items;
        });

        Vertices outside;
        for (const uint32_t member : members_so_far)
            if (member < first || member >= last) outside.push_back(member);
        admit(outside, block);
        std::sort(block.members.begin(), block.members.end());
        weigh(block);
        return block;
    }

    // The left vertices whose degree lets them belong. If the items' lists have too many of those,
    // it is narrowed to the ones nearest to the seed.
    std::pair<uint32_t, uint32_t> range_to_search(const Vertices &items, size_t members,
                                                  uint32_t seed) const {
        const auto item_count = static_cast<double>(items.size());
        const double greatest_degree = 1 + item_count / (rules_.min_cosine * rules_.min_cosine);
        uint32_t first = first_with_at_most(lefts_, greatest_degree);
        uint32_t last = std::max(first, first_with_at_most(lefts_, enough_of(items.size()) - 1));
        const uint32_t centre = std::clamp(seed, first, last);
        const size_t most_entries = kEntriesPerCell * members * items.size();
        // No list has more entries than the range has vertices.
        while ((last - first) * items.size() > most_entries) {
            size_t entries = 0;
            for (const uint32_t item : items) entries += between(item, first, last).size();
            if (entries <= most_entries) break;
            first = centre - (centre - first) / 2;
            last = centre + (last - centre) / 2;
        }
        return {first, last};
    }

    // The neighbours of `item` from `first` up to `last`.
    std::span<const uint32_t> between(uint32_t item, uint32_t first, uint32_t last) const {
        const auto list = rights_[item];
        const auto from = std::lower_bound(list.begin(), list.end(), first);
        return {from, std::lower_bound(from, list.end(), last)};
    }

    // Adds those of `candidates` that belong with the block's items.
    void admit(const Vertices &candidates, Block &block) {
        right_tally_.add(block.items);
        for (const uint32_t vertex : candidates) {
            uint32_t own_items = 0;
            for (const uint32_t right : lefts_[vertex]) own_items += right_tally_[right];
            if (!belongs(vertex, own_items, block.items.size())) continue;
            block.members.push_back(vertex);
            block.edges += own_items;
        }
        right_tally_.clear();
    }

    void weigh(Block &block) const {
        uint64_t at_members = 0, at_items = 0;
        for (const uint32_t member : block.members) at_members += lefts_.degree(member);
        for (const uint32_t item : block.items) at_items += rights_.degree(item);
        const uint64_t all = lefts_.edges();
        block.expected_edges =
            static_cast<double>(at_members * at_items) / static_cast<double>(all);
        const bool has_excess = block.edges * all > at_members * at_items;
        block.score = has_excess ? surprise_at(block.edges, at_members, at_items, all) : 0;
    }

    const Lists &lefts_;
    const Lists &rights_;
    const sgrapp_group_rules &rules_;
    Links links_;
    VertexTally left_tally_;
    VertexTally right_tally_;
    std::vector<State> states_;
};

uint64_t butterflies_in(const Block &block, const Lists &lefts, Workspace &workspace) {
    std::vector<uint64_t> members, items;
    members.reserve(block.edges);
    items.reserve(block.edges);
    for (size_t member = 0; member < block.members.size(); ++member) {
        auto item = block.items.begin();
        for (const uint32_t right : lefts[block.members[member]]) {
            item = std::lower_bound(item, block.items.end(), right);
            if (item == block.items.end()) break;
            if (*item != right) continue;
            members.push_back(member);
            items.push_back(static_cast<uint64_t>(item - block.items.begin()));
        }
    }
    return count_records(members, items, workspace, Repeats::kRuledOut);
}

std::vector<uint64_t> sorted_ids(const Vertices &vertices, const std::vector<uint64_t> &ids) {
    std::vector<uint64_t> chosen;
    chosen.reserve(vertices.size());
    for (const uint32_t vertex : vertices) chosen.push_back(ids[vertex]);
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

}  // namespace

std::vector<Group> find_groups(const OrderedGraph &graph, const sgrapp_group_rules &rules,
                               size_t top, Workspace &workspace, Progress &progress) {
    require(rules.min_shared >= 2, "min_shared must be at least 2");
    require(rules.min_cosine > 0 && rules.min_cosine <= 1,
            "min_cosine must be above 0 and at most 1");
    require(rules.min_fill > 0 && rules.min_fill <= 1, "min_fill must be above 0 and at most 1");
    require(rules.min_size >= 2, "min_size must be at least 2");
    if (top == 0) return {};

    std::vector<Block> blocks = GroupSearch(graph, rules).run(workspace.threads, progress);
    std::sort(blocks.begin(), blocks.end(), [](const Block &a, const Block &b) {
        return a.score != b.score ? a.score > b.score : a.members[0] < b.members[0];
    });
    if (blocks.size() > top) blocks.resize(top);

    std::vector<Group> groups;
    groups.reserve(blocks.size());
    for (const Block &block : blocks) {
        const sgrapp_group figures{
            .size = sizeof(sgrapp_group),
            .left_vertices = block.members.size(),
            .right_vertices = block.items.size(),
            .edges = block.edges,
            .butterflies = butterflies_in(block, graph.lists[kLeft], workspace),
            .expected_edges = block.expected_edges,
            .score = block.score,
        };
        groups.push_back({figures,
                          {sorted_ids(block.members, graph.ids[kLeft]),
                           sorted_ids(block.items, graph.ids[kRight])}});
    }
    return groups;
}

}  // namespace sgrapp
