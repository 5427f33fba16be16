from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import say
from fyke.files import replacing
from fyke.reading.options import ReadOptions

app = typer.Typer()
mapping = typer.Typer(help="Write mappings, which load files in your own layout.", no_args_is_help=True)
app.add_typer(mapping, name="mapping", rich_help_panel="Load")


@mapping.command()
def draft(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Files or folders in your own layout.")],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Save it here. Default: print it.")] = None,
    table: Annotated[str | None, typer.Option(help="The input table to fill. Default: the best fit.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The one sheet to read. Default: all.")] = None,
    header_row: Annotated[int | None, typer.Option(min=1, help="The row of headers. Default: found.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Encoding of text files, such as cp1252.")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Draft a mapping from a file's own columns. Doubtful columns, and units, are left for you to settle."""
    from fyke.starters.arguments import refuse_to_overwrite, table_named
    from fyke.starters.mapping_draft import draft_mapping

    if output:
        refuse_to_overwrite(output)
    notes: list[str] = []
    options = ReadOptions(sheet=sheet, header_row=header_row, encoding=encoding)
    text = draft_mapping(paths, options, table_named(table) if table else None, notes)
    for note in notes:
        say(note)
    if output is None:
        print(text, end="")
        return
    with replacing(output) as partial:
        partial.write_text(text, encoding="utf-8")
    say(f"Wrote {output}. Finish it, then run `fyke check` on the file with `--mapping {output}`.")
