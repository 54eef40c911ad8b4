"""check_description.py FILE: holds a description against the schema, and looks for its files."""

import json
import sys
from pathlib import Path

import jsonschema

path = Path(sys.argv[1])
schema = json.loads((Path(__file__).parents[3] / "resources/runtimes/model/furrow-character.schema.json").read_text())
description = json.loads(path.read_text(encoding="utf-8"))
jsonschema.validate(description, schema)

undocumented = description.keys() - schema["properties"].keys()
assert not undocumented, undocumented
missing = [file["name"] for file in description["files"] if not (path.parent / file["name"]).is_file()]
assert not missing, missing
print("{}")
