// Union-find over the numbers from zero.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace furrow {

class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : m_leaders(count) {
        std::iota(m_leaders.begin(), m_leaders.end(), 0);
    }

    std::uint32_t leaderOf(std::uint32_t item) {
        while (m_leaders[item] != item) {
            item = m_leaders[item] = m_leaders[m_leaders[item]];
        }
        return item;
    }

    /// The first one's leader leads both.
    void join(std::uint32_t first, std::uint32_t second) {
        const std::uint32_t leader = leaderOf(first);
        m_leaders[leaderOf(second)] = leader;
    }

private:
    std::vector<std::uint32_t> m_leaders;
};

} // namespace furrow
