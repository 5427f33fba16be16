from enum import StrEnum
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption

app = typer.Typer()


class PlanFormat(StrEnum):
    TABLE = "table"
    JSON = "json"


def _share(value: float) -> float:
    if not 1e-6 <= value < 1:
        raise typer.BadParameter(f"{value:g} is not a fraction between 0 and 1. For 10%, write 0.1.")
    return value


def _size(value: float | None) -> float | None:
    if value is not None and not 0 < value <= 1e12:
        raise typer.BadParameter(f"{value:g} is not a number above 0 and at most 1e12.")
    return value


@app.command(rich_help_panel="Plan")
def plan(
    place: Annotated[
        str | None,
        typer.Argument(metavar="[WATER_OR_SURVEY]", help="Whose area, latest estimate and aged fish to use."),
    ] = None,
    species: Annotated[str, typer.Option(help="The species to be tagged.")] = "walleye",
    acres: Annotated[float | None, typer.Option(callback=_size, help="Area, for the lake-area regressions.")] = None,
    population: Annotated[float | None, typer.Option(callback=_size, help="Your guess at the number of fish.")] = None,
    regression: Annotated[str | None, typer.Option(help="Plan by this regression, such as wisconsin-2006.")] = None,
    fraction: Annotated[float, typer.Option(callback=_share, help="Share of the population to mark.")] = 0.1,
    marked: Annotated[int | None, typer.Option(min=1, help="Fish marked, if not the goal.")] = None,
    marked_per_crew: Annotated[int | None, typer.Option(min=1, help="Fish that one crew can mark.")] = None,
    exploitation: Annotated[float, typer.Option(callback=_share, help="Share that anglers take in a year.")] = 0.25,
    share_examined: Annotated[
        float, typer.Option(callback=_share, help="Share of the harvest that the clerk examines.")
    ] = 0.017,
    accuracy: Annotated[float, typer.Option(callback=_share, help="Relative error that can be accepted.")] = 0.25,
    confidence: Annotated[float, typer.Option(callback=_share, help="Chance of being that accurate.")] = 0.95,
    age_goal: Annotated[int, typer.Option(min=1, max=100_000, help="Fish to age per length group and sex.")] = 20,
    output_format: Annotated[PlanFormat, typer.Option("--format", "-f", help="JSON is unrounded.")] = PlanFormat.TABLE,
    workspace: WorkspaceOption = None,
) -> None:
    """Plan a tagging survey: how many fish to mark, to examine and to age.

    For example: fyke plan --acres 2794. With a water or survey, it draws on the warehouse.
    """
    from fyke.planning.plan import PlanRequest, make_plan, print_plan

    request = PlanRequest(
        place=place,
        species=species,
        acres=acres,
        population=population,
        regression=regression,
        fraction=fraction,
        marked=marked,
        marked_per_crew=marked_per_crew,
        exploitation=exploitation,
        share_examined=share_examined,
        accuracy=accuracy,
        confidence=confidence,
        age_goal=age_goal,
    )
    print_plan(request, make_plan(request, workspace), as_json=output_format is PlanFormat.JSON)
