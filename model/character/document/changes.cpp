#include "model/character/document/changes.h"

namespace furrow {
namespace {

ZoneAspects aspectsBetween(const WrinkleZone& a, const WrinkleZone& b) {
    ZoneAspects aspects;
    aspects.setFlag(ZoneAspect::Masks, a.masks != b.masks);
    aspects.setFlag(ZoneAspect::Drive, a.weights != b.weights || a.driver != b.driver ||
                                           a.curve != b.curve || a.isMuted != b.isMuted);
    aspects.setFlag(ZoneAspect::Display, a.name != b.name || a.layer != b.layer ||
                                             a.colour != b.colour || a.flush != b.flush);
    return aspects;
}

LayerAspects aspectsBetween(const WrinkleLayer& a, const WrinkleLayer& b) {
    LayerAspects aspects;
    aspects.setFlag(LayerAspect::Slopes, a.slopes != b.slopes);
    aspects.setFlag(LayerAspect::Colours, a.colours != b.colours);
    aspects.setFlag(LayerAspect::Maps, a.maps != b.maps);
    aspects.setFlag(LayerAspect::CreaseCurves, a.creases != b.creases);
    aspects.setFlag(LayerAspect::Display, a.name != b.name || a.strengths != b.strengths);
    return aspects;
}

/// Calls kept(before, now) for each thing that is where it was, and replaced(id) for the others.
template <class Item, class Kept, class Replaced>
void compareLists(const std::vector<Item>& a, const std::vector<Item>& b, bool areUnrelated,
                  const Kept& kept, const Replaced& replaced) {
    for (std::size_t index = 0; index < std::max(a.size(), b.size()); ++index) {
        if (!areUnrelated && index < a.size() && index < b.size() && a[index].id == b[index].id) {
            kept(a[index], b[index]);
            continue;
        }
        for (const std::vector<Item>* list : {&a, &b}) {
            if (index < list->size()) {
                replaced((*list)[index].id);
            }
        }
    }
}

template <class Item>
std::set<IdOf<Item>> changedIds(const std::vector<Item>& a, const std::vector<Item>& b,
                                bool areUnrelated) {
    std::set<IdOf<Item>> ids;
    compareLists(
        a, b, areUnrelated,
        [&](const Item& before, const Item& now) {
            if (before != now) {
                ids.insert(now.id);
            }
        },
        [&](IdOf<Item> id) { ids.insert(id); });
    return ids;
}

template <class Aspects, class Item>
std::map<IdOf<Item>, Aspects> changedAspects(const std::vector<Item>& a, const std::vector<Item>& b,
                                             bool areUnrelated) {
    std::map<IdOf<Item>, Aspects> found;
    compareLists(
        a, b, areUnrelated,
        [&](const Item& before, const Item& now) {
            setValue(found, now.id, aspectsBetween(before, now));
        },
        [&](IdOf<Item> id) { found[id] = ~Aspects(); });
    return found;
}

} // namespace

Changes changesBetween(const Character& a, const Character& b) {
    Changes changes;
    changes.setFlag(Change::Geometry, !a.surface.is(b.surface) || a.bones != b.bones ||
                                          a.objects != b.objects || a.defaultPose != b.defaultPose);
    changes.setFlag(Change::Parts, a.parts != b.parts);
    changes.setFlag(Change::Controls, a.shapes != b.shapes || a.expressions != b.expressions);
    changes.setFlag(Change::Layers, a.layers != b.layers);
    changes.setFlag(Change::Zones, a.zones != b.zones);
    changes.setFlag(Change::Pose, a.pose != b.pose);
    changes.setFlag(Change::Look, a.settings != b.settings || a.probe != b.probe ||
                                      a.focusPoint != b.focusPoint || a.gazeTarget != b.gazeTarget);
    changes.setFlag(Change::SkinMaps, a.skinMaps != b.skinMaps);
    changes.setFlag(Change::Clips, a.clips != b.clips);
    changes.setFlag(Change::Scans, a.scans != b.scans);
    changes.setFlag(Change::ExportFolders, a.exportFolders != b.exportFolders);
    changes.setFlag(Change::Rig, a.rig != b.rig);
    changes.setFlag(Change::Track, a.track != b.track);
    changes.setFlag(Change::Basis, a.colour != b.colour);
    changes.setFlag(Change::Graph, a.graph != b.graph);
    return changes;
}

ChangedItems changedItems(const Character& a, const Character& b, Changes changes) {
    const bool isOpened = changes.testFlag(Change::Opened);
    ChangedItems items;
    if (changes.testFlag(Change::Parts)) {
        items.parts = changedIds(a.parts, b.parts, isOpened);
    }
    if (changes.testFlag(Change::Layers)) {
        items.layers = changedAspects<LayerAspects>(a.layers, b.layers, isOpened);
    }
    if (changes.testFlag(Change::Zones)) {
        items.zones = changedAspects<ZoneAspects>(a.zones, b.zones, isOpened);
    }
    if (changes.testFlag(Change::Clips)) {
        items.clips = changedIds(a.clips, b.clips, isOpened);
    }
    for (const auto& kind : skinMapKinds) {
        if (changes.testFlag(Change::SkinMaps) &&
            (isOpened || a.skinMap(kind.value) != b.skinMap(kind.value))) {
            items.skinMaps.insert(kind.value);
        }
    }
    for (const SettingSpec& spec : allSettings()) {
        if (changes.testFlag(Change::Look) &&
            (isOpened || a.settings.value(spec) != b.settings.value(spec))) {
            items.settings.insert(spec.index);
        }
    }
    return items;
}

} // namespace furrow
