"""read_unity_asset.py FILE: prints the one MonoBehaviour of a YAML asset, and its header."""

import json
import sys
from pathlib import Path

import yaml

version, tag, header, body = Path(sys.argv[1]).read_text().split("\n", 3)
assert (version, tag) == ("%YAML 1.1", "%TAG !u! tag:unity3d.com,2011:")
print(json.dumps({"header": header, **yaml.safe_load(body)["MonoBehaviour"]}))
