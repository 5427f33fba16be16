"""A valid table reads back the same, whatever form it is written in."""

import csv
import shutil
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from support import forms
from support.cli import run_fyke
from support.records import Database

FISH = ["survey_id", "species", "date", "count", "weight_g", "in_catch", "tag"]
SPELLINGS = {"walleye": "Walleyes", "northern pike": "Esox lucius", "bluegill": "BLUEGILL"}
DATE_FORMS = {
    "%Y-%m-%d": "mdy",
    "%m/%d/%Y": "mdy",
    "%d.%m.%y": "dmy",
    "%d-%b-%y": "mdy",
    "%B %d, %Y": "mdy",
    "%Y%m%d": "dmy",
}

tags = st.from_regex(r"\A(0[0-9]{1,5}|[A-M][a-zé0-9\"',;|=-]{0,8}( [A-Zü]{1,3})?)\Z")
fish_rows = st.lists(
    st.tuples(
        st.sampled_from(list(SPELLINGS)),
        st.none() | st.dates(date(1960, 1, 1), date(2024, 12, 31)),
        st.integers(0, 2_000_000),
        st.none() | st.integers(1, 50_000_000).map(lambda milligrams: milligrams / 1000),
        st.booleans(),
        st.none() | tags,
    ),
    min_size=1,
    max_size=12,
)
examples = settings(
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


def assert_reads_back(workspace, rows, writers, options=()):
    """Each writer is given a folder and the table, under a survey of its own. One load reads them all."""
    with TemporaryDirectory() as name:
        copy, folder = shutil.copytree(workspace, Path(name, "workspace")), Path(name, "files")
        folder.mkdir()
        surveys = [f"R{number}" for number in range(len(writers))]
        listing = "survey_id,water_id,start_date\n" + "".join(f"{survey},W,2024-05-01\n" for survey in surveys)
        (folder / "surveys.csv").write_text(listing)
        first_rows = [
            write(folder / f"fish {survey}", [FISH, *([survey, SPELLINGS[row[0]], *row[1:]] for row in rows)])
            for survey, write in zip(surveys, writers, strict=True)
        ]
        run_fyke("load", folder, *options, "--workspace", copy)
        loaded = Database(copy / "records.duckdb").query(
            f"select source_row, {', '.join(FISH)} from fish order by survey_id, source_row"
        )
    assert [tuple(row.values()) for row in loaded] == [
        (number, survey, *row)
        for survey, first_row in zip(surveys, first_rows, strict=True)
        for number, row in enumerate(rows, first_row)
    ]


@st.composite
def text_writers(draw, date_form, mark):
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    separator, line_end = draw(st.sampled_from(",;\t|")), draw(st.sampled_from(["\n", "\r\n", "\r"]))
    quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    null, number_form = draw(st.sampled_from(["", "NA", ".", "NULL"])), draw(st.sampled_from(["{}", "{:,}"]))
    booleans = draw(st.sampled_from([("false", "true"), ("N", "Y"), ("0", "1"), ("No", "Yes")]))
    titles = draw(st.sampled_from([[], [["Spring netting, 2024"], []], [["Crew", "Smith"]]]))
    respell = draw(st.sampled_from([str, str.upper, lambda name: name.replace("_g", " (g)").replace("_", " ").title()]))
    order = draw(st.permutations(range(len(FISH))))

    def written(value):
        if isinstance(value, bool):
            return booleans[value]
        if isinstance(value, int | float):
            return number_form.format(value).translate(str.maketrans(",.", ".,") if mark == "comma" else {})
        return value.strftime(date_form) if isinstance(value, date) else value or null

    def write(stem, table):
        cells = [[respell(name) for name in table[0]], *([written(value) for value in row] for row in table[1:])]
        lines = titles + [[row[index] for index in order] for row in cells]
        stem.with_suffix(".csv").write_bytes(forms.as_text(lines, separator, line_end, quoting).encode(encoding))
        return len(titles) + 2

    return write


@settings(examples, max_examples=12)
@given(
    rows=fish_rows,
    date_form=st.sampled_from(list(DATE_FORMS)),
    mark=st.sampled_from(["point", "comma"]),
    data=st.data(),
)
def test_any_form_of_text(surveyed_workspace, rows, date_form, mark, data):
    writers = [data.draw(text_writers(date_form, mark)) for _ in range(5)]
    assert_reads_back(surveyed_workspace, rows, writers, ["--date-order", DATE_FORMS[date_form], "--decimal", mark])


@settings(examples, max_examples=8)
@given(rows=fish_rows, n_titles=st.integers(0, 3))
def test_any_other_format(surveyed_workspace, rows, n_titles):
    def workbook(suffix, write_sheets):
        def write(stem, table):
            write_sheets(stem.with_suffix(suffix), {"Sheet1": [["Long Lake"], [], ["2024"]][:n_titles] + table})
            return n_titles + 2

        return write

    def database(suffix, write_table):
        return lambda stem, table: write_table(stem.with_suffix(suffix), table) and 2

    writers = [
        workbook(".xlsx", forms.write_xlsx),
        workbook(".xls", forms.write_xls),
        workbook(".ods", forms.write_ods),
        database(".parquet", forms.write_parquet),
        database(".dbf", forms.write_dbf),
        database(".zip", lambda path, table: forms.write_zip(path, {"fish.csv": forms.as_text(table)})),
    ]
    assert_reads_back(surveyed_workspace, rows, writers)
