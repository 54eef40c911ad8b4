// Lists that their entries join by themselves, so that a new entry is one new file.
#pragma once

#include <vector>

namespace furrow {

/// All entries of a kind. It is complete once main() has started.
template <class Entry>
std::vector<const Entry*>& registry() {
    static std::vector<const Entry*> entries;
    return entries;
}

/// An entry that is in its registry. Define it as a constant at namespace scope.
template <class Entry>
class Registered {
public:
    explicit Registered(Entry entry) : m_entry(std::move(entry)) {
        registry<Entry>().push_back(&m_entry);
    }
    ~Registered() = default;
    Registered(const Registered&) = delete;
    Registered& operator=(const Registered&) = delete;

    const Entry& operator*() const { return m_entry; }
    const Entry* operator->() const { return &m_entry; }

private:
    Entry m_entry;
};

} // namespace furrow
