#include "model/authoring/sample/sample_character.h"
#include "model/base/files/file_access.h"
#include "model/export/textures/texture_file.h"
#include "tests/readers/readers.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class ModelReadersTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theSampleArrives() { checkModels(withTrialClip(sampleCharacter())); }

    void everyKindOfDriverAndAwkwardNamesArrive() {
        Character toy = wrinkledToy();
        toy.name = awkwardName;
        // Blender would join a bone that lies straight along its parent, and then not move it.
        toy.bones[1].position += QVector3D(0, 0, 5);
        toy.shapes.push_back({awkwardName, toy.shapes[0].offsets});
        toy.parts[0].name = awkwardName;
        checkModels(withTrialClip(toy));
    }

    void pillowDecodesEveryTextureFormat() {
        Texels texels({40, 24});
        for (int y = 0; y < texels.height(); ++y) {
            for (int x = 0; x < texels.width(); ++x) {
                texels.at(x, y) = {float(x) / 40, float(y) / 30, 0.25F, 1 - float(x) / 39};
            }
        }
        for (const TextureFormat format :
             {TextureFormat::Png, TextureFormat::Tga, TextureFormat::Dds}) {
            for (const Channels channels :
                 {Channels::Grey, Channels::RedGreen, Channels::Rgb, Channels::Rgba}) {
                const Scratch scratch;
                const TextureLayout layout{texels.size(), channels};
                const Texels source =
                    channels != Channels::Grey
                        ? texels
                        : texels.map([](QVector4D v) { return QVector4D(v.x(), v.x(), v.x(), 1); });
                const QByteArray bytes = encodeTexture(source, layout, format, noProgress());
                const std::vector<JsonValue> levels =
                    runScript("read_picture.py", {scratch.write("picture", bytes)})["levels"]
                        .items();
                QCOMPARE(levels.size(), format == TextureFormat::Dds ? 6U : 1U);
                const Texels ours = decodeTexture(bytes, layout, format);
                const std::vector<float> theirs =
                    levels.front().numbers(4 * source.texels().size());
                for (int channel = 0; channel <= int(channels); ++channel) {
                    for (std::size_t texel = 0; texel < source.texels().size(); ++texel) {
                        CHECK_NEAR(theirs[4 * texel + channel] / 255, ours.texels()[texel][channel],
                                   0.005);
                        CHECK_NEAR(theirs[4 * texel + channel] / 255,
                                   source.texels()[texel][channel],
                                   format == TextureFormat::Dds ? 0.07 : 0.002);
                    }
                    if (levels.size() > 1) {
                        CHECK_NEAR(levels.back().numbers(4)[channel] / 255,
                                   source.resized({1, 1}).at(0, 0)[channel], 0.02);
                    }
                }
            }
        }
    }
};

const bool modelReadersSuite = addSuite<ModelReadersTest>();

} // namespace furrow::test

#include "model_readers_test.moc"
