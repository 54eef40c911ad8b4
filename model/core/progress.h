// The handle through which long work reports how far it is and learns that it should stop.
#pragma once

#include <atomic>
#include <exception>

namespace furrow {

/// Thrown out of work whose Progress was cancelled.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled."; }
};

/// Safe to use from any thread.
class Progress {
public:
    /// Records the share done, from 0 to 1. Throws Cancelled once cancel() has been called.
    void report(double share) {
        if (m_cancelled) {
            throw Cancelled();
        }
        m_share = share;
    }
    double share() const { return m_share; }
    void cancel() { m_cancelled = true; }

private:
    std::atomic<double> m_share = 0.0;
    std::atomic<bool> m_cancelled = false;
};

} // namespace furrow
