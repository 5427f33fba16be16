from datetime import datetime
from pathlib import Path
from secrets import randbelow
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import say
from fyke.errors import FykeError, UsageError
from fyke.files import replacing
from fyke.words import counted

app = typer.Typer()

_DATE = ["%Y-%m-%d"]
_REPORTS_SHIFTS = ("06:00-14:30", "13:30-22:00")
_ENOUGH_COUNTS = 10


@app.command(rich_help_panel="Plan")
def schedule(
    survey_id: Annotated[
        str | None, typer.Argument(help="A built survey, whose creel_periods, shifts and holidays to use.")
    ] = None,
    start: Annotated[
        datetime | None, typer.Option(formats=_DATE, metavar="DATE", help="First day, in place of a survey.")
    ] = None,
    end: Annotated[
        datetime | None, typer.Option(formats=_DATE, metavar="DATE", help="Last day. Each month is a period.")
    ] = None,
    shift: Annotated[
        list[str] | None,
        typer.Option(help=f"A shift; repeat for each. Default: the period's, else {' and '.join(_REPORTS_SHIFTS)}."),
    ] = None,
    section: Annotated[
        list[str] | None, typer.Option(help="A section; repeat for each. One is sampled a day. Default: all the water.")
    ] = None,
    starting_points: Annotated[int, typer.Option(min=1, help="Numbered points at which a count may start.")] = 1,
    weekdays: Annotated[int, typer.Option(min=1, max=5, help="Weekdays sampled each week.")] = 3,
    counts: Annotated[int, typer.Option(min=1, max=24, help="Counts a day, evenly spaced from a random start.")] = 1,
    holiday: Annotated[
        list[datetime] | None, typer.Option(formats=_DATE, metavar="DATE", help="A holiday; repeat for each.")
    ] = None,
    sample_holidays: Annotated[
        bool, typer.Option("--sample-holidays", help="Work holidays as weekend days, rather than taking them off.")
    ] = False,
    seed: Annotated[
        int | None, typer.Option(min=0, help="The same seed gives the same schedule. Default: a new one, recorded.")
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", dir_okay=False, help="The workbook to write.")] = Path(
        "schedule.xlsx"
    ),
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the workbook if it exists.")] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Draw a creel clerk's randomised schedule, as a workbook.

    Both weekend days and three weekdays a week, each with a shift, section, starting point, direction and count time.

    For example: fyke schedule --start 2025-05-01 --end 2025-09-30 --section north --section south --seed 7
    """
    from fyke.scheduling.design import Design, monthly_periods, parse_shifts, read_survey
    from fyke.scheduling.drawing import draw_schedule, planned_counts
    from fyke.scheduling.workbook import schedule_workbook

    if output.suffix.lower() != ".xlsx":
        raise UsageError(f"--output should end in .xlsx; found '{output}'.")
    given, default = parse_shifts(shift or [], "--shift"), parse_shifts(_REPORTS_SHIFTS, "--shift")
    if survey_id and not (start or end):
        periods, holidays = read_survey(workspace, survey_id, given, default)
    elif start and end and not survey_id:
        periods, holidays = monthly_periods(start.date(), end.date(), given or default), set()
    else:
        raise UsageError("Give either a survey, or both --start and --end (such as --start 2025-05-01).")
    if output.exists() and not overwrite:
        raise FykeError(f"{output} exists, and a clerk may be working to it. Add --overwrite, or give --output.")

    design = Design(
        periods=periods,
        holidays=frozenset(holidays | {day.date() for day in holiday or []}),
        sections=tuple(sorted(set(section or ["all"]))),
        n_starting_points=starting_points,
        n_weekdays=weekdays,
        n_counts=counts,
        samples_holidays=sample_holidays,
    )
    seed = randbelow(1_000_000) if seed is None else seed
    days = draw_schedule(design, seed)
    with replacing(output) as partial:
        partial.write_bytes(schedule_workbook(design, days, seed))
    print(f"Wrote {counted(len(days), 'working day')} to {output}, with seed {seed}.")
    planned = planned_counts(design, days).values()
    if n_thin := sum(n_counts < _ENOUGH_COUNTS for n_counts in planned):
        say(
            f"Strata with fewer than {_ENOUGH_COUNTS} counts: {n_thin} of {len(planned)} (see the Strata sheet). "
            "Longer periods, fewer sections or more --counts would give them more."
        )
