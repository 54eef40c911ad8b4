#include "model/capture/pca/plane_allocation.h"

#include "model/base/core/error.h"
#include "model/capture/pca/plane_atlas.h"

#include <numeric>

namespace furrow {
namespace {

constexpr qint64 pageBytes = qint64(pageTexels) * planesInPage;
constexpr int noRegion = -1;

Raster<int> regionCounts(const PlaneLedger& ledger, std::span<const ColourRegion> regions) {
    Raster<int> counts(ledger.blocks.size(), noRegion);
    const QTransform scale = QTransform::fromScale(ledger.size.width(), ledger.size.height());
    for (const ColourRegion& region : regions) {
        for (int y = 0; y < counts.height(); ++y) {
            for (int x = 0; x < counts.width(); ++x) {
                if (scale.mapRect(region.area).intersects(texelsOfBlock(ledger.size, x, y))) {
                    counts.at(x, y) = region.components;
                }
            }
        }
    }
    return counts;
}

/// No more than the block has a use for.
std::uint8_t usefulPlanes(const BlockWorth& block, int planes) {
    int count = std::min(planes - 1, int(block.gains.size()));
    while (count > 0 && block.gains[count - 1] < 1e-3) {
        --count;
    }
    return std::uint8_t(block.isBlack ? 0 : count + 1);
}

qint64 weightBytesUpTo(const PlaneLedger& ledger, int planes) {
    const auto& bytes = ledger.weightBytes;
    return std::accumulate(bytes.begin(),
                           bytes.begin() + std::clamp(planes - 1, 0, int(bytes.size())), qint64(0));
}

/// One more page for a block.
struct PageOffer {
    std::size_t block = 0;
    int page = 0;
    double gain = 0;
};

/// A page that leads to better ones shares their gain, so that a block's offers never rise.
void addOffers(std::vector<PageOffer>& offers, const BlockWorth& worth, std::size_t block) {
    const int pages = pagesFor(usefulPlanes(worth, mostPlanes));
    for (int first = 1; first < pages;) {
        double sum = 0;
        double best = -1;
        int last = first;
        for (int page = first; page < pages; ++page) {
            const std::span gains = std::span(worth.gains).subspan(page * planesInPage - 1);
            sum = std::accumulate(
                gains.begin(), gains.begin() + std::min<qsizetype>(planesInPage, std::ssize(gains)),
                sum);
            if (const double mean = sum / (page - first + 1); mean > best) {
                best = mean;
                last = page;
            }
        }
        for (; first <= last; ++first) {
            offers.push_back({block, first, best});
        }
    }
}

/// With `fillsRows`, the idle pages in the atlas's last row count too.
qint64 pagesWithin(qint64 bytes, bool fillsRows) {
    const qint64 pages = bytes / pageBytes;
    return fillsRows ? pages - pages % pagesAcross(pages) : pages;
}

/// Deeper blocks need more weights, which leaves fewer pages, so each greatest depth is tried.
std::optional<Raster<std::uint8_t>> spentBest(const PlaneLedger& ledger, const Raster<int>& fixed,
                                              qint64 budget, bool fillsRows) {
    const std::span blocks = ledger.blocks.texels();
    Raster<std::uint8_t> least(fixed.size());
    std::vector<PageOffer> offers;
    qint64 leastPages = 0;
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        const int components = fixed.texels()[block];
        least.texels()[block] =
            usefulPlanes(blocks[block], pagesFor(std::max(components, 0) + 1) * planesInPage);
        leastPages += pagesFor(least.texels()[block]);
        if (components == noRegion) {
            addOffers(offers, blocks[block], block);
        }
    }
    std::ranges::stable_sort(offers, std::greater(), &PageOffer::gain);
    std::optional<Raster<std::uint8_t>> best;
    double most = -1;
    for (int depth = pagesFor(std::ranges::max(least.texels())); depth <= pagesFor(mostPlanes);
         ++depth) {
        qint64 left =
            pagesWithin(budget - weightBytesUpTo(ledger, depth * planesInPage), fillsRows) -
            leastPages;
        if (left < 0) {
            break;
        }
        Raster<std::uint8_t> counts = least;
        double gain = 0;
        for (auto offer = offers.begin(); offer != offers.end() && left > 0; ++offer) {
            if (std::uint8_t& count = counts.texels()[offer->block]; offer->page < depth) {
                count = std::max(
                    count, usefulPlanes(blocks[offer->block], (offer->page + 1) * planesInPage));
                gain += offer->gain;
                --left;
            }
        }
        if (gain > most) {
            most = gain;
            best = std::move(counts);
        }
    }
    return best;
}

} // namespace

Raster<std::uint8_t> allocatePlanes(const PlaneLedger& ledger, const Spending& spending) {
    const Raster<int> fixed = regionCounts(ledger, spending.regions);
    Raster<std::uint8_t> even(fixed.size());
    std::ranges::transform(ledger.blocks.texels(), fixed.texels(), even.texels().begin(),
                           [&](const BlockWorth& block, int own) {
                               return usefulPlanes(
                                   block, 1 + (own == noRegion ? spending.components : own));
                           });
    if (spending.budget == 0) {
        return ledger.hasImportance
                   ? spentBest(ledger, fixed, storedBytes(ledger, even), false).value_or(even)
                   : even;
    }
    const auto spent = spentBest(ledger, fixed, spending.budget, true);
    if (!spent) {
        throw Error(phrase(
            "A budget of %1 is too small for these frames%2. Raise it, or use smaller frames.",
            megabytesText(spending.budget), spending.regions.empty() ? "" : " and regions"));
    }
    return *spent;
}

qint64 storedBytes(const PlaneLedger& ledger, const Raster<std::uint8_t>& planeCounts) {
    const std::span counts = planeCounts.texels();
    return std::accumulate(counts.begin(), counts.end(), qint64(0)) * pageTexels +
           weightBytesUpTo(ledger, std::ranges::max(counts));
}

QString megabytesText(qint64 bytes) {
    return QString::number(double(bytes) / 1e6, 'f', 2) + " MB";
}

} // namespace furrow
