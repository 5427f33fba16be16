"""Charts of abundance, the creel and yield."""

import numpy as np
from matplotlib.axes import Axes

from fyke.plot_style import BLACK, BLUE, GREY, VERMILION
from fyke.report.document import Chart
from fyke.report.figures.canvas import arms, label_axes, shortened, whole_ticks
from fyke.report.numbers import HUNDREDTHS, WHOLE, Format
from fyke.report.results import Row, Rows
from fyke.report.wording import capital, size_class


def abundances(estimates: Rows, names: list[str]) -> Chart:
    """Estimates of one species and size class, each named for its method or year."""
    title = f"{capital(estimates[0]['species'])}, {size_class(estimates[0]['size_class']).lower()}"

    def draw(axes: Axes) -> None:
        places, values = range(len(estimates)), estimates.values("abundance")
        axes.errorbar(values, places, xerr=arms(estimates, "abundance"), fmt="o", color=BLUE, capsize=2)
        for place, row in enumerate(estimates):
            if row["status"] != "ok":
                axes.plot(row["abundance"], place, "o", color=BLUE, mfc="white", zorder=3)
            if row["abundance_upper"] is None and row["abundance_lower"] is not None:
                axes.annotate(
                    " no upper limit", (row["abundance"], place), xytext=(2, 3), textcoords="offset points", size=7
                )
        axes.set_yticks(places, names, size=7.5)
        axes.set(xlim=(0, None), ylim=(len(estimates) - 0.4, -0.6))
        whole_ticks(axes.xaxis, 4 if max(values) < 30_000 else 3)
        label_axes(axes, "Number of fish", "", grid="x")

    found = "; ".join(f"{name} {WHOLE.phrase(row, 'abundance')}" for name, row in zip(names, estimates, strict=True))
    return Chart(
        title,
        f"{title}: {found}.",
        draw,
        height_in=1.05 + 0.19 * len(estimates),
        left_in=0.3 + 0.052 * max(map(len, names)),
    )


def by_period(title: str, periods: Rows, column: str, unit: str) -> Chart:
    def draw(axes: Axes) -> None:
        known = Rows({**row, "place": place} for place, row in enumerate(periods) if row[column] is not None)
        for is_complete, style in ((True, {"color": BLUE}), (False, {"color": "white", "hatch": "////"})):
            if rows := known.where(is_complete=is_complete):
                label = None if is_complete else "Incomplete"
                axes.bar(rows.values("place"), rows.values(column), 0.7, edgecolor=BLUE, label=label, **style)  # type: ignore[arg-type]
        axes.errorbar(
            known.values("place"), known.values(column), arms(known, column), fmt="none", color=BLACK, linewidth=0.9
        )
        for place, row in enumerate(periods):
            if row[column] is None:
                axes.text(place, 0, " no estimate", rotation=90, ha="center", va="bottom", size=7, color=GREY)
        places = range(0, len(periods), 1 + len(periods) // 15)
        labels = [capital(shortened(periods[place]["label"], 10)) for place in places]
        axes.set_xticks(places, labels, rotation=32, ha="right", rotation_mode="anchor", size=7.5)
        axes.set(xlim=(-0.7, len(periods) - 0.3), ylim=(0, None))
        whole_ticks(axes.yaxis, 5)
        label_axes(axes, "", unit)

    found = "; ".join(
        f"{row['label']} {'not estimated' if row[column] is None else WHOLE(row[column])}" for row in periods
    )
    return Chart(title, f"{title}. {unit} by period: {found}.", draw, left_in=0.7)


def isopleths(grid: Rows, column: str, shown: Format, what: str, today: Row | None) -> Chart:
    title = f"{capital(grid[0]['species'])}: {what}"
    rates, ages = sorted(grid.distinct("f")), sorted(grid.distinct("entry_age"))
    values = {(row["entry_age"], row["f"]): row[column] for row in grid}
    is_placed = bool(today and None not in (today["f"], today["entry_age"]))

    def draw(axes: Axes) -> None:
        surface = shown.factor * np.array([[values.get((age, f)) for f in rates] for age in ages], dtype=float)
        filled = axes.contourf(rates, ages, surface, levels=8, cmap="Blues", alpha=0.45)
        lines = axes.contour(rates, ages, surface, levels=filled.levels, colors=BLACK, linewidths=0.5)
        axes.clabel(lines, fmt=lambda level: f"{level:,g}{shown.suffix}", fontsize=7)
        best = grid.where(is_best_entry_age=True).ascending("f")
        axes.plot(best.values("f"), best.values("entry_age"), "--", color=BLACK, label="Age of most yield")
        if today and is_placed:
            axes.plot(today["f"], today["entry_age"], "*", color=VERMILION, markersize=11, label="Today", clip_on=False)
        whole_ticks(axes.yaxis)
        label_axes(axes, "Fishing mortality, F (per year)", "Age at entry (years)", grid=None)

    alt = f"{title}. Contours over fishing mortality and age at entry, reaching {shown(max(values.values()))}."
    if today and is_placed:
        alt += f" Today F is {HUNDREDTHS(today['f'])} and the value is {shown(today[column])}."
    return Chart(title, alt, draw, height_in=3)
