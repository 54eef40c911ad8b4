#include "model/base/core/random.h"
#include "model/capture/pca/plane_atlas.h"
#include "model/capture/pca/playable_file.h"
#include "model/capture/pca/texture_frames.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <Eigen/Eigenvalues>

namespace furrow::test {

class PcaTest : public QObject {
    Q_OBJECT

    const FrameSource m_frames = shiftingFrames({70, 50}, 30, 12);

    static float psnrIn(const CompressedColour& colour, const FrameSource& frames, QRect area) {
        double sum = 0;
        for (int frame = 0; frame < frames.count; ++frame) {
            sum += meanSquareBetween(
                decodeFrame(colour.basis, colourWeightsAt(colour.weights[0], float(frame)))
                    .copy(area),
                frames.frame(frame).copy(area));
        }
        return psnrOf(sum / frames.count);
    }

    /// From a dense eigendecomposition, with no quantisation.
    static float bestPsnr(const FrameSource& frames, int components) {
        Eigen::MatrixXd samples(3 * frames.count, frames.size.width() * frames.size.height());
        for (int frame = 0; frame < frames.count; ++frame) {
            const QImage pixels = frames.frame(frame);
            for (Eigen::Index at = 0; at < 3 * samples.cols(); ++at) {
                const Eigen::Index texel = at / 3;
                samples(Eigen::Index(3) * frame + at % 3, texel) =
                    pixels.constBits()[4 * texel + at % 3];
            }
        }
        samples.rowwise() -= samples.colwise().mean().eval();
        const Eigen::VectorXd energies =
            Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(samples * samples.transpose())
                .eigenvalues();
        return psnrOf(energies.head(energies.size() - components).sum() / double(samples.size()));
    }

private Q_SLOTS:
    void comesWithinHalfADecibelOfTheOptimum() {
        for (const int components : {1, 4, 9}) {
            const CompressedColour colour = compressFrames(m_frames, {components});
            QCOMPARE(colour.basis.planeCount(), std::size_t(components + 1));
            CHECK_NEAR(measurePsnr(colour.basis, colour.weights[0], m_frames, noProgress()),
                       bestPsnr(m_frames, components), 0.5);
        }
    }

    void componentsFillTheirRange() {
        const TextureBasis basis = compressFrames(m_frames, {6}).basis;
        for (std::size_t plane = 1; plane < basis.planeCount(); ++plane) {
            const Raster<float> values = imageValues(planePicture(basis, plane)).map(&QVector4D::x);
            const float zero = float(basis.zeros[plane]) / 255; // which is always within it
            CHECK_NEAR(std::max(std::ranges::max(values.texels()), zero) -
                           std::min(std::ranges::min(values.texels()), zero),
                       1, 0.01);
        }
    }

    void blendingWeightsIsBlendingFrames() {
        const auto [basis, weights] = compressFrames(m_frames, {9});
        const auto levelsAt = [&colour = basis, &stream = weights[0]](float frame) {
            return decodeLevels(colour, colourWeightsAt(stream, frame));
        };
        const std::array levels{levelsAt(7), levelsAt(8), levelsAt(7.25F)};
        for (std::size_t at = 0; at < levels[0].texels().size(); ++at) {
            CHECK_BELOW(length(mix(levels[0].texels()[at], levels[1].texels()[at], 0.25F) -
                               levels[2].texels()[at]),
                        0.001);
        }
    }

    void importanceGainsWhereItIsPaintedAtTheSameSize() {
        const FrameSource frames = shiftingFrames({128, 96}, 20, 14);
        Raster<float> importance(frames.size);
        importance.paste(Raster<float>({32, 32}, 1), {32, 32});
        const CompressedColour even = compressFrames(frames, {7});
        const CompressedColour varied = compressFrames(frames, {7}, importance);
        QVERIFY(varied.basis.pages.size() + varied.weights[0].bytes().size() <=
                even.basis.pages.size() + even.weights[0].bytes().size());
        CHECK_BELOW(psnrIn(even, frames, {32, 32, 32, 32}) + 3,
                    psnrIn(varied, frames, {32, 32, 32, 32}));
    }

    void regionsAndBudgetsAreKept() {
        const FrameSource frames = shiftingFrames({256, 128}, 8, 14);
        const CompressedColour colour =
            compressFrames(frames, {.budget = 200'000, .regions = {{{0, 0, 0.1, 0.2}, 11}}});
        QCOMPARE(colour.basis.planeCounts.at(0, 0), 12);
        CHECK_BELOW(double(atlasBytes(colour.basis.planeCounts) + colour.weights[0].bytes().size()),
                    200'001);
        CHECK_SAYS(failureOf([&] { compressFrames(frames, {.budget = 20'000}); }), "budget");
    }

    void fewSamplesGiveFewComponents() {
        for (const int count : {1, 2}) {
            const FrameSource frames = shiftingFrames({5, 3}, count, 12);
            const CompressedColour colour = compressFrames(frames, {20});
            QVERIFY(colour.basis.planeCount() <= std::size_t(3 * count));
            CHECK_BELOW(48, measurePsnr(colour.basis, colour.weights[0], frames, noProgress()));
        }
    }

    void aStreamKeepsEveryValueWithinHalfAStep() {
        Random random(4);
        const std::vector<float> steps{0.01F, 0.5F, 1, 0.001F};
        std::vector<float> values;
        for (int frame = 0; frame < 200; ++frame) {
            values.insert(values.end(), {std::sin(float(frame) / 9), 900 * (random.next() - 0.5F),
                                         0, float(frame)});
        }
        const ChannelStream stream(ChannelStream(200, values, steps).bytes());
        for (std::size_t at = 0; at < values.size(); ++at) {
            const std::size_t frame = at / 4;
            CHECK_NEAR(stream.at(float(frame))[at % 4], values[at], 0.52 * steps[at % 4]);
        }
        CHECK_NEAR(stream.at(63.5F)[3], 63.5, 0.001); // between two runs
        QCOMPARE(stream.at(500), stream.at(199));
        CHECK_BELOW(double(stream.bytes().size()), 600);
    }

    void theFileReadsBackAndAnyDamageIsRefused() {
        const CompressedColour colour = compressFrames(shiftingFrames({9, 9}, 5, 2), {2});
        Clip clip = wrinkledToy().clips[0];
        clip.colour.weights = Shared(colour.weights[0]);
        const Playable playable{Shared(colour.basis), {playableOf(clip, wrinkledToy())}};
        const QByteArray bytes = encodePlayable(playable);
        QVERIFY(decodePlayable(bytes) == playable);
        CHECK_BELOW(length(playable.clips[0]
                               .motion.value()
                               .poseAt(0.7F, wrinkledToy())
                               .rotations.at("Head"_id) -
                           poseAt(clip, 0.7F).rotations.at("Head"_id)),
                    0.04);
        for (qsizetype at = 0; at < bytes.size(); at += 7) {
            QByteArray damaged = bytes;
            damaged[at] = char(damaged[at] ^ 4);
            QVERIFY(!failureOf([&] { decodePlayable(damaged); }).isEmpty());
            QVERIFY(!failureOf([&] { decodePlayable(bytes.first(at)); }).isEmpty());
        }
        CHECK_SAYS(failureOf([&] { decodePlayable(QByteArray(bytes).replace(8, 1, "\x02")); }),
                   "version 2");
    }

    void blackIsPaddedByOneTexel() {
        const QImage dot = imageOf(
            {5, 5}, [](int x, int y) { return x == 1 && y == 0 ? Qt::blue : Qt::black; },
            QImage::Format_RGBA8888);
        QCOMPARE(paddedFrames({dot.size(), 1, [&](int) { return QImage(dot); }}).frame(0),
                 imageOf(
                     {5, 5}, [](int x, int y) { return x <= 2 && y <= 1 ? Qt::blue : Qt::black; },
                     QImage::Format_RGBA8888));
    }

    void framesComeInTheirNumbersOrder() {
        const Scratch scratch;
        CHECK_SAYS(failureOf([&] { openTextureFrames(scratch.path()); }), scratch.path());
        for (const int number : {10, 2, 11}) {
            scratch.write(QString("f%1.png").arg(number), m_frames.frame(number));
        }
        const FrameSource frames = openTextureFrames(scratch.path());
        QVERIFY(frames.count == 3 && frames.frame(0) == m_frames.frame(2) &&
                frames.frame(2) == m_frames.frame(11));
        scratch.write("f12.png", m_frames.frame(0).copy(0, 0, 9, 9));
        CHECK_SAYS(failureOf([&] { compressFrames(openTextureFrames(scratch.path()), {2}); }),
                   "f12.png");
    }
};

const bool pcaSuite = addSuite<PcaTest>();

} // namespace furrow::test

#include "pca_test.moc"
