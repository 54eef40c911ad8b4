#include "widgets/panels/zone_weights_model.h"

#include "model/core/names.h"
#include "model/core/phrase.h"
#include "model/drivers/zone_drive.h"
#include "widgets/controls/basic_controls.h"

#include <QFont>

namespace furrow {
namespace {

constexpr float largestWeight = 10;

QVariant weightShade(float weight) {
    QColor shade = weight > 0 ? QColor(0xd98e48) : QColor(0x4f8fe0);
    shade.setAlphaF(0.5F * saturate(std::abs(weight)));
    return shade;
}

} // namespace

ZoneWeightsModel::ZoneWeightsModel(Studio& studio, QObject* parent)
    : QAbstractTableModel(parent), m_studio(studio) {
    studio.observe(this, Change::Zones | Change::Controls | Change::Pose, [this] { refresh(); });
}

void ZoneWeightsModel::setShowsAllShapes(bool all) {
    m_showsAllShapes = all;
    refresh();
}

QStringList ZoneWeightsModel::wantedRows() const {
    const Character& character = m_studio.character();
    QStringList rows = namesOf(character.expressions);
    for (const Shape& shape : character.shapes) {
        const auto isDriven = [&](const WrinkleZone& zone) {
            return zone.weights.contains(shape.name);
        };
        if (m_showsAllShapes || character.pose.weights.contains(shape.name) ||
            std::ranges::any_of(character.zones, isDriven)) {
            rows.append(shape.name);
        }
    }
    return rows;
}

void ZoneWeightsModel::refresh() {
    const Character& character = m_studio.character();
    const QStringList rows = wantedRows();
    const bool isReshaped = rows != m_controls || namesOf(character.zones) != namesOf(m_zones);
    if (isReshaped) {
        beginResetModel();
    }
    m_controls = rows;
    m_zones = character.zones;
    m_pose = expandPose(character.pose, character.expressions);
    ZoneDrive drive(character);
    m_sums.resize(m_zones.size());
    std::ranges::transform(m_zones, m_sums.begin(),
                           [&](const WrinkleZone& zone) { return drive.sum(zone); });
    if (isReshaped) {
        endResetModel();
    } else if (!m_zones.empty()) {
        Q_EMIT dataChanged(index(0, 0), index(int(rows.size()), int(m_zones.size()) - 1));
        Q_EMIT headerDataChanged(Qt::Vertical, 0, int(rows.size()));
    }
}

int ZoneWeightsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : int(m_controls.size()) + 1;
}

int ZoneWeightsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : int(m_zones.size());
}

QVariant ZoneWeightsModel::data(const QModelIndex& index, int role) const {
    const WrinkleZone& zone = m_zones[index.column()];
    const bool isSum = index.row() == sumRow;
    const float weight =
        isSum ? m_sums[index.column()] : valueOf(zone.weights, m_controls[index.row() - 1]);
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
                           m_controls[index.row() - 1], zone.name));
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
    const QString name = section == sumRow ? "Live sum" : m_controls[section - 1];
    if (role == Qt::ForegroundRole && section != sumRow && m_pose.weights.contains(name)) {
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
    if (!isNumber || !(std::abs(weight) <= largestWeight)) {
        m_studio.messages().post(Severity::Warning,
                                 phrase("\"%1\" is not a weight. Type a number from %2 to %3.",
                                        text, -largestWeight, largestWeight));
        return false;
    }
    return m_studio.edit("Zone Weight", [&](Character& character) {
        setValue(character.zones[index.column()].weights, m_controls[index.row() - 1], weight);
    });
}

void ZoneWeightsModel::clearCells(const QModelIndexList& cells) {
    m_studio.edit("Clear Zone Weights", [&](Character& character) {
        for (const QModelIndex& cell : cells) {
            character.zones[cell.column()].weights.erase(m_controls.value(cell.row() - 1));
        }
    });
}

} // namespace furrow
