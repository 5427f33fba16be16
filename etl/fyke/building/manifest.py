"""What dbt's manifest says of the published tables."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Model:
    description: str
    column_descriptions: dict[str, str]
    grain: tuple[str, ...]  # from its `grain` test
    estimate: str | None  # its main column, from `meta: {estimate: ...}`


def published_models(manifest: Path) -> dict[str, Model]:
    """By table name."""
    nodes = json.loads(manifest.read_text(encoding="utf-8"))["nodes"]
    grains = {
        node["attached_node"]: tuple(node["test_metadata"]["kwargs"]["columns"])
        for node in nodes.values()
        if node.get("test_metadata", {}).get("name") == "grain"
    }
    return {
        node["alias"]: Model(
            description=node["description"].strip(),
            column_descriptions={
                name: text for name, column in node["columns"].items() if (text := column["description"].strip())
            },
            grain=grains.get(node_id, ()),
            estimate=node["config"]["meta"].get("estimate"),
        )
        for node_id, node in nodes.items()
        if node["resource_type"] in ("model", "seed") and node["relation_name"] and node["database"] != "scratch"
    }
