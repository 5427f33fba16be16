import re
from contextlib import closing
from pathlib import Path
from typing import Annotated, Any

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import say
from fyke.errors import UsageError
from fyke.querying import OutputFormat, print_result
from fyke.warehouse import connect
from fyke.workspace import Workspace

app = typer.Typer()

_PLOT_TYPES = (".png", ".svg", ".pdf")
Values = list[str] | None


def _to_try(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False, rich_help_panel="What to try")


@app.command("what-if", rich_help_panel="Plan")
def what_if(
    survey_id: Annotated[str, typer.Argument(help="The survey or survey group.")],
    species: Annotated[str, typer.Argument(help="The species. Quote a name of two words.")],
    min_length: Annotated[Values, _to_try("--min-length", "LENGTHS", "Minimum lengths: 15,18 or 380mm.")] = None,
    slot: Annotated[Values, _to_try("--slot", "FROM-TO", "Protected slots, added to today's minimum: 18-24.")] = None,
    harvest_slot: Annotated[Values, _to_try("--harvest-slot", "FROM-TO", "Keep only these lengths: 15-20.")] = None,
    entry_age: Annotated[Values, _to_try("--entry-age", "AGES", "Ages from which fish are kept.")] = None,
    exploitation: Annotated[
        Values, _to_try("--exploitation", "SHARES", "Shares of the legal fish taken a year: 0.2,0.35 or 20%.")
    ] = None,
    fishing_mortality: Annotated[Values, _to_try("--fishing-mortality", "RATES", "Instantaneous F.")] = None,
    natural_mortality: Annotated[Values, _to_try("--natural-mortality", "RATES", "Instantaneous M of adults.")] = None,
    metric: Annotated[bool, typer.Option("--metric", help="Millimetres and kilograms, not inches and pounds.")] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", dir_okay=False, help="The plot: .png, .svg or .pdf. Default: in the workspace's reports."
        ),
    ] = None,
    plot: Annotated[bool, typer.Option(help="Whether to save a plot.")] = True,
    output_format: Annotated[
        OutputFormat, typer.Option("--format", "-f", help="CSV and JSON give every digit, in both units.")
    ] = OutputFormat.TABLE,
    workspace: WorkspaceOption = None,
) -> None:
    """Compare length limits, fishing rates and natural mortalities with today's.

    Gives yield, fish kept, their mean size and spawning biomass, as a table and a plot, without a rebuild.
    Every rule is run at every rate. For example: fyke what-if demo-spring walleye --min-length 18 --slot 18-24
    """
    from fyke.what_if import rules, scenarios
    from fyke.what_if.population import find_population
    from fyke.what_if.table import print_comparison

    if output and output.suffix.lower() not in _PLOT_TYPES:
        raise UsageError(f"--output: {output.name} must end in {', '.join(_PLOT_TYPES)}.")
    units = rules.METRIC if metric else rules.IMPERIAL
    choices = scenarios.Choices(
        min_lengths_mm=rules.read_lengths("--min-length", min_length, units),
        protected_slots_mm=rules.read_slots("--slot", slot, units),
        harvest_slots_mm=rules.read_slots("--harvest-slot", harvest_slot, units),
        entry_ages=rules.read_numbers("--entry-age", entry_age, 0, 200),
        exploitations=rules.read_shares("--exploitation", exploitation, scenarios.HIGHEST_EXPLOITATION),
        fishing_rates=rules.read_numbers("--fishing-mortality", fishing_mortality, 0, 10),
        natural_mortalities=rules.read_numbers("--natural-mortality", natural_mortality, 0.001, 10),
    )
    with closing(connect(workspace)) as warehouse:
        population = find_population(warehouse, survey_id, species)
        choices = scenarios.with_defaults(choices, population, units)
        results = scenarios.compare(warehouse, population, choices, units)
        if output_format is OutputFormat.TABLE:
            print_comparison(results, population, units)
        else:
            warehouse.register("results", results)
            print_result(warehouse.execute("select * exclude (rule_order) from results"), output_format)
        if plot:
            from fyke.what_if.plot import save_plot

            name = re.sub(r"[^\w.-]+", "-", f"what-if-{survey_id}-{population['species']}")
            path = output or Workspace.at(workspace).root / "reports" / f"{name}.png"
            lines = scenarios.curves(warehouse, population, choices, units, results["exploitation"].max())
            save_plot(path, results, lines, population, units)
            say(f"Saved the plot as {path}")
