// Numbers in binary files whose least significant byte comes first.
#pragma once

#include "model/base/core/error.h"

#include <QtEndian>

#include <vector>

namespace furrow {

template <class Number>
void appendLittle(QByteArray& bytes, Number number) {
    bytes.resize(bytes.size() + qsizetype(sizeof number));
    qToLittleEndian(number, bytes.end() - sizeof number);
}

/// Throws where the bytes run out, before it takes any memory.
class LittleReader {
public:
    explicit LittleReader(QByteArrayView bytes) : m_rest(bytes) {}

    qsizetype left() const { return m_rest.size(); }

    QByteArrayView takeBytes(std::size_t count) {
        if (count > std::size_t(left())) {
            throw Error("It is cut short.");
        }
        return std::exchange(m_rest, m_rest.sliced(qsizetype(count))).first(qsizetype(count));
    }

    template <class Number>
    Number take() {
        return qFromLittleEndian<Number>(takeBytes(sizeof(Number)).data());
    }

    template <class Number>
    std::vector<Number> takeAll(std::size_t count) {
        const QByteArrayView bytes = takeBytes(count * sizeof(Number));
        std::vector<Number> numbers(count);
        for (std::size_t index = 0; index < count; ++index) {
            numbers[index] = qFromLittleEndian<Number>(bytes.data() + index * sizeof(Number));
        }
        return numbers;
    }

private:
    QByteArrayView m_rest;
};

} // namespace furrow
