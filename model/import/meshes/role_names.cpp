#include "model/import/meshes/role_names.h"

#include <QRegularExpression>

namespace furrow {
namespace {

/// "Wolf3D_EyeLeft" becomes "wolf 3 d eye left".
QString wordsOf(QString name) {
    static const QRegularExpression breaks(
        R"([^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L}))");
    return name.replace(breaks, " ").toLower();
}

} // namespace

std::optional<NamedRole> roleFromName(const QString& name) {

    const auto rule = [](const char* words, PartRole role, Certainty certainty = Certainty::Sure) {
        return std::pair(QRegularExpression(words), NamedRole{role, certainty});
    };
    // The first that matches wins: "EyeLashes" is hair before it is an eye.
    static const std::array rules{
        rule(
            R"(outfit|cloth|shirt|jacket|pants|trouser|shoe|glasses|goggle|helmet|armou?r|glove|earring|necklace|accessor|)"
            R"((head|ear) ?(phone|set|band|gear)|(head|face|eye|foot|under) ?wear|eye ?patch|hair ?(band|pin|clip|tie)|)"
            R"(\b(hat|hood(ie)?|cape|coat|dress|skirt|boots?|socks?|belt|scarf|suit|shorts|jeans|sweater|weapon|sword|shield)\b)",
            PartRole::Plain),
        rule(
            R"((?<![fsp])lash|brow(?!n)|(?<!c)hair|beard|mo?ustache|eye ?liner?\b|ponytail|\bfur\b)",
            PartRole::HairCard),
        rule("lacrimal|tear|meniscus|eye ?(wet|edge|moisture)", PartRole::TearLine),
        rule("eye ?(occlusion|shadow|blend|ao|shell)", PartRole::EyeShadow),
        rule(R"(teeth|tooth|\bgums?|tongue|(face|inner) mouth)", PartRole::Teeth),
        rule("eye ?(lid|socket)", PartRole::Skin, Certainty::Head),
        rule("eye|iris|sclera|cornea|pupil", PartRole::Eye),
        rule(R"(skin(?!ned|ny)|head|(?<!sur)face|\b(lips?|ears?|mouth)\b)", PartRole::Skin,
             Certainty::Head),
        rule(R"(body|torso|\b(arms?|legs?|hands?|feet|neck|(finger|toe)?nails?)\b)", PartRole::Skin,
             Certainty::Body),
    };
    // "Head_NoEyes" and "FaceWithTeeth" are not what their last word says.
    static const QRegularExpression aside(R"(\b(no|with|without) \w+)");
    const QString words = wordsOf(name).remove(aside);
    for (const auto& [pattern, named] : rules) {
        if (words.contains(pattern)) {
            return named;
        }
    }
    return std::nullopt;
}

std::optional<PartRole> roleFromBoneName(const QString& name) {
    static const QRegularExpression eye(
        R"(^(?!.*(lid|brow|lash|blink|corner|top|bottom|upper|lower|bag)).*\b[lr]?eye(ball)?\b)");
    static const QRegularExpression mouth("teeth|tooth|tongue");
    const QString words = wordsOf(name);
    if (words.contains(eye)) {
        return PartRole::Eye;
    }
    return words.contains(mouth) ? std::optional(PartRole::Teeth) : std::nullopt;
}

} // namespace furrow
