"""A survey or survey group, and the rows of the result tables that belong to it."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from fyke.database import Connection, identifier, literal
from fyke.errors import FykeError
from fyke.report.results import Row, Rows, fetch, one_of
from fyke.report.units import Units
from fyke.report.wording import dates, joined
from fyke.words import listed, suggestion

MOST_FEATURED = 6
_FEWEST_FEATURED = 4


def reportable_ids(connection: Connection) -> list[str]:
    query = "select survey_id as id from surveys union select group_id from survey_groups order by id"
    return fetch(connection, query).values("id")


@dataclass
class Survey:
    connection: Connection
    id: str
    units: Units
    lead: "Survey | None" = None  # The survey in whose report it appears, because it looked for that one's marks.
    _rows: dict[str, Rows] = field(default_factory=dict)

    @classmethod
    def find(cls, connection: Connection, survey_id: str, units: Units) -> "Survey":
        survey = cls(connection, survey_id, units)
        if survey.members:
            return survey
        known = reportable_ids(connection)
        of_water = survey.query(f"""select survey_id from surveys join waters using (water_id)
            where lower({literal(survey_id)}) in (lower(water_id), lower(name)) order by start_date desc, survey_id""")
        if of_water:
            hint = f" That is a water, and its surveys are {listed(of_water.values('survey_id'))}."
        else:
            hint = suggestion(survey_id, known) or (f" It has {listed(known)}." if known else "")
        raise FykeError(
            f"The warehouse has no survey or survey group '{survey_id}'.{hint}\n"
            'If you have just loaded it, run `fyke build`. To list the surveys: fyke sql "from surveys"'
        )

    def query(self, sql: str) -> Rows:
        return fetch(self.connection, sql)

    def rows(self, table: str) -> Rows:
        """Its rows of a result table, featured species first."""
        rows = self._unordered(table)
        return rows.ordered("species", self.species) if rows and "species" in rows[0] else rows

    def _unordered(self, table: str) -> Rows:
        if table not in self._rows:
            self._rows[table] = self.query(f"from {identifier(table)} where survey_id = {literal(self.id)}")
        return self._rows[table]

    @cached_property
    def members(self) -> Rows:
        """Rows of `surveys`: its own, or those that a group pools."""
        return self._unordered("surveys") or self.query(f"""from surveys
            where survey_id in (select survey_id from survey_groups where group_id = {literal(self.id)})
            order by start_date, survey_id""")

    @property
    def is_group(self) -> bool:
        return not self._unordered("surveys")

    @cached_property
    def followers(self) -> list["Survey"]:
        """The surveys that looked for its marks."""
        rows = self.query(f"""select survey_id from surveys
            where marking_survey_id = {literal(self.id)} and survey_id != marking_survey_id order by start_date, 1""")
        return [Survey(self.connection, name, self.units, lead=self) for name in rows.values("survey_id")]

    @property
    def with_followers(self) -> list["Survey"]:
        return [self, *self.followers]

    @cached_property
    def waters(self) -> Rows:
        return self.query(f"from waters where water_id in {one_of(self.members.distinct('water_id'))} order by 1")

    @property
    def water_name(self) -> str:
        names = [water["name"] or water["water_id"] for water in self.waters]
        return joined(names) if len(names) <= 3 else f"{len(names)} waters"

    @property
    def days(self) -> list[date]:
        """The first and last days in the field that are known."""
        return self.members.values("start_date") + self.members.having("end_date").values("end_date")

    @property
    def dates(self) -> str:
        return ("begun " if len(self.days) == 1 else "") + dates(min(self.days), max(self.days))

    @property
    def label(self) -> str:
        return f"Survey {self.id}, {self.dates}"

    @cached_property
    def marked_species(self) -> list[str]:
        rows = Rows([*self._unordered("abundance").descending("n_marked"), *self._unordered("tag_return_rates")])
        return rows.distinct("species")

    @property
    def marks_sought(self) -> list[str]:
        return (self.lead or self).marked_species

    @cached_property
    def aged_species(self) -> list[str]:
        table = "catch_curve" if self.is_group else "catch_at_age"
        aged = self._unordered(table).where(sex="all").having("age").by("species")
        return sorted(aged, key=lambda species: -aged[species].total("n_aged"))

    @cached_property
    def featured(self) -> list[str]:
        """The species that get figures: marked, aged or with a size limit, and then the most measured."""
        measured = self._unordered("catch_summary").descending("n_measured")
        limited = self._unordered("percent_legal").having("legal_pct").descending("n_measured").values("species")
        chosen = [*self.marked_species, *self.aged_species]
        if self.lead:
            return list(dict.fromkeys(chosen))[:MOST_FEATURED]
        chosen = list(dict.fromkeys([*chosen, *limited]))
        others = [row["species"] for row in measured if row["n_measured"] and row["species"] not in chosen]
        return (chosen + others[: max(0, _FEWEST_FEATURED - len(chosen))])[:MOST_FEATURED]

    @cached_property
    def species(self) -> list[str]:
        """The featured species, then the rest from the most caught down."""
        caught = self._unordered("catch_summary").descending("total_catch").values("species")
        kept = self._unordered("creel_harvest_totals").where(scope="survey").descending("harvested").values("species")
        return list(dict.fromkeys([*self.featured, *caught, *kept]))

    def of_aged(self, table: str) -> Rows:
        """Rows of the species that were aged, since such tables also have a row to say why the others have none."""
        return Rows(row for row in self.rows(table) if row["species"] in self.aged_species)

    @cached_property
    def standings(self) -> Rows:
        """Its figures among those of other waters, with what they have in common and how to print them."""
        return self.query(f"""
            select placed.*, own.gear, own.effort_unit, own.method, own.size_class, own.age, own.season, own.end_date,
                own.note,
                metrics.label, metrics.unit, metrics.decimals, metrics.si_unit, metrics.si_factor
            from (from survey_percentiles where survey_id = {literal(self.id)}) as placed
            join (from survey_metrics where survey_id = {literal(self.id)} and not is_published) as own
                using (comparison_id, start_date)
            join metrics on placed.metric = metrics.metric
            where not placed.is_published
            order by metrics.display_order, own.age, placed.comparison, placed.start_date, placed.species""")


def preferred(rows: Rows, column: str, **orders: tuple[str, ...]) -> Row | None:
    """The row to lead with: one with an estimate if any has, and then the first by each order in turn."""
    for name, order in reversed(orders.items()):
        rows = rows.ordered(name, order)
    return rows.having(column).first() or rows.first()
