#include "widgets/authoring/wrinkles/zone_weights_model.h"

#include "model/authoring/operations/zone_operations.h"
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "model/character/rig/zone_drive.h"
#include "widgets/controls/basic_controls.h"

#include <QFont>

namespace furrow {
namespace {

QVariant weightShade(float weight) {
    QColor shade = weight > 0 ? QColor(0xd98e48) : QColor(0x4f8fe0);
    shade.setAlphaF(0.5F * saturate(std::abs(weight)));
    return shade;
}

} // namespace

ZoneWeightsModel::ZoneWeightsModel(Studio& studio, QObject* parent)
    : QAbstractTableModel(parent), m_studio(studio) {
    studio.observe(this, Change::Controls | Change::Pose, [this] { refresh(); });
    studio.observeItems(
        this,
        [](const ChangedItems& items) {
            return items.anyZone(ZoneAspect::Drive | ZoneAspect::Display);
        },
        [this] { refresh(); });
}

void ZoneWeightsModel::setShowsAllShapes(bool all) {
    m_showsAllShapes = all;
    refresh();
}

std::vector<ZoneWeightsModel::Row> ZoneWeightsModel::wantedRows() const {
    const Character& character = m_studio.character();
    std::vector<Row> rows;
    rows.reserve(character.expressions.size() + character.shapes.size());
    for (const Expression& expression : character.expressions) {
        rows.push_back({expression.id, expression.name});
    }
    for (const Shape& shape : character.shapes) {
        const auto isDriven = [&](const WrinkleZone& zone) {
            return zone.weights.contains(shape.id);
        };
        if (m_showsAllShapes || character.pose.weights.contains(shape.id) ||
            std::ranges::any_of(character.zones, isDriven)) {
            rows.push_back({shape.id, shape.name});
        }
    }
    return rows;
}

void ZoneWeightsModel::refresh() {
    const Character& character = m_studio.character();
    const std::vector<Row> rows = wantedRows();
    const bool isReshaped = rows != m_rows || namesOf(character.zones) != namesOf(m_zones);
    if (isReshaped) {
        beginResetModel();
    }
    m_rows = rows;
    m_zones = character.zones;
    m_sums.resize(m_zones.size());
    for (std::size_t zone = 0; zone < m_zones.size(); ++zone) {
        m_sums[zone] = m_studio.posed().zoneSum(zone);
    }
    if (isReshaped) {
        endResetModel();
    } else if (!m_zones.empty()) {
        Q_EMIT dataChanged(index(0, 0), index(int(rows.size()), int(m_zones.size()) - 1));
        Q_EMIT headerDataChanged(Qt::Vertical, 0, int(rows.size()));
    }
}

int ZoneWeightsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : int(m_rows.size()) + 1;
}

int ZoneWeightsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : int(m_zones.size());
}

QVariant ZoneWeightsModel::data(const QModelIndex& index, int role) const {
    const WrinkleZone& zone = m_zones[index.column()];
    const bool isSum = index.row() == sumRow;
    const float weight =
        isSum ? m_sums[index.column()] : valueOf(zone.weights, m_rows[index.row() - 1].control);
    const auto digits = [](float value) {
        return QString::number(std::abs(value) < 0.005F ? 0 : value, 'f', 2);
    };
    switch (role) {
    case Qt::DisplayRole:
        if (isSum) {
            return digits(weight) == digits(saturate(weight))
                       ? digits(weight)
                       : phrase("%1 → %2", digits(weight), saturate(weight));
        }
        return weight == 0 ? "·" : digits(weight);
    case Qt::EditRole:
        return QString::number(weight);
    case Qt::BackgroundRole:
        return weightShade(weight);
    case Qt::TextAlignmentRole:
        return Qt::AlignCenter;
    case Qt::ToolTipRole:
        return plainTip(
            isSum ? "The signed sum in this pose. It is clamped to 0 and 1 only after adding."
                  : phrase("What %1 adds to %2, usually from -1 to 1. A negative weight cancels "
                           "other expressions' wrinkles.",
                           m_rows[index.row() - 1].name, zone.name));
    default:
        return {};
    }
}

QVariant ZoneWeightsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal) {
        if (role == Qt::ToolTipRole) {
            return plainTip(m_zones[section].name);
        }
        return role == Qt::DisplayRole ? m_zones[section].name : QVariant();
    }
    const QString name = section == sumRow ? "Live sum" : m_rows[section - 1].name;
    if (role == Qt::ForegroundRole && section != sumRow &&
        m_studio.posed().weightOf(m_rows[section - 1].control) != 0) {
        return QColor(0xe8a565);
    }
    return role == Qt::DisplayRole ? name : QVariant();
}

Qt::ItemFlags ZoneWeightsModel::flags(const QModelIndex& index) const {
    return index.row() == sumRow ? Qt::ItemIsEnabled
                                 : Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable;
}

bool ZoneWeightsModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    const QString text = value.toString().trimmed().replace(',', '.');
    bool isNumber = true;
    const float weight = text.isEmpty() ? 0 : text.toFloat(&isNumber);
    if (!isNumber || !(std::abs(weight) <= largestZoneWeight)) {
        m_studio.messages().post(Severity::Warning,
                                 phrase("\"%1\" is not a weight. Type a number from %2 to %3.",
                                        text, -largestZoneWeight, largestZoneWeight));
        return false;
    }
    return m_studio.run(
        op::setZoneWeight(m_zones[index.column()].id, m_rows[index.row() - 1].control, weight));
}

void ZoneWeightsModel::clearCells(const QModelIndexList& cells) {
    std::vector<Call> calls;
    for (const QModelIndex& cell : cells) {
        if (cell.row() != sumRow) {
            calls.push_back(
                op::setZoneWeight(m_zones[cell.column()].id, m_rows[cell.row() - 1].control, 0));
        }
    }
    m_studio.run(calls);
}

} // namespace furrow
