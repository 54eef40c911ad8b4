// The one place that knows how QRhi differs between versions of Qt. It is private API before 6.6.
#pragma once

#include <QtGui/qtguiglobal.h>

#if QT_CONFIG(vulkan) && __has_include(<vulkan/vulkan.h>)
#define FURROW_HAS_VULKAN
#include <QVulkanInstance>
#endif

#if QT_VERSION >= QT_VERSION_CHECK(6, 6, 0)
#include <rhi/qrhi.h>
#else
#include <QtGui/private/qrhi_p.h>
#include <QtGui/private/qrhigles2_p.h>
#ifdef FURROW_HAS_VULKAN
#include <QtGui/private/qrhivulkan_p.h>
#endif
#ifdef Q_OS_WIN
#include <QtGui/private/qrhid3d11_p.h>
#endif
#endif

#include <memory>

namespace furrow {

/// QRhi resources must outlive the frame that used them.
struct ReleaseAfterFrame {
    void operator()(QRhiResource* resource) const { resource->deleteLater(); }
};

template <class Resource>
using Gpu = std::unique_ptr<Resource, ReleaseAfterFrame>;

} // namespace furrow
