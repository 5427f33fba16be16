from pathlib import Path
from typing import Annotated

import typer

from fyke.console import progress, say
from fyke.workspace import Workspace

app = typer.Typer()

_REPORTS = {"demo-spring": "Heron Lake (simulated)", "black-lake": "Black Lake's sturgeon"}


@app.command(rich_help_panel="Start")
def demo(
    context: typer.Context,
    directory: Annotated[
        Path | None, typer.Argument(help="Where to make it. Default: fyke-demo.", file_okay=False)
    ] = None,
    workspace: Annotated[Path | None, typer.Option("--workspace", "-w", hidden=True, file_okay=False)] = None,
) -> None:
    """Make a workspace from the bundled examples, build it, write its reports, and say what to try next."""
    from fyke.demo import FIRST_TABLE, FIRST_TABLE_TITLE, make_demo, next_commands
    from fyke.querying import OutputFormat, run_query
    from fyke.report.site import write_site
    from fyke.report.units import System

    # FYKE_WORKSPACE is passed over: it names the user's real data.
    made = Workspace.at(directory or workspace or context.find_root().params.get("workspace") or "fyke-demo")
    with progress() as report:
        make_demo(made, report)
        site = write_site(made, None, System.US, report)
    say(f"Built the examples into {made.warehouse}\n")
    print(FIRST_TABLE_TITLE, end="\n\n", flush=True)
    run_query(made.root, FIRST_TABLE, OutputFormat.TABLE)
    say("\nTry next:")
    for purpose, command in next_commands(made).items():
        say(f"\n  {purpose}\n    {command}")
    say(f"\nThe files that went in are in {made.root / 'examples'}. Lay out your own like them,")
    say("then in a new folder run `fyke init`, `fyke load FILES` and `fyke build`.")
    say("\nOpen the reports in a browser:")
    pages = {title: site.reports[survey_id] for survey_id, title in _REPORTS.items()}
    for title, path in (pages | {"All the waters compared": site.front}).items():
        say(f"\n  {title}\n    {path}")
