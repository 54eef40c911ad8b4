#include "model/import/collada/collada_morphs.h"

#include "model/base/core/phrase.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

#include <map>

namespace furrow {
namespace {

struct MorphController {
    QString id;
    QString base;
    QStringList targets;
};

struct ColladaOutline {
    std::map<QString, QString> geometryNames; ///< by id
    std::vector<MorphController> morphs;
};

ColladaOutline outlineOf(const QString& text) {
    ColladaOutline outline;
    QString controller;
    for (QXmlStreamReader xml(text); !xml.atEnd();) {
        if (xml.readNext() != QXmlStreamReader::StartElement) {
            continue;
        }
        const auto attribute = [&](const char* name) {
            return xml.attributes().value(name).toString();
        };
        if (xml.name() == u"geometry") {
            outline.geometryNames[attribute("id")] =
                attribute("name").isEmpty() ? attribute("id") : attribute("name");
        } else if (xml.name() == u"controller") {
            controller = attribute("id");
        } else if (xml.name() == u"morph") {
            outline.morphs.push_back({controller, attribute("source").remove('#')});
        } else if (xml.name() == u"IDREF_array" && !outline.morphs.empty() &&
                   outline.morphs.back().id == controller) {
            outline.morphs.back().targets =
                xml.readElementText().simplified().split(' ', Qt::SkipEmptyParts);
        }
    }
    return outline;
}

} // namespace

std::vector<ColladaMorph> detachColladaMorphs(QByteArray& document) {
    if (!document.contains("<morph")) {
        return {};
    }
    QString text = QString::fromUtf8(document);
    ColladaOutline outline = outlineOf(text);
    std::vector<ColladaMorph> morphs;
    QString nodes;
    for (const MorphController& controller : outline.morphs) {
        const QString id = QRegularExpression::escape(controller.id);
        const auto pattern = [](const QString& source) {
            return QRegularExpression(source, QRegularExpression::DotMatchesEverythingOption);
        };
        text.remove(pattern(phrase(R"(<controller\s[^>]*\bid="%1".*?</controller>)", id)));
        text.replace(
            pattern(phrase(
                R"(<instance_controller\s[^>]*url="#%1"[^>]*?(?:/>|>(.*?)</instance_controller>))",
                id)),
            phrase(R"(<instance_geometry url="#%1">\1</instance_geometry>)", controller.base));
        text.replace("\"#" + controller.id + '"', "\"#" + controller.base + '"');
        for (const QString& target : controller.targets) {
            morphs.push_back({"furrow-morph-" + QString::number(morphs.size()),
                              outline.geometryNames[controller.base],
                              outline.geometryNames[target]});
            nodes += phrase(R"(<node id="%1" name="%1"><instance_geometry url="#%2"/></node>)",
                            morphs.back().node, target.toHtmlEscaped());
        }
    }
    document = text.replace("</visual_scene>", nodes + "</visual_scene>").toUtf8();
    return morphs;
}

} // namespace furrow
