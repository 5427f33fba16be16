"""Putting one survey's report together."""

from collections.abc import Callable, Iterator

from fyke import __version__
from fyke.database import Connection
from fyke.report.document import Block, Document, Heading, Section, has_content
from fyke.report.numbers import WHOLE
from fyke.report.results import fetch, one_of
from fyke.report.sections import provenance
from fyke.report.sections.abundance import abundance
from fyke.report.sections.catch import catch
from fyke.report.sections.comparison import comparison
from fyke.report.sections.creel import creel
from fyke.report.sections.exploitation import exploitation
from fyke.report.sections.growth import growth
from fyke.report.sections.methods import methods
from fyke.report.sections.mortality import mortality
from fyke.report.sections.movement import movement
from fyke.report.sections.size import size
from fyke.report.sections.summary import summary
from fyke.report.sections.yields import yields
from fyke.report.survey import Survey
from fyke.report.wording import day
from fyke.words import counted

Writer = Callable[[Survey], Iterator[Block]]

_RESULTS: tuple[tuple[str, str, Writer], ...] = (
    ("catch", "Effort, catch and community", catch),
    ("size", "Size structure", size),
    ("growth", "Ageing and growth", growth),
    ("mortality", "Mortality and recruitment", mortality),
    ("abundance", "Abundance", abundance),
    ("exploitation", "Exploitation", exploitation),
    ("movement", "Movement", movement),
    ("creel", "Creel survey", creel),
    ("yield", "Yield", yields),
    ("comparison", "Comparison with other waters", comparison),
)


def footer(connection: Connection) -> str:
    build = fetch(connection, "from builds order by build_id desc limit 1")[0]
    return f"Written by Fyke {__version__} from build {build['build_id']} of {day(build['built_at'])} (UTC)."


def _for_each_survey(survey: Survey, write: Writer) -> Iterator[Block]:
    """The survey's own blocks, then those of each that looked for its marks, under that one's name."""
    for part in survey.with_followers:
        blocks = list(filter(has_content, write(part)))
        if blocks and part.lead:
            yield Heading(part.label)
        yield from blocks


def _title(survey: Survey) -> str:
    first, last = min(survey.days).year, max(survey.days).year
    years = str(first) if first == last else f"{first}\N{EN DASH}{last}"
    if survey.is_group:
        return f"{survey.water_name}: pooled surveys, {years}"
    kind = "creel" if survey.rows("creel_effort_totals") and not survey.rows("catch_summary") else "fisheries"
    return f"{survey.water_name}: {years} {kind} survey"


def _subtitle(survey: Survey) -> str:
    parts = [f"{'Survey group' if survey.is_group else 'Survey'} {survey.id}", survey.dates]
    parts += survey.members.distinct("program")
    if len(survey.waters) == 1:
        water, areas = survey.waters[0], survey.units.areas
        area = water[f"area_{areas}"]
        parts += [water["county"] and f"county: {water['county']}", area and f"{WHOLE(area)} {areas}"]
    return " \N{MIDDLE DOT} ".join(filter(None, parts))


def _notices(survey: Survey) -> Iterator[str]:
    if survey.waters.first(is_simulated=True):
        yield "These data are simulated. They describe no real water."
    if skipped := len(
        survey.query(f"select 1 from skipped_rows where scope in {one_of(provenance.survey_ids(survey))}")
    ):
        yield f"Loading left out {counted(skipped, 'bad row')}, so catches and effort may be short: see skipped_rows."


def lake_report(survey: Survey) -> Document:
    results = [Section.of(key, title, _for_each_survey(survey, write)) for key, title, write in _RESULTS]
    sections = [
        Section.of("summary", "Summary", summary(survey)),
        *results,
        Section.of("settings", "Settings", provenance.settings(survey)),
        Section.of("issues", "Data issues", provenance.data_issues(survey)),
        Section.of("sources", "Source files", provenance.source_files(survey)),
        Section.of("methods", "Methods", methods([section.key for section in results if section.blocks])),
    ]
    return Document(_title(survey), _subtitle(survey), sections, footer(survey.connection), list(_notices(survey)))
