#include "model/import/characters/role_judge.h"

#include "model/base/core/median.h"
#include "model/base/core/names.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/ray_caster.h"
#include "model/base/mesh/shells.h"
#include "model/character/surface/eyeball.h"
#include "model/character/surface/material.h"
#include "model/import/meshes/role_names.h"

namespace furrow {
namespace {

/// One shell of one part.
struct Piece {
    Index part = 0;
    Shell shell;
    std::vector<QVector3D> points; ///< at most some hundreds of its vertices
    std::vector<Colour> colours;   ///< at those; none if the part has no colour of its own
    Bounds bounds;
    float area = 0;
    float shapedShare = 0; ///< of its vertices, that some shape moves
    std::optional<NamedRole> named;
    std::optional<PartRole> byBones;
    bool isOfEyeballs = false; ///< its part is nothing else
    std::optional<PartRole> role;

    bool isNamed(Certainty certainty) const { return named && named->certainty == certainty; }
};

/// Of any complexion, from the palest to the darkest.
bool couldBeSkin(Colour colour) {
    const QColor srgb = toSrgb(colour);
    return (srgb.hsvHue() < 45 || srgb.hsvHue() > 345) && srgb.hsvSaturationF() > 0.08F &&
           srgb.hsvSaturationF() < 0.75F && srgb.valueF() > 0.15F;
}

bool isSameTone(Colour a, Colour b) {
    const auto chroma = [](Colour colour) {
        return colour / std::max(dot(colour, {1, 1, 1}), 1e-4F);
    };
    return length(chroma(a) - chroma(b)) < 0.085F && luminance(a) < 2.5F * luminance(b) &&
           luminance(b) < 2.5F * luminance(a);
}

template <class Items, class Test>
float shareOf(const Items& items, const Test& test) {
    return float(std::ranges::count_if(items, test)) /
           float(std::max<std::size_t>(items.size(), 1));
}

class RoleJudge {
public:
    RoleJudge(const Character& character, const std::vector<FilePart>& sources)
        : m_character(character), m_surface(*character.surface), m_sources(sources) {
        describeVertices();
        std::map<Index, std::vector<Patch>> patches;
        for (const Patch& patch : m_surface.patches()) {
            patches[patch.part].push_back(patch);
        }
        for (const auto& [part, own] : patches) {
            const bool isAllEyes = areEyes(own);
            for (Shell& shell : shellsOf(m_surface, own)) {
                Piece& piece = m_pieces.emplace_back(describe(part, std::move(shell)));
                piece.isOfEyeballs = isAllEyes;
                piece.role = sources[part].material.role;
                if (!piece.role && piece.isNamed(Certainty::Sure)) {
                    // An eye that is painted on a card must be drawn as it is painted.
                    piece.role = piece.named->role == PartRole::Eye && isCard(piece)
                                     ? PartRole::Plain
                                     : piece.named->role;
                }
            }
        }
    }

    std::vector<Piece> judge() && {
        if (Piece* face = findFace()) {
            face->role = PartRole::Skin;
            studyFace(*face);
            findEyes();
            for (Piece& piece : m_pieces) {
                piece.role = piece.role ? piece.role : roleOf(piece, *face);
            }
        }
        for (Piece& piece : m_pieces) {
            piece.role = !piece.role && piece.isOfEyeballs ? PartRole::Eye : piece.role;
        }
        return std::move(m_pieces);
    }

private:
    void describeVertices() {
        const Mesh& mesh = m_surface.mesh();
        m_isShaped.resize(mesh.positions.size());
        for (const Shape& shape : m_character.shapes) {
            for (const VertexOffset& moved : *shape.offsets) {
                m_isShaped[moved.vertex] = true;
            }
        }
        std::vector<std::optional<PartRole>> ofBones;
        std::ranges::transform(namesOf(m_character.bones), std::back_inserter(ofBones),
                               roleFromBoneName);
        m_byBone.resize(mesh.positions.size());
        for (const Influence& influence : mesh.influences) {
            m_byBone[influence.vertex] =
                influence.weight > 0.9F ? ofBones[influence.bone] : m_byBone[influence.vertex];
        }
        std::ranges::transform(namesOf(m_character.objects), std::back_inserter(m_byObject),
                               roleFromName);
        for (const FilePart& source : m_sources) {
            m_byMaterial.push_back(roleFromName(source.material.name));
        }
    }

    /// A pair of eyeballs and nothing else, or one with shells inside one another.
    bool areEyes(const std::vector<Patch>& patches) const {
        const std::vector<Eyeball> eyes = findEyeballs(m_surface, patches);
        std::size_t left = 0;
        for (const Patch& patch : patches) {
            left += patch.vertexCount;
        }
        for (const Eyeball& eye : eyes) {
            left -= eye.vertices.size();
        }
        return left == 0 && (eyes.size() == 2 || (eyes.size() == 1 && eyes.front().shellCount > 1));
    }

    Piece describe(Index index, Shell shell) const {
        const Part& part = m_character.parts[index];
        const Mesh& mesh = m_surface.mesh();
        Piece piece{index, std::move(shell)};
        const std::vector<Index>& vertices = piece.shell.vertices;
        const Texture& albedo = part.texture(MapKind::Albedo);
        const bool hasColour = !albedo.tiles.empty() || part.finish.showsVertexColours ||
                               (albedo.source.isEmpty() && part.colour.x() != part.colour.z());
        for (std::size_t at = 0; at < vertices.size(); at += vertices.size() / 300 + 1) {
            piece.points.push_back(m_surface.restPosition(vertices[at]));
            const Patch& patch = *std::prev(std::ranges::upper_bound(
                m_surface.patches(), vertices[at], {}, &Patch::firstVertex));
            if (hasColour) {
                piece.colours.push_back(
                    albedoAt(m_surface, part, patch, m_surface.vertices()[vertices[at]]));
            }
        }
        piece.bounds = boundsOf(piece.points);
        for (const Index triangle : piece.shell.triangles) {
            const auto [a, b, c] = m_surface.triangles()[triangle];
            piece.area += length(cross(m_surface.restPosition(b) - m_surface.restPosition(a),
                                       m_surface.restPosition(c) - m_surface.restPosition(a)));
        }
        const auto sourceOf = [&](Index vertex) { return m_surface.vertices()[vertex].source; };
        piece.shapedShare =
            shareOf(vertices, [&](Index vertex) { return bool(m_isShaped[sourceOf(vertex)]); });
        for (const PartRole role : {PartRole::Eye, PartRole::Teeth}) {
            piece.byBones =
                shareOf(vertices,
                        [&](Index vertex) { return m_byBone[sourceOf(vertex)] == role; }) > 0.8F
                    ? role
                    : piece.byBones;
        }
        piece.named = m_byMaterial[index];
        // An object's name counts where it is surer than its material's.
        if (!mesh.polygonObjects.empty()) {
            const auto polygon = std::ranges::upper_bound(
                                     mesh.polygons, m_surface.vertices()[vertices.front()].corner,
                                     {}, &Polygon::firstCorner) -
                                 mesh.polygons.begin() - 1;
            const std::optional<NamedRole>& byObject =
                m_byObject[mesh.polygonObjects[std::size_t(polygon)]];
            piece.named = byObject && (!piece.named || byObject->certainty > piece.named->certainty)
                              ? byObject
                              : piece.named;
        }
        return piece;
    }

    /// A large, finely modelled piece near the top, the more so if shapes move it, its name says so
    /// or it has the colour of skin.
    Piece* findFace() {
        const Bounds& whole = m_surface.bounds();
        Piece* best = nullptr;
        float most = -1;
        for (Piece& piece : m_pieces) {
            const float height =
                (piece.bounds.high.y() - whole.low.y()) / std::max(whole.size().y(), 1e-9F);
            const float score =
                std::sqrt(std::sqrt(piece.area) * float(piece.shell.triangles.size())) *
                (0.1F + height * height * height) * (1 + 4 * piece.shapedShare) *
                (piece.isNamed(Certainty::Head) ? 8.0F : 1.0F) *
                (piece.colours.empty() ? 1 : 0.2F + 2 * shareOf(piece.colours, couldBeSkin));
            if (piece.role.value_or(PartRole::Skin) == PartRole::Skin && !piece.isOfEyeballs &&
                m_character.parts[piece.part].visible && score > most) {
                most = score;
                best = &piece;
            }
        }
        return best;
    }

    void studyFace(const Piece& face) {
        std::vector<Triangle> triangles(face.shell.triangles.size());
        std::ranges::transform(face.shell.triangles, triangles.begin(),
                               [&](Index triangle) { return sourcesOf(m_surface, triangle); });
        std::vector<QVector3D> points(face.shell.vertices.size());
        std::ranges::transform(face.shell.vertices, points.begin(),
                               [&](Index vertex) { return m_surface.restPosition(vertex); });
        m_head = headBounds(points);
        m_face.emplace(m_surface.mesh().positions, triangles);
        // Hair and clothes may be painted on the same shell.
        std::vector<Colour> colours = face.colours;
        if (shareOf(colours, couldBeSkin) > 0.15F) {
            std::erase_if(colours, std::not_fn(couldBeSkin));
        }
        if (!colours.empty()) {
            Colour& tone = m_tone.emplace();
            for (const int channel : {0, 1, 2}) {
                std::ranges::sort(colours, {}, [&](Colour colour) { return colour[channel]; });
                tone[channel] = colours[colours.size() / 2][channel];
            }
        }
    }

    /// Whether the face lies on both sides of a point and above it.
    bool isInsideFace(QVector3D point) const {
        return m_face->isBlocked({point, {1, 0, 0}}) && m_face->isBlocked({point, {-1, 0, 0}}) &&
               m_face->isBlocked({point, {0, 1, 0}});
    }

    /// Balls of an eye's size in the head, on either side of its middle, and whatever lies in them.
    void findEyes() {
        const float breadth = m_head.size().x();
        std::vector<Sphere> balls;
        for (const Piece& piece : m_pieces) {
            const std::optional<Sphere> ball = piece.role ? std::nullopt : fitSclera(piece.points);
            if (ball && ball->radius > 0.03F * breadth && ball->radius < 0.25F * breadth &&
                std::abs(ball->centre.x() - m_head.centre().x()) > ball->radius &&
                m_head.distanceTo(ball->centre) == 0 &&
                isInsideFace(ball->centre - QVector3D(0, 0, ball->radius))) {
                balls.push_back(*ball);
            }
        }
        for (Piece& piece : m_pieces) {
            if (!piece.role && std::ranges::any_of(balls, [&](const Sphere& ball) {
                    return shareOf(piece.points,
                                   [&](QVector3D point) {
                                       return length(point - ball.centre) < 1.2F * ball.radius;
                                   }) == 1 &&
                           !isCard(piece);
                })) {
                piece.role = PartRole::Eye;
            }
        }
    }

    bool isCard(const Piece& piece) const {
        const Part& part = m_character.parts[piece.part];
        const bool hasAlpha = part.finish.alphaMode >= AlphaMode::CutOut ||
                              !part.texture(MapKind::Opacity).source.isEmpty();
        return hasAlpha && !part.texture(MapKind::Albedo).source.isEmpty() &&
               isSheet(m_surface, piece.shell);
    }

    float shareInMouth(const Piece& piece) const {
        const QVector3D fromCentre = piece.bounds.centre() - m_head.centre();
        const bool isNear = std::abs(fromCentre.x()) < 0.25F * m_head.size().x() &&
                            fromCentre.y() < -0.1F * m_head.size().y() &&
                            fromCentre.y() > -0.6F * m_head.size().y() &&
                            piece.bounds.size().x() < 0.6F * m_head.size().x();
        return !isNear ? 0 : shareOf(piece.points, [&](QVector3D point) {
            return isInsideFace(point) && m_face->isBlocked({point, {0, 0, 1}});
        });
    }

    bool touchesFace(const Piece& piece) const {
        return std::ranges::count_if(piece.points, [&](QVector3D point) {
                   return m_face->nearest(point, 1e-4F * m_head.radius()).has_value();
               }) > 1;
    }

    /// Nothing if either has no colour.
    std::optional<float> shareInSkinTone(const Piece& piece) const {
        if (!m_tone || piece.colours.empty()) {
            return std::nullopt;
        }
        return shareOf(piece.colours, [&](Colour colour) { return isSameTone(colour, *m_tone); });
    }

    PartRole roleOf(const Piece& piece, const Piece& face) const {
        if (piece.byBones) {
            return *piece.byBones;
        }
        if (piece.isOfEyeballs && m_head.distanceTo(piece.bounds.centre()) == 0) {
            return PartRole::Eye;
        }
        const std::optional<float> tone = shareInSkinTone(piece);
        const bool isOfFace = piece.part == face.part;
        // The lining of the lips is skin, though it lies in the mouth. A nose is partly outside.
        const bool isLining = piece.isNamed(Certainty::Head) && touchesFace(piece);
        if (shareInMouth(piece) > (tone.value_or(0) < 0.9F ? 0.6F : 0.95F) && !isLining &&
            !(isOfFace && isScan())) {
            return PartRole::Teeth;
        }
        if (isCard(piece) && tone.value_or(0) < 0.5F && !piece.isNamed(Certainty::Head) &&
            m_head.distanceTo(piece.bounds.centre()) < m_head.radius()) {
            return PartRole::HairCard;
        }
        if (isOfFace && isScan()) {
            return PartRole::Skin;
        }
        if (piece.named || isOfFace) {
            // A head's own mouth and nostrils are darker than it is.
            const float least = piece.named ? 0.2F : 0.5F;
            return tone.value_or(1) >= least || (piece.isNamed(Certainty::Head) &&
                                                 (piece.shapedShare > 0 || touchesFace(piece)))
                       ? PartRole::Skin
                       : PartRole::Plain;
        }
        return touchesFace(piece) && tone.value_or(1) > 0.5F ? PartRole::Skin : PartRole::Plain;
    }

    /// With no rig, the crumbs around a face are more of the same.
    bool isScan() const {
        return m_character.bones.empty() && m_character.shapes.empty() && m_sources.size() == 1;
    }

    const Character& m_character;
    const Surface& m_surface;
    const std::vector<FilePart>& m_sources;
    std::vector<bool> m_isShaped;
    std::vector<std::optional<PartRole>> m_byBone; ///< by vertex
    std::vector<std::optional<NamedRole>> m_byObject, m_byMaterial;
    std::vector<Piece> m_pieces;
    Bounds m_head;
    std::optional<RayCaster> m_face;
    std::optional<Colour> m_tone;
};

/// The role that keeps the part's name: skin if it has any, or else that of most of its area.
PartRole mainRoleOf(const std::map<PartRole, float>& areas) {
    return areas.empty() || areas.contains(PartRole::Skin)
               ? PartRole::Skin
               : std::ranges::max_element(areas, {}, &std::pair<const PartRole, float>::second)
                     ->first;
}

} // namespace

void judgeRoles(Character& character, const std::vector<FilePart>& sources) {
    const std::vector<Piece> pieces = RoleJudge(character, sources).judge();
    std::vector<std::map<PartRole, float>> areas(character.parts.size());
    for (const Piece& piece : pieces) {
        areas[piece.part][piece.role.value_or(PartRole::Plain)] += piece.area;
    }
    std::map<std::pair<Index, PartRole>, Index> splitParts;
    for (Index index = 0; index < areas.size(); ++index) {
        character.parts[index].role = mainRoleOf(areas[index]);
        for (const auto& entry : areas[index]) {
            if (Part part = character.parts[index];
                std::exchange(part.role, entry.first) != entry.first) {
                part.name += QString(" (%1)").arg(QString(termOf(part.role).label).toLower());
                splitParts[{index, part.role}] = Index(character.parts.size());
                character.parts.push_back(part);
            }
        }
    }
    if (splitParts.empty()) {
        return;
    }
    std::map<std::pair<Index, Index>, Index> moved; // by part and vertex
    for (const Piece& piece : pieces) {
        if (const auto found = splitParts.find({piece.part, piece.role.value_or(PartRole::Plain)});
            found != splitParts.end()) {
            for (const Index vertex : piece.shell.vertices) {
                moved[{piece.part, character.surface->vertices()[vertex].source}] = found->second;
            }
        }
    }
    Mesh mesh = character.mesh();
    for (Polygon& polygon : mesh.polygons) {
        const auto found = moved.find({polygon.part, mesh.corners[polygon.firstCorner].vertex});
        polygon.part = found == moved.end() ? polygon.part : found->second;
    }
    character.surface = Shared(Surface(std::move(mesh)));
}

} // namespace furrow
