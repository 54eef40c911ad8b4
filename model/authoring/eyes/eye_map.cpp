#include "model/authoring/eyes/eye_map.h"

#include "model/base/core/noise.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

constexpr int eyeMapSide = 640;

/// The pupil's share of the iris in the procedural pattern, and taken to be so in a texture.
constexpr float drawnPupil = 0.33F;

/// `p` is in iris radii.
Colour proceduralIris(QVector2D p, const EyeColouring& look) {
    const float radius = p.length();
    const QVector2D around = p / std::max(radius, 1e-4F);
    const auto radial = [&](float strands, float waves) {
        return valueNoise({around * strands, radius * waves + strands});
    };
    const float collarette = 0.56F + 0.05F * radial(3, 0) + 0.025F * radial(8, 0);
    const float strands = 0.55F * radial(14, 2.5F) + 0.5F * radial(34, 4) + 0.3F * radial(5, 3);
    const float crypts = smoothstep(0.35F, 0.7F, radial(7, 6)) *
                         smoothstep(0.22F, 0.05F, std::abs(radius - collarette - 0.1F));
    Colour colour =
        mix(look.inner, look.iris, smoothstep(-0.12F, 0.14F, radius - collarette + 0.1F * strands));
    colour *= std::exp(look.fibres * (1.1F * strands - 1.2F * crypts +
                                      0.6F * smoothstep(0.06F, 0, std::abs(radius - collarette))));
    return colour * smoothstep(drawnPupil - 0.015F, drawnPupil + 0.04F, radius) *
           mix(1.0F, 0.22F, smoothstep(0.8F, 0.98F, radius));
}

Colour proceduralSclera(QVector2D p, const EyeColouring& look) {
    const float radius = p.length();
    // Veins are the zero lines of a noise that is stretched towards the iris.
    const QVector2D bend = QVector2D(valueNoise({p * 4, 3}), valueNoise({p * 4, -3})) * 0.35F;
    const auto net = [&](float count, float width) {
        const float noise = valueNoise({p / radius * count + bend, radius * count * 0.35F});
        return std::abs(noise) > width ? 0
                                       : smoothstep(width, 0, std::abs(noise)) *
                                             smoothstep(-0.6F, 0.3F, valueNoise({p * 1.7F, count}));
    };
    const float veins =
        saturate(net(2.5F, 0.07F) + 0.6F * net(6, 0.12F)) * smoothstep(0.95F, 1.7F, radius);
    const Colour white = mix(Colour(0.76F, 0.72F, 0.67F), Colour(0.74F, 0.55F, 0.47F),
                             smoothstep(1.3F, 2.3F, radius));
    return mix(white, Colour(0.5F, 0.07F, 0.06F), veins * look.veins);
}

/// Veins are what is redder than the sclera's own white.
Colour reddened(Colour colour, const EyeColouring& look) {
    const float vein = smoothstep(0.1F, 0.5F, 1 - colour.z() / std::max(colour.x(), 1e-3F));
    return colour * mix(Colour(1, 1, 1), Colour(0.95F, 0.3F, 0.28F), vein * look.veinRedness) *
           mix(Colour(1, 1, 1), Colour(1, 0.55F, 0.52F), look.scleraRedness);
}

/// Looks into the eye along its gaze.
class EyeTexture {
public:
    EyeTexture(const Character& character, const Eyeball& eye)
        : m_surface(*character.surface), m_eye(eye) {
        std::vector<Patch> textured;
        for (const Patch& patch : character.visiblePatches(PartRole::Eye)) {
            const Part& part = character.parts[patch.part];
            const Shared<ImageFile> albedo = part.texture(MapKind::Albedo).imageFor(patch.tile);
            const auto isInPatch = [&](Index vertex) {
                return vertex - patch.firstVertex < patch.vertexCount;
            };
            if (albedo && std::ranges::any_of(eye.vertices, isInPatch)) {
                textured.push_back(patch);
                m_pictures[patch.firstTriangle] = {srgbPixels(*albedo), part.colour,
                                                   part.texture(MapKind::Albedo).use.placement};
            }
        }
        m_caster.emplace(m_surface, m_surface.mesh().positions, textured);
    }

    bool exists() const { return !m_pictures.empty(); }

    /// `point` is in millimetres from the axis.
    std::optional<Colour> at(QVector2D point) const {
        Ray ray{m_eye.rest.pointAt({point, 2 * m_eye.radius}), -m_eye.rest.gaze};
        for (int shell = 0; shell < 4 && m_caster; ++shell) {
            const std::optional<RayHit> hit = m_caster->cast(ray);
            if (!hit || m_eye.rest.localOf(hit->point).z() < 0) {
                break;
            }
            const Picture& picture = std::prev(m_pictures.upper_bound(hit->place.triangle))->second;
            QVector2D st;
            for (int corner = 0; corner < 3; ++corner) {
                const SurfaceVertex& vertex =
                    m_surface.vertices()[m_surface.triangles()[hit->place.triangle][corner]];
                st += (picture.placement.isPlain()
                           ? vertex.st
                           : m_surface.mesh().uvOf(vertex.corner, picture.placement.uvSet)) *
                      hit->place.weights[corner];
            }
            st = picture.placement.isPlain() ? st : picture.placement.placeOf(st);
            const QVector4D srgb =
                sampleBilinear(picture.pixels.size(), st.x(), st.y(), [&](int x, int y) {
                    const uchar* texel = picture.pixels.constScanLine(y) + std::ptrdiff_t(4) * x;
                    return QVector4D(texel[0], texel[1], texel[2], texel[3]) / 255;
                });
            if (srgb.w() > 0.5F) {
                return toLinear(srgb.toVector3D()) * picture.tint;
            }
            ray.origin = hit->point + ray.direction * m_eye.radius * 1e-3F;
        }
        return std::nullopt;
    }

    /// Where the texture brightens most on the way out, within what an iris can be.
    float findIrisRadius() const {
        const auto ring = [&](int step) {
            float sum = 0;
            for (int spoke = 0; spoke < 24; ++spoke) {
                const float angle = 2 * pi * float(spoke) / 24;
                sum += std::sqrt(luminance(at(QVector2D(std::cos(angle), std::sin(angle)) *
                                              m_eye.radius * float(step) / 100)
                                               .value_or(Colour(1, 1, 1))));
            }
            return sum;
        };
        std::pair<float, int> best;
        for (int step = 28; step <= 65; ++step) {
            best = std::max(best, {ring(step + 2) - ring(step - 2), step});
        }
        return best.first > 2 ? m_eye.radius * float(best.second) / 100 : m_eye.irisRadius;
    }

private:
    struct Picture {
        QImage pixels;
        Colour tint;
        TexturePlacement placement;
    };

    const Surface& m_surface;
    const Eyeball& m_eye;
    std::map<Index, Picture> m_pictures; ///< by the patch's first triangle
    std::optional<RayCaster> m_caster;
};

/// The iris gathers up or spreads out between the pupil and the limbus.
float undilated(float radius, float pupil) {
    if (radius >= 1) {
        return radius;
    }
    return radius < pupil ? radius * drawnPupil / pupil
                          : mix(drawnPupil, 1.0F, (radius - pupil) / (1 - pupil));
}

} // namespace

EyeColouring::EyeColouring(const Settings& settings)
    : iris(settings[setting::irisColour]), inner(settings[setting::irisInnerColour]),
      fibres(settings[setting::irisFibres]), pupil(settings[setting::irisPupil]),
      irisScale(settings[setting::irisSize]), veins(settings[setting::scleraVeins]),
      veinRedness(settings[setting::scleraVeinRedness]),
      scleraRedness(settings[setting::scleraRedness]) {}

EyeMap makeEyeMap(const Character& character, const Eyeball& eye) {
    const EyeColouring look(character.settings);
    const EyeTexture texture(character, eye);
    const float ownRadius = texture.exists() ? texture.findIrisRadius() : eye.irisRadius;
    EyeMap map{QImage(eyeMapSide, eyeMapSide, QImage::Format_RGB32), ownRadius * look.irisScale};
    auto* pixels = reinterpret_cast<QRgb*>(map.pixels.bits());
    parallelRows(eyeMapSide, [&](int y) {
        for (int x = 0; x < eyeMapSide; ++x) {
            const QVector2D shown =
                QVector2D(2 * texelCentre(x, eyeMapSide) - 1, 1 - 2 * texelCentre(y, eyeMapSide)) *
                eye.radius / map.irisRadius;
            const float radius = shown.length();
            const QVector2D p =
                shown * std::min(undilated(radius, look.pupil), 0.92F * eye.radius / ownRadius) /
                radius;
            const std::optional<Colour> own =
                texture.exists() ? texture.at(p * ownRadius) : std::nullopt;
            const float outside = smoothstep(0.97F, 1.05F, radius);
            const Colour iris = outside == 1 ? Colour() : (own ? *own : proceduralIris(p, look));
            const Colour sclera = outside == 0
                                      ? Colour()
                                      : reddened(own ? *own : proceduralSclera(shown, look), look);
            pixels[y * eyeMapSide + x] = toSrgb(mix(iris, sclera, outside)).rgb();
        }
    });
    return map;
}

Character withPaintedEyes(Character character) {
    const Surface& surface = *character.surface;
    Mesh mesh = surface.mesh();
    std::vector<Part> parts = character.parts;
    Texture map;
    QVector2D mappedRadii;
    for (const Eyeball& eye : findEyeballs(character)) {
        if (EyeTexture(character, eye).exists()) {
            continue;
        }
        // A pair of eyes shares one map.
        if (const QVector2D radii(eye.radius, eye.irisRadius);
            (radii - mappedRadii).length() > 1e-3F * eye.radius) {
            map = {"Procedural eye",
                   {{Texture::everyTile, Shared(encodePng(makeEyeMap(character, eye).pixels))}}};
            mappedRadii = radii;
        }
        std::vector<bool> isInEye(mesh.positions.size());
        for (const Index vertex : eye.vertices) {
            isInEye[surface.vertices()[vertex].source] = true;
        }
        for (const Polygon& polygon : mesh.polygons) {
            for (Corner& corner :
                 std::span(mesh.corners).subspan(polygon.firstCorner, polygon.cornerCount)) {
                if (isInEye[corner.vertex] && parts[polygon.part].role == PartRole::Eye) {
                    corner.uv = eye.rest.localOf(mesh.positions[corner.vertex]).toVector2D() /
                                    (2.02F * eye.radius) +
                                QVector2D(0.5F, 0.5F);
                    parts[polygon.part].textures = {}; // they were made for the old UVs
                    assignTexture(parts[polygon.part], MapKind::Albedo, map);
                }
            }
        }
    }
    if (parts != character.parts) {
        character.parts = parts;
        character.surface = Shared(Surface(std::move(mesh)));
    }
    return character;
}

} // namespace furrow
