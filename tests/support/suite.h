// Gathers Qt Test classes into one program, and has the checks that they share.
#pragma once

#include "model/base/core/error.h"

#include <QTest>

#include <functional>
#include <memory>

namespace furrow::test {

enum class Data { Own, Real };

bool addSuite(const char* name, Data data, const std::function<std::unique_ptr<QObject>()>& make);

template <class Suite>
bool addSuite(Data data = Data::Own) {
    return addSuite(Suite::staticMetaObject.className(), data,
                    [] { return std::make_unique<Suite>(); });
}

/// Runs the suite that the first argument names, or all. Further arguments go to Qt Test.
int runSuites();

/// A file in the folder that FURROW_TEST_DATA names.
QString realData(const QString& path);

/// The message of the Error that `work` throws; empty if it throws none.
QString failureOf(const std::function<void()>& work);

} // namespace furrow::test

#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    do {                                                                                           \
        const double checkedValue = (actual);                                                      \
        QVERIFY2(std::abs(checkedValue - (expected)) <= (tolerance),                               \
                 qPrintable(QString("%1 is not %2").arg(checkedValue).arg(expected)));             \
    } while (false)

#define CHECK_BELOW(actual, limit)                                                                 \
    do {                                                                                           \
        const double checkedValue = (actual);                                                      \
        QVERIFY2(checkedValue < (limit),                                                           \
                 qPrintable(QString("%1 is not below %2").arg(checkedValue).arg(limit)));          \
    } while (false)

#define CHECK_SAYS(text, part)                                                                     \
    do {                                                                                           \
        const auto said = QString(text);                                                           \
        QVERIFY2(said.contains(part), qPrintable('"' + said + "\" lacks \"" + (part) + '"'));      \
    } while (false)
