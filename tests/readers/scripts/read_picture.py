"""read_picture.py FILE: prints the RGBA bytes of each mip level, as Pillow decodes them."""

import io
import json
import struct
import sys
from pathlib import Path

from PIL import Image


def levels(data):
    if not data.startswith(b"DDS "):
        yield data
        return
    # Pillow reads only the first level, so each is given a header of its own.
    height, width, _, _, count = struct.unpack_from("<5I", data, 12)
    block, start = 8 if data[84:88] in (b"DXT1", b"ATI1") else 16, 128
    for _ in range(count):
        size = -(-width // 4) * -(-height // 4) * block
        yield data[:12] + struct.pack("<2I", height, width) + data[20:128] + data[start:start + size]
        width, height, start = max(width // 2, 1), max(height // 2, 1), start + size
    assert start == len(data)


print(json.dumps({"levels": [list(Image.open(io.BytesIO(level)).convert("RGBA").tobytes())
                             for level in levels(Path(sys.argv[1]).read_bytes())]}))
