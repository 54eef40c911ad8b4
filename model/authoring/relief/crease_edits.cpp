#include "model/authoring/relief/crease_edits.h"

namespace furrow {

void replaceCrease(WrinkleLayer& layer, std::size_t index, std::optional<Crease> crease) {
    Creases creases = *layer.creases;
    if (creases[index].isGenerated && layer.origin) {
        Creases retired = *layer.origin->retired;
        retired.push_back(creases[index]);
        layer.origin->retired = Shared(std::move(retired));
    }
    if (crease) {
        crease->isGenerated = false;
        creases[index] = *crease;
    } else {
        creases.erase(creases.begin() + std::ptrdiff_t(index));
    }
    layer.creases = Shared(std::move(creases));
}

std::size_t addCrease(WrinkleLayer& layer, const Crease& crease) {
    Creases creases = *layer.creases;
    creases.push_back(crease);
    layer.creases = Shared(std::move(creases));
    return layer.creases->size() - 1;
}

} // namespace furrow
