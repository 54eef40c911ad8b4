#include "model/authoring/paint/brush_benchmark.h"

#include "model/authoring/paint/mask_stroke.h"
#include "model/base/core/error.h"
#include "model/base/mesh/proportions.h"
#include "model/character/document/document.h"
#include "model/character/edits/edits.h"

#include <QElapsedTimer>

namespace furrow {

DabTimes measureDabs(Character character, int count) {
    constexpr int side = 2048;
    character.zones.clear();
    const std::size_t zone = addZone(character, lastOrNewLayer(character), "Zone");
    Document document;
    document.open(character, {});
    SkinCanvas canvas;
    canvas.setCharacter(character);
    MaskStroke stroke(canvas, {}, 0, side);
    for (const Tile tile : character.skinTiles()) {
        canvas.texelsOf(tile, {side, side}); // once for each mesh, not for each stroke
    }
    canvas.pick({{}, {0, 0, 1}});

    const Bounds head = headBounds(character.mesh().positions);
    std::vector<double> times;
    std::vector<std::size_t> texels;
    for (int index = 0; index < count; ++index) {
        const float share = texelCentre(index, count);
        const QVector3D aim =
            head.centre() +
            head.size() * QVector3D(0.25F * std::sin(6 * pi * share), mix(0.3F, -0.35F, share), 1);
        QElapsedTimer timer;
        timer.start();
        if (const std::optional<RayHit> hit = canvas.pick({aim, {0, 0, -1}})) {
            const std::array dabs{Dab{hit->point, {.diameter = 20}, QVector3D(0, 0, 1)}};
            stroke.paint(dabs);
            document.preview(
                [&](Character& painted) { painted.zones[zone].masks = stroke.masks(); });
            times.push_back(double(timer.nsecsElapsed()) / 1e6);
            texels.emplace_back();
            for (const Tile tile : canvas.tilesUnder(dabs)) {
                texels.back() += canvas.touch(tile, {side, side}, dabs).size();
            }
        }
    }
    if (times.empty()) {
        throw Error("The brush finds no face to paint on.");
    }
    std::ranges::sort(times);
    std::ranges::sort(texels);
    return {times[times.size() / 2], times.back(), texels[texels.size() / 2]};
}

} // namespace furrow
