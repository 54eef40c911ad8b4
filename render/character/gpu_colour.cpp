#include "render/character/gpu_colour.h"

#include "model/character/stored/catalogue.h"

namespace furrow {

void GpuColour::update(Device& device, const Shared<TextureBasis>& basis) {
    if (std::exchange(m_basis, basis).is(basis)) {
        return;
    }
    m_pages.reset();
    m_table.reset();
    if (basis) {
        const PlaneAtlas atlas = packAtlas(*basis);
        m_pages = device.newTexture(QRhiTexture::RGBA8, atlas.pages.size());
        m_table = device.newTexture(QRhiTexture::RGBA8, atlas.table.size());
        device.updates().uploadTexture(m_pages.get(), atlas.pages);
        device.updates().uploadTexture(m_table.get(), atlas.table);
    }
}

bool GpuColour::playsOn(const Character& character, const Patch& patch) {
    return character.colour.basis && character.settings[setting::colourEnabled] &&
           character.parts[patch.part].role == PartRole::Skin &&
           character.tileOf(patch) == character.colour.tile;
}

PlayedBlock GpuColour::blockFor(const Pose& pose) const {
    PlayedBlock block{{},
                      {float(m_basis->size.width()), float(m_basis->size.height())},
                      float(m_pages->pixelSize().width()) / pageSide};
    if (pose.colour.size() != m_basis->planeCount()) {
        return block;
    }
    block.amount = pose.colour.front().x();
    for (std::size_t plane = 0; plane < pose.colour.size(); ++plane) {
        QVector4D* page = &block.pages[plane - plane % planesInPage];
        const int slot = int(plane % planesInPage);
        page[0][slot] = float(m_basis->zeros[plane]) / 255;
        for (int channel = 0; channel < 3; ++channel) {
            page[1 + channel][slot] = pose.colour[plane][channel];
        }
    }
    return block;
}

} // namespace furrow
