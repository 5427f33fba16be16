"""Movement of tagged fish."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Table
from fyke.report.numbers import PERCENT, TENTHS, WHOLE, caveat, p_value
from fyke.report.results import Rows
from fyke.report.survey import Survey
from fyke.report.wording import capital

_SOURCES = {
    "marking": "Nets, during marking",
    "later_netting": "Later netting",
    "angler": "Anglers",
    "clerk": "Creel clerk",
}


def _matrix(species: str, moves: Rows) -> Iterator[Table]:
    def heading(place: str | None) -> str:
        return "Place not recorded" if place is None else f"Caught in {place}"

    places = moves.ascending("recapture_place").distinct("recapture_place")
    groups = (
        moves.ascending("tagging_place").ordered("recapture_source", _SOURCES).by("recapture_source", "tagging_place")
    )
    rows = [
        {"Recaptured by": _SOURCES.get(source, source), "Tagged in": start or "Not recorded"}
        | {heading(place): Cell() for place in places}
        | {
            heading(place): WHOLE.cell(
                alike.total("n_recaptures"), PERCENT(alike.total("proportion")) if alike.having("proportion") else ""
            )
            for place, alike in recaptures.by("recapture_place").items()
        }
        for (source, start), recaptures in groups.items()
    ]
    caption = (
        f"{capital(species)}: recaptures by place, with each row's shares. They follow where people netted and fished "
        "as much as where fish went."
    )
    return Table.of(caption, "movement", rows).in_parts(6, repeated=2)


def _homing(survey: Survey) -> Table:
    rows = [
        {
            "Species": capital(row["species"]),
            "Home": capital(row["scale"]),
            "Recaptures": WHOLE.cell(row["n_recaptured"]),
            "At home": WHOLE.cell(row["n_home"]),
            "Expected at home": TENTHS.cell(row["expected_home"]),
            "P": p_value(row["p_value"], caveat(row)),
        }
        for row in survey.rows("homing")
        if row["n_recaptured"]
    ]
    return Table.of("Recaptures where the fish was marked, against the number if fish mix at random.", "homing", rows)


def movement(survey: Survey) -> Iterator[Block]:
    for species, moves in survey.rows("movement").by("species").items():
        if moves.having("recapture_place"):
            yield from _matrix(species, moves)
    yield _homing(survey)
