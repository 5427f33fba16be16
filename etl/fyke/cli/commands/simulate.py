from pathlib import Path
from typing import Annotated

import typer

from fyke.console import print_table, progress, say
from fyke.errors import UsageError
from fyke.shell_words import shell_path

app = typer.Typer()


def _parse_change(text: str) -> tuple[str, object]:
    name, is_assignment, value = (part.strip() for part in text.partition("="))
    if not is_assignment:
        raise UsageError(f"--set {text}: expected NAME=VALUE, such as tag_loss=0.2.")
    return name, [item.strip() for item in value.split(";") if item.strip()] if name == "species" else value


@app.command(rich_help_panel="Plan")
def simulate(
    directory: Annotated[
        Path, typer.Argument(help="Folder for the input files. The truth goes in DIRECTORY-truth.", file_okay=False)
    ] = Path("simulated"),
    scenario: Annotated[
        str | None, typer.Option(metavar="NAME", help="A YAML file, or one of: ideal, demo, state.")
    ] = None,
    lakes: Annotated[int | None, typer.Option(min=1, help="How many lakes. Default: the scenario's, or 1.")] = None,
    creel_lakes: Annotated[
        int | None, typer.Option(min=0, help="How many of them also have tagging and a creel. Default: all.")
    ] = None,
    seed: Annotated[int | None, typer.Option(min=0, help="The same seed and scenario give the same files.")] = None,
    changes: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="Change one value of the scenario. May be repeated."),
    ] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace an earlier simulation's files.")] = False,
) -> None:
    """Write input files for made-up lakes, and the truth that the estimates should find.

    For example: fyke simulate trial --lakes 20 --set tag_loss=0.2. The file scenario.yml in the truth folder
    lists every value that can be set.
    """
    from fyke.simulate import run
    from fyke.simulate.scenario import read_scenario

    options = {"lakes": lakes, "creel_lakes": creel_lakes, "seed": seed}
    values = dict(map(_parse_change, changes or ())) | {name: n for name, n in options.items() if n is not None}
    with progress() as report:
        made = run.simulate(read_scenario(scenario, values), directory, overwrite=overwrite, progress=report)
    print_table(["table", "rows"], made.rows.items())
    say(f"Wrote simulated input files to {made.folder}, and their truth to {made.truth_folder}.")
    say(f"Next, in a workspace that holds no real data: fyke load {shell_path(made.folder)}")
