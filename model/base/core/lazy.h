// A value that is worked out once, when it is first asked for, by whichever thread asks.
#pragma once

#include <mutex>
#include <optional>

namespace furrow {

template <class Value>
class Lazy {
public:
    template <class Make>
    const Value& get(const Make& make) const {
        const std::scoped_lock lock(m_mutex);
        if (!m_value) {
            m_value.emplace(make());
        }
        return *m_value;
    }

private:
    mutable std::mutex m_mutex;
    mutable std::optional<Value> m_value;
};

} // namespace furrow
