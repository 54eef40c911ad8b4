// The table of signed weights: a column for each zone, and a row for each control under the row of
// live sums.
#pragma once

#include "widgets/studio/studio.h"

#include <QAbstractTableModel>

namespace furrow {

class ZoneWeightsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr int sumRow = 0;

    ZoneWeightsModel(Studio& studio, QObject* parent);

    /// Otherwise a shape has a row only while it drives a zone or its slider is up.
    void setShowsAllShapes(bool all);

    /// Zeroes the cells, as one undo step.
    void clearCells(const QModelIndexList& cells);

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    void refresh();
    struct Row {
        ControlId control;
        QString name;

        bool operator==(const Row&) const = default;
    };

    std::vector<Row> wantedRows() const;

    Studio& m_studio;
    std::vector<WrinkleZone> m_zones;
    std::vector<Row> m_rows;   ///< under the sums
    std::vector<float> m_sums; ///< by zone
    bool m_showsAllShapes = false;
};

} // namespace furrow
