"""dbt's documentation site, with its lineage graph, as one page that needs no network."""

import json
from contextlib import closing
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.metadata import distribution
from pathlib import Path

from fyke.building.dbt_process import run_dbt
from fyke.console import Progress
from fyke.exporting.selection import ExportedTable, select_tables
from fyke.warehouse import connect
from fyke.workspace import Workspace

# The stock page would report usage and fetch fonts if it could.
_OFFLINE = (
    """<meta http-equiv="Content-Security-Policy" content="default-src 'unsafe-inline' 'unsafe-eval' data: blob:">"""
)


def _describe(node: dict, table: ExportedTable) -> dict:
    """Gives the node the warehouse's column comments, and returns its entry in the catalog."""
    for column in table.columns:
        described = node["columns"].setdefault(column.name, {"name": column.name, "meta": {}, "tags": []})
        described["description"] = column.comment or ""
    return {
        "unique_id": node["unique_id"],
        "metadata": {"type": "BASE TABLE", "database": node["database"], "schema": node["schema"], "name": table.name},
        "columns": {
            column.name: {"name": column.name, "type": column.data_type, "index": index}
            for index, column in enumerate(table.columns, 1)
        },
        "stats": {"rows": {"id": "rows", "label": "Rows", "value": table.n_rows, "include": True}},
    }


def _for_script(document: dict) -> str:
    return json.dumps(document).replace("<", "\\u003c")


def documentation_page(workspace: Workspace, progress: Progress) -> str:
    with closing(connect(workspace.root)) as warehouse:
        tables = {table.name: table for table in select_tables(warehouse, (), ())}
    progress("Reading the dbt project")
    with workspace.lock(), workspace.work_folder("docs") as folder:
        run_dbt(workspace, folder, ["parse"], progress)
        manifest = json.loads((folder / "target" / "manifest.json").read_text(encoding="utf-8"))
    nodes = {
        node_id: _describe(node, tables[node["alias"]])
        for node_id, node in manifest["nodes"].items()
        if node["resource_type"] == "model" and node["alias"] in tables
    }
    catalog = {"metadata": manifest["metadata"], "nodes": nodes, "sources": {}, "errors": None}
    page = Path(str(distribution("dbt-core").locate_file("dbt/task/docs/index.html"))).read_text(encoding="utf-8")
    return (
        page.replace("<head>", f"<head>{_OFFLINE}", 1)
        .replace('"CATALOG.JSON INLINE DATA"', _for_script(catalog), 1)
        .replace('"MANIFEST.JSON INLINE DATA"', _for_script(manifest), 1)
    )


def server_for(page: str, port: int) -> ThreadingHTTPServer:
    """Serves that page, and nothing else, to this machine alone."""
    content = page.encode()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            self.send_response(200)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write(content)

        def log_message(self, format: str, *arguments: object) -> None:
            """Requests are not worth reporting."""

    return ThreadingHTTPServer(("127.0.0.1", port), Handler)
