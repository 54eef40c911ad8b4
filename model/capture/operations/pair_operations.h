// Operations on what the artist marks on scans: pairs of points, and occlusion masks.
#pragma once

#include "model/capture/scans/scan.h"
#include "model/character/scripting/typed_operation.h"

namespace furrow {

/// The stroke of op::paintOcclusion, piece by piece.
class LiveOcclusionStroke {
public:
    /// `scan` is the one on that side.
    LiveOcclusionStroke(const ExpressionScan& expression, ScanSide side, Shared<Scan> scan,
                        float size, bool erases);

    void extend(QVector2D place);
    Edit result() const;
    /// The operation's call for the stroke so far, with its result in hand.
    Call call() const;

private:
    QString m_name;
    ScanSide m_side;
    Shared<Scan> m_scan;
    float m_size;
    bool m_erases;
    Shared<Mask> m_mask;
    std::vector<QVector2D> m_places;
};

namespace op {

extern const Op<QString, QVector2D, QVector2D> addPair;
extern const Op<QString, int, ScanSide, QVector2D> movePair;
extern const Op<QString, int, bool> pinPair;
extern const Op<QString, int> removePair;
extern const Op<QString> takeNeutralPoints;
extern const Op<QString, QString, QString> readPairs;
extern const Op<QString, ScanSide, std::vector<QVector2D>, float, bool> paintOcclusion;
extern const Op<QString> clearOcclusion;

} // namespace op

} // namespace furrow
