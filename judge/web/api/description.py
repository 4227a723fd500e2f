"""The OpenAPI document: `openapi.yaml`, with the explanation's schemas taken from its types."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import TypeAdapter

from judge.explain.results import Explanation, TrialResult


@cache
def openapi_document() -> dict[str, Any]:
    document: dict[str, Any] = yaml.safe_load(Path(__file__).with_name("openapi.yaml").read_bytes())
    _, derived = TypeAdapter.json_schemas(
        [(kind, "serialization", TypeAdapter(kind)) for kind in (Explanation, TrialResult)],
        ref_template="#/components/schemas/{model}",
    )
    document["components"]["schemas"] = derived["$defs"] | document["components"]["schemas"]
    return document
