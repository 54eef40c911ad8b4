// Identities, by which the things in a character refer to each other.
#pragma once

#include <QString>

#include <algorithm>
#include <compare>
#include <optional>
#include <vector>

namespace furrow {

/// An identity is minted from the name that a thing has when it is made, so the same input gives
/// the same project on every run. From then on it stays, whatever becomes of the name.
template <class Kind>
class Id {
public:
    /// The null identity refers to nothing.
    Id() = default;
    explicit Id(quint64 value) : m_value(value) {}

    /// By FNV-1a. This is for making things. To find one by its name, use idOfName().
    static Id minted(const QString& name) {
        quint64 hash = 14695981039346656037U;
        for (const QChar unit : name) {
            hash = (hash ^ unit.unicode()) * 1099511628211U;
        }
        return Id(std::max<quint64>(hash, 1));
    }

    quint64 value() const { return m_value; }
    explicit operator bool() const { return m_value != 0; }
    auto operator<=>(const Id&) const = default;

private:
    quint64 m_value = 0;
};

using PartId = Id<struct PartKind>;
/// A control is a shape or an expression.
using ControlId = Id<struct ControlKind>;
using BoneId = Id<struct BoneKind>;
using LayerId = Id<struct LayerKind>;
using ZoneId = Id<struct ZoneKind>;
using ClipId = Id<struct ClipKind>;

template <class Item>
using IdOf = decltype(Item::id);

template <class Item>
std::optional<std::size_t> indexOfId(const std::vector<Item>& items, IdOf<Item> id) {
    const auto found = std::ranges::find(items, id, &Item::id);
    return found == items.end() ? std::nullopt : std::optional(std::size_t(found - items.begin()));
}

/// Null if nothing has the name.
template <class Item>
IdOf<Item> idOfName(const std::vector<Item>& items, const QString& name) {
    const auto found = std::ranges::find(items, name, &Item::name);
    return found == items.end() ? IdOf<Item>() : found->id;
}

/// Empty if nothing has the identity.
template <class Item>
QString nameOfId(const std::vector<Item>& items, IdOf<Item> id) {
    const std::optional<std::size_t> index = indexOfId(items, id);
    return index ? items[*index].name : QString();
}

template <class Item>
std::vector<IdOf<Item>> idsOf(const std::vector<Item>& items) {
    std::vector<IdOf<Item>> ids(items.size());
    std::ranges::transform(items, ids.begin(), &Item::id);
    return ids;
}

/// One for a new thing of this name. An older thing may have had the name first, and been renamed.
template <class Kind>
Id<Kind> freeId(const QString& name, const std::vector<Id<Kind>>& taken) {
    Id<Kind> id = Id<Kind>::minted(name);
    while (!id || std::ranges::find(taken, id) != taken.end()) {
        id = Id<Kind>(id.value() + 1);
    }
    return id;
}

/// Adds a thing under an identity of its own.
template <class Item>
Item& appendNew(std::vector<Item>& items, Item item) {
    item.id = freeId(item.name, idsOf(items));
    return items.emplace_back(std::move(item));
}

/// Gives all of a list new identities, as when it comes from a file that has none.
template <class Item>
std::vector<Item> withNewIds(const std::vector<Item>& items) {
    std::vector<Item> fresh;
    for (const Item& item : items) {
        appendNew(fresh, item);
    }
    return fresh;
}

} // namespace furrow
