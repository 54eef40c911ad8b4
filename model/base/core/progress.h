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
    Progress() = default;

    /// For one step of longer work: it fills `length` of `whole` from `start` on, and stops with
    /// it.
    Progress(Progress& whole, double start, double length)
        : m_whole(&whole), m_start(start), m_length(length) {}
    /// Records the share done, from 0 to 1. Throws Cancelled once cancel() has been called.
    void report(double share) {
        for (Progress* level = this; level != nullptr; level = level->m_whole) {
            if (level->m_cancelled) {
                throw Cancelled();
            }
            level->m_share = share;
            share = level->m_start + share * level->m_length;
        }
    }

    /// Throws Cancelled once cancel() has been called.
    void poll() { report(m_share); }
    double share() const { return m_share; }
    void cancel() { m_cancelled = true; }

private:
    Progress* m_whole = nullptr;
    double m_start = 0;
    double m_length = 1;
    std::atomic<double> m_share = 0.0;
    std::atomic<bool> m_cancelled = false;
};

} // namespace furrow
