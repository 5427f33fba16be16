"""The `fyke` command. Each module of `commands` imports its heavy libraries only when it runs."""

import io
import os
import sys
from typing import Annotated

import typer

from fyke import __version__
from fyke.cli.commands import (
    build,
    demo,
    docs,
    export,
    init,
    load,
    mapping,
    plan,
    records,
    report,
    schedule,
    simulate,
    sql,
    template,
    what_if,
)
from fyke.cli.options import WorkspaceOption
from fyke.console import say
from fyke.errors import SYSTEM_FAILURES, FykeError

app = typer.Typer(
    help="Fisheries survey files in, estimates out. New here? Run `fyke demo`.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
    context_settings={"help_option_names": ["-h", "--help"]},
)
# In the order in which a new user meets them, which is that of --help.
for _module in (
    demo,
    init,
    template,
    load,
    mapping,
    build,
    sql,
    report,
    export,
    docs,
    what_if,
    plan,
    schedule,
    simulate,
    records,
):
    app.add_typer(_module.app)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"fyke {__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    workspace: WorkspaceOption = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    if workspace:
        os.environ["FYKE_WORKSPACE"] = str(workspace)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        # Windows would otherwise write redirected output in a code page that lacks many letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(arguments, prog_name="fyke")
    except FykeError as error:
        say(str(error))
        sys.exit(error.exit_status)
    except SYSTEM_FAILURES as error:
        say(f"Stopped: {error}\nCheck the path, its permissions, and free disk space and memory, then try again.")
        sys.exit(1)
