"""Choosing the headline estimates. Each is both a sentence and a tile of the summary."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from fyke.report.methods import ABUNDANCE, EXPLOITATION, SIZE_CLASSES, method_name
from fyke.report.numbers import FINE_PERCENT, WHOLE, Format, about, fitting, percent_for
from fyke.report.results import Row, Rows
from fyke.report.sections.growth import growth_index, standard_lengths, standard_name
from fyke.report.sections.mortality import age_range
from fyke.report.survey import Survey, preferred
from fyke.report.wording import dates, spaced

_MOST_OF_A_SPECIES = 5
_FEWEST_FOR_PSD = 10
_POINTS = Format(0, suffix="%")


@dataclass(frozen=True)
class Finding:
    label: str
    row: Row
    column: str
    shown: Format
    basis: str = ""  # The unit, the method, or both.
    claim: str = ""  # A sentence without its full stop. Blank where the tile is enough.
    standing: Row | None = None

    @property
    def value(self) -> float | None:
        return self.row[self.column]


def _abundance(survey: Survey, species: str) -> Iterator[Finding]:
    rows = survey.rows("abundance").where(species=species)
    sound = Rows({**row, "is_sound": "ok" if row["is_reliable"] else ""} for row in rows)
    row = preferred(sound, "abundance", is_sound=("ok",), size_class=SIZE_CLASSES, method=tuple(ABUNDANCE))
    if not row:
        return
    if row["abundance"] is None:
        # The reason that holds for every size says more than that no size limit is set.
        row = preferred(rows, "abundance", size_class=("all",), method=tuple(ABUNDANCE)) or row
    fish = {"legal": "fish of legal size", "adult": "adults"}.get(row["size_class"], "fish of the sizes sampled")
    density, claim, basis = row[f"abundance_per_{survey.units.area}"], "", method_name(row["method"])
    if row["abundance"] is not None:
        per_area = "" if density is None else f"{fitting([density * 10])(density)} per {survey.units.area_word}"
        year = survey.rows("multi_year_abundance").first(species=species, is_headline=True)
        when = f" in {year['year']}" if year and row["method"] == "multi_year_chapman" else ""
        claim = f"There were about {about(row['abundance'])} {fish}{when}" + (f", or {per_area}" if per_area else "")
        basis = "; ".join(filter(None, [basis, when.strip(), per_area]))
    label = {"legal": "Legal fish", "adult": "Adults"}.get(row["size_class"], "Abundance") if claim else "Abundance"
    keys = {"species": species, "method": row["method"], "size_class": row["size_class"]}
    standing = survey.standings.first(metric="abundance_per_acre", **keys)
    yield Finding(label, row, "abundance", WHOLE, basis, claim, standing)


def _exploitation(survey: Survey, species: str) -> Iterator[Finding]:
    if row := preferred(survey.rows("exploitation").where(species=species), "exploitation", method=tuple(EXPLOITATION)):
        method = method_name(row["method"])
        share = percent_for(row["exploitation"])(row["exploitation"])
        claim = f"The fishery took {share} of the fishable stock in a year, going by {method.lower()}"
        standing = survey.standings.first(metric="exploitation", species=species, method=row["method"])
        yield Finding("Exploitation", row, "exploitation", FINE_PERCENT, method, claim, standing)
    if (
        row := survey.rows("allowable_catch")
        .having("mean_registered_harvest")
        .having("allowable_catch")
        .first(species=species)
    ):
        claim = (
            f"Recruits would replace a catch of up to {WHOLE(row['allowable_catch'])} fish a year, and the registered "
            f"harvest has averaged {WHOLE(row['mean_registered_harvest'])}"
        )
        yield Finding("Allowable catch", row, "allowable_catch", WHOLE, "Fish a year", claim)


def _mortality(survey: Survey, species: str) -> Iterator[Finding]:
    fits = survey.of_aged("mortality").where(species=species, sex="all")
    if row := fits.first(method="catch_curve"):
        shown = percent_for(row["annual_mortality"])
        claim = f"Total annual mortality was {shown(row['annual_mortality'])} by the catch curve"
        adjusted = fits.where(status="ok").first(method="key_adjusted")
        if adjusted and shown(adjusted["annual_mortality"]) != shown(row["annual_mortality"]):
            claim += f" and {shown(adjusted['annual_mortality'])} by the key-adjusted method"
        basis = "Catch curve" + (f", ages {age_range(row)}" if row["z"] is not None else "")
        standing = survey.standings.first(metric="annual_mortality", species=species, method="catch_curve")
        yield Finding("Annual mortality", row, "annual_mortality", shown, basis, claim, standing)


def _growth(survey: Survey, species: str) -> Iterator[Finding]:
    if (row := growth_index(survey, species)) and (index := row["growth_index_mm"]) is not None:
        length, unit = survey.units.length_format, survey.units.length
        average = standard_name(standard_lengths(survey, species))
        difference = f"{length(abs(index))} {unit} {'longer' if index > 0 else 'shorter'}"
        claim = f"For their age, fish were {difference} than the {average}"
        claim = "" if row["is_other_season"] else claim
        standing = survey.standings.first(metric="growth_index_in", species=species, method=row["standard"])
        shown = replace(length, is_signed=True, suffix=f" {unit}")
        yield Finding(
            "Growth index", row, "growth_index_mm", shown, f"Against the {average} ({row['standard']})", claim, standing
        )


def _size(survey: Survey, species: str) -> Iterator[Finding]:
    if row := survey.rows("percent_legal").having("legal_pct").first(species=species):
        limit = survey.units.exact_length(row["legal_length_mm"])
        claim = f"Of the {row['n_measured']:,} measured, {_POINTS(row['legal_pct'])} were of legal size ({limit})"
        standing = survey.standings.first(metric="legal_pct", species=species)
        yield Finding("Share of legal size", row, "legal_pct", _POINTS, f"{limit} and over", claim, standing)
    elif (row := survey.rows("psd").having("psd").first(species=species)) and row["n_stock"] >= _FEWEST_FOR_PSD:
        claim = f"Of the {row['n_stock']:,} of stock length, {_POINTS(row['psd'])} reached quality length"
        standing = survey.standings.first(metric="psd", species=species)
        yield Finding("PSD", row, "psd", WHOLE, f"{row['n_stock']:,} fish of stock length", claim, standing)


def _catch_rate(survey: Survey, species: str) -> Iterator[Finding]:
    """In the gear that caught the most."""
    if row := survey.rows("cpue").where(species=species).having("cpue").descending("total_catch").first():
        shown = Format(min(2, fitting([row["cpue"]]).decimals))
        basis = f"Fish per {spaced(row['effort_unit'])}, {row['gear']}"
        keys = {"gear": row["gear"].lower(), "effort_unit": row["effort_unit"].lower(), "species": species}
        claim = f"The catch averaged {shown(row['cpue'])} fish per {spaced(row['effort_unit'])} by {row['gear']}"
        claim = "" if species in survey.marked_species else claim
        yield Finding("Catch rate", row, "cpue", shown, basis, claim, survey.standings.first(metric="cpue", **keys))


def species_findings(survey: Survey, species: str) -> list[Finding]:
    finders = (_abundance, _exploitation, _mortality, _growth, _size, _catch_rate)
    return [finding for find in finders for finding in find(survey, species)][:_MOST_OF_A_SPECIES]


def creel_findings(survey: Survey) -> Iterator[Finding]:
    units = survey.units

    def standing(row: Row, metrics: tuple[str, str]) -> Row | None:
        """Only a figure for the same days, since a survey of several years is compared year by year."""
        keys = {"species": row.get("species"), "start_date": row["start_date"], "end_date": row["end_date"]}
        return survey.standings.first(metric=metrics[0], **keys) or survey.standings.first(metric=metrics[1], **keys)

    def per_area(value: float | None) -> str:
        return "" if value is None else f"; {fitting([value * 10])(value)} per {units.area_word}"

    if row := survey.rows("creel_effort_totals").first(scope="survey"):
        hours = about(row["angler_hours"] or 0)
        claim = (
            f"In the periods surveyed, {dates(row['start_date'], row['end_date'])}, anglers fished about {hours} hours"
        )
        basis = "Angler-hours" + per_area(row[f"hours_per_{units.area}"])
        yield Finding(
            "Fishing effort",
            row,
            "angler_hours",
            WHOLE,
            basis,
            claim,
            standing(row, ("hours_per_acre", "angler_hours")),
        )
    kept = survey.rows("creel_harvest_totals").where(scope="survey").having("harvested").descending("harvested")
    together = survey.rows("creel_harvest_all_species_totals").where(scope="survey")
    leading = kept.ordered("species", survey.marks_sought)[:3]
    for row in [*together, *(row for row in leading if row["harvested"] and len(kept) > 1)]:
        claim = ""
        if "species" not in row:
            claim = f"They kept about {about(row['harvested'] or 0)} fish"
            claim += f" and released about {about(row['released'])}" if row["released"] else ""
            claim += f"; the species most kept was {kept[0]['species']}" if kept and kept[0]["harvested"] else ""
        basis = "Fish kept" + per_area(row[f"harvest_per_{units.area}"])
        label = f"Harvest, {row.get('species', 'all species')}"
        yield Finding(label, row, "harvested", WHOLE, basis, claim, standing(row, ("harvest_per_acre", "harvested")))
