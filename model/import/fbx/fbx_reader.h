// FBX 7, binary or text.
#pragma once

#include "model/import/scenes/file_scene.h"

namespace furrow {

FileScene parseFbx(const QByteArray& bytes);

} // namespace furrow
