// Immutable bulk data with value semantics: copies are free and safe to hand to other threads.
#pragma once

#include <memory>

namespace furrow {

template <class T>
class Shared {
public:
    Shared() = default;
    explicit Shared(T value) : m_value(std::make_shared<const T>(std::move(value))) {}

    const T& operator*() const { return *m_value; }
    const T* operator->() const { return m_value.get(); }
    const T* get() const { return m_value.get(); }
    explicit operator bool() const { return m_value != nullptr; }

    /// True for copies of one value. Caches ask this; it never reads the data.
    bool is(const Shared& other) const { return m_value == other.m_value; }

    bool operator==(const Shared& other) const {
        return is(other) || (m_value && other.m_value && *m_value == *other.m_value);
    }

private:
    std::shared_ptr<const T> m_value;
};

} // namespace furrow
