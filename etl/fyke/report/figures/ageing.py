"""Charts of keys, growth, readers and catch curves."""

import numpy as np
from matplotlib.axes import Axes

from fyke.plot_style import BLACK, BLUE, GREEN, GREY, VERMILION
from fyke.report.document import Chart
from fyke.report.figures.canvas import label_axes, on_scale, shortened, whole_ticks
from fyke.report.numbers import PERCENT, percent_for
from fyke.report.results import Row, Rows
from fyke.report.units import Units
from fyke.report.wording import capital, length_kind, sexes

_SEX_STYLES = {"all": (BLACK, "o", "-"), "male": (BLUE, "s", "-."), "female": (VERMILION, "^", ":")}


def _ages(rows: Rows, column: str = "age") -> str:
    return f"ages {min(rows.values(column))} to {max(rows.values(column))}"


def age_length_key(key: Rows, width_mm: float, units: Units) -> Chart:
    species, n_aged = capital(key[0]["species"]), key.total("n_aged")
    beyond = "; the longest off the scale" * (len(on_scale(key)) < len(key))
    key = on_scale(key)

    def draw(axes: Axes) -> None:
        full_size = min(70, 20_000 / len(key.distinct("length_bin_mm")) ** 2 + 8)
        for rows, face, label in (
            (key.where(is_filled=False), BLUE, "Aged"),
            (key.where(is_filled=True), "none", "None aged: borrowed"),
        ):
            if rows:
                axes.scatter(
                    [units.in_length(row["length_bin_mm"] + width_mm / 2) for row in rows],
                    rows.values("age"),
                    [full_size * row["proportion"] for row in rows],
                    facecolors=face,
                    edgecolors=VERMILION if face == "none" else "none",
                    label=label if key.first(is_filled=True) else None,
                )
        whole_ticks(axes.xaxis)
        whole_ticks(axes.yaxis)
        label_axes(axes, f"{capital(length_kind(key[0]['length_type']))} ({units.length})", "Age (years)")

    alt = f"{species}: share of each length group at each age, from {n_aged:,} fish of {_ages(key)}."
    return Chart(f"{species} ({n_aged:,} aged{beyond})", alt, draw)


def growth(means: Rows, curves: Rows, average: tuple[str, dict[int, float]] | None, units: Units) -> Chart:
    """Mean lengths and a fitted curve for each sex given, and a named average of millimetres by age."""
    species, scale = capital(means[0]["species"]), units.length_format.factor

    def draw(axes: Axes) -> None:
        for sex, rows in means.by("sex").items():
            colour, marker, dash = _SEX_STYLES[sex]
            lengths = [units.in_length(length) for length in rows.values("mean_length_mm")]
            axes.plot(
                rows.values("age"),
                lengths,
                marker,
                color=colour,
                markersize=3.2,
                label=sexes(sex),
                zorder=2 + (sex == "all"),
            )
            if curve := curves.first(sex=sex):
                ages = np.linspace(max(curve["min_age"], curve["t0"]), curve["max_age"], 30)
                line = scale * curve["linf_mm"] * -np.expm1(-curve["k"] * (ages - curve["t0"]))
                axes.plot(ages, line, dash, color=colour, linewidth=1.1)
        if average:
            name, by_age = average
            line = scale * np.array(list(by_age.values()))
            axes.plot(list(by_age), line, "--x", color=GREEN, label=name, zorder=1.5)
        axes.set_ylim(0, axes.get_ylim()[1] * 1.03)
        whole_ticks(axes.xaxis)
        label_axes(axes, "Age (years)", f"{capital(length_kind(means[0]['length_type']))} ({units.length})")

    lengths = means.values("mean_length_mm")
    alt = (
        f"{species}: mean length at {_ages(means)}, from {units.length_format(min(lengths))} to "
        f"{units.length_format(max(lengths))} {units.length}{', with fitted curves' * bool(curves)}"
    )
    return Chart(species, alt + (f", with a line for: {average[0]}." if average else "."), draw)


def reader_bias(pairs: Rows, bias: Row) -> Chart:
    species = capital(bias["species"])
    prefix = "reader " if bias["comparison"] == "readers" else ""

    def draw(axes: Axes) -> None:
        ages = pairs.values("first_age") + pairs.values("second_age")
        ends, most = [min(ages) - 0.5, max(ages) + 0.5], max(pairs.values("n_fish"))
        axes.plot(ends, ends, "--", color=GREY, linewidth=0.9, label="Agreement")
        sizes = [max(4, 110 * n_fish / most) for n_fish in pairs.values("n_fish")]
        axes.scatter(pairs.values("first_age"), pairs.values("second_age"), sizes, BLUE, alpha=0.75, linewidths=0)
        whole_ticks(axes.xaxis)
        whole_ticks(axes.yaxis)
        across, up = (f"Age, {prefix}{shortened(bias[name], 12)} (years)" for name in ("first_source", "second_source"))
        label_axes(axes, across, up)

    alt = (
        f"{species}: ages from {prefix}{bias['second_source']} against those from {prefix}{bias['first_source']}. "
        f"They agree on {PERCENT(bias['agreement'])} of {bias['n_fish']:,} fish."
    )
    return Chart(
        f"{species}{', ' + bias['structure'] if bias['structure'] else ''} (n = {bias['n_fish']:,})", alt, draw
    )


def catch_curve(points: Rows, fit: Row) -> Chart:
    species, used = capital(fit["species"]), points.where(is_used=True)

    def draw(axes: Axes) -> None:
        for rows, face, label in ((used, BLUE, "Used"), (points.where(is_used=False), "white", "Left out")):
            if rows:
                axes.plot(rows.values("age"), rows.values("log_catch"), "o", color=BLUE, mfc=face, label=label)
        if line := used.having("fitted_log_catch"):
            axes.plot(line.values("age"), line.values("fitted_log_catch"), color=VERMILION, label="Fitted line")
        whole_ticks(axes.xaxis)
        label_axes(axes, "Age (years)", "ln(number caught)")

    rate = fit["annual_mortality"]
    result = "no estimate" if fit["z"] is None else f"annual mortality {percent_for(rate)(rate)}"
    fitted = _ages(used) if used else "none"
    alt = f"{species}: natural log of catch at {_ages(points)}; {fitted} used; {result}."
    return Chart(f"{species}: {result}", alt, draw)
