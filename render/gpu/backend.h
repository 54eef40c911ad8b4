// The graphics APIs that Furrow can draw with.
#pragma once

#include "model/character/stored/part.h"

#include <vector>

namespace furrow {

enum class Backend { OpenGl, Vulkan, Direct3D11 };

inline constexpr std::array<Term<Backend>, 3> backends{{
    {Backend::OpenGl, "opengl", "OpenGL"},
    {Backend::Vulkan, "vulkan", "Vulkan"},
    {Backend::Direct3D11, "d3d11", "Direct3D 11"},
}};

inline const Term<Backend>& termOf(Backend backend) {
    return backends[std::size_t(backend)];
}

/// Those that this system may have, the default first.
inline std::vector<Backend> systemBackends() {
#ifdef Q_OS_WIN
    return {Backend::Direct3D11, Backend::OpenGl, Backend::Vulkan};
#else
    return {Backend::OpenGl, Backend::Vulkan};
#endif
}

} // namespace furrow
