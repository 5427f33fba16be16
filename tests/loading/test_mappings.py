"""Loading an agency's own layout."""

import re
from datetime import date

import pytest

from fyke.errors import FykeError
from fyke.loading.mapping import parse_mapping
from support.shared import REPOSITORY

RENAMING = """
files:
  catch: {match: "catch*.csv", nulls: ["99999"]}
tables:
  fish:
    rename: {Spp: species, TL: length_in}
    values: {survey_id: S, weight_kg: 1.5}
"""
JOINING = """
files:
  catch: {match: catch.csv}
  codes: {match: codes.csv}
tables:
  fish:
    file: catch
    sql: select catch.source_row, 'S' as survey_id, name as species, n as count from catch left join codes using (code)
"""


def selecting(columns, file="{}"):
    sql = f"select source_row, 'S' as survey_id, 'walleye' as species, {columns} from catch"
    return f"files:\n  catch: {file}\ntables:\n  fish:\n    sql: |\n      {sql}\n"


def through(desk, mapping):
    return "--mapping", desk.write("../mapping.yml", mapping)


def test_renaming_keeps_row_numbers_and_reports_the_files_own_headers(desk):
    text = "Netting;2024;Long Lake;A\nSpp;TL;Tag;Crew\nwalleye;12,5;078;A\nwalleye;99999;;A\n"
    printed = desk.refused({"catch.csv": text + "walleye;long;;A\n"}, *through(desk, RENAMING))
    assert "catch.csv, column TL" in printed and "row 5: found 'long'" in printed
    assert "does not name: Crew" in desk.load({"catch.csv": text}, *through(desk, RENAMING))
    assert desk.select("source_row, length_mm, weight_g, tag") == [(3, 317.5, 1500, "078"), (4, None, 1500, None)]


def test_sql_joins_a_code_list_and_a_changed_list_is_a_changed_file(desk):
    files = {"catch.csv": "code,n\n078,2\n", "codes.csv": "code,name\n078,walleye\n"}
    assert "load that file with this one" in desk.refused({"catch.csv": files["catch.csv"]}, *through(desk, JOINING))
    desk.load(files, *through(desk, JOINING))
    assert "catch.csv is already loaded" in desk.load(files, *through(desk, JOINING))
    desk.load({**files, "codes.csv": "code,name\n078,bluegill\n"}, *through(desk, JOINING), "--replace")
    assert desk.select("species, count") == [("bluegill", 2)]


def test_macros_follow_the_files_decimal_mark_and_date_order(desk):
    mapping = selecting("to_number(kg) * 1000 as weight_g, to_date(day) + 1 as date, to_number(2.5) as length_cm")
    text = "kg;day\n1,234;4/5/2024\n2,5;13/5/2024\nheavy;\n"
    printed = desk.load({"catch.csv": text}, *through(desk, mapping))
    assert desk.select("weight_g, date, length_mm")[:2] == [(1234, date(2024, 5, 5), 25), (2500, date(2024, 5, 14), 25)]
    assert "to_number gives null for 1 value that it cannot read, such as 'heavy' in row 4, column kg" in printed


@pytest.mark.parametrize(
    ("columns", "file", "message"),
    [
        ("to_date(day) as date", "{}", "--date-order"),
        ("to_date(trim(day)) as date", "{}", "date_order: dmy"),
        ("to_number(kg) as weight_kg", "{}", "--decimal"),
        ("to_number(trim(kg)) as weight_kg", "{}", "decimal: comma"),
        ("kg::double as weight_kg", "{decimal: comma}", "Use to_number"),
        ("day::integer as age", "{}", "without a cast"),
        ("no_such_column as age", "{}", "no_such_column"),
        ("kg as length", "{}", "has no unit"),
    ],
)
def test_sql_that_would_have_to_guess_or_that_fails_is_refused(desk, columns, file, message):
    assert message in desk.refused({"catch.csv": "kg;day\n1.234;4/5/2024\n"}, *through(desk, selecting(columns, file)))


def test_a_shifted_row_is_refused_through_a_mapping_too(desk):
    text = "name,mm\nA,400\nB,410\nC,1,040\n"
    assert "row 4: found '040'" in desk.refused({"catch.csv": text}, *through(desk, selecting("mm as length_mm")))


def test_sql_reaches_nothing_but_its_own_files(desk, monkeypatch):
    other, written = desk.write("../other.csv", "tag\nprivate words\n"), desk.folder / "written.csv"
    monkeypatch.setenv("FYKE_TEST_PRIVATE", "private words")
    row = "select 2 as source_row, 'S' as survey_id, 'walleye' as species"
    attempts = [
        f"{row}, tag from read_csv('{other}')",
        f"{row}, tag from '{other}'",
        f"{row}, content as tag from read_text('{other}')",
        f"{row}, file as tag from glob('{desk.workspace}/*')",
        f"{row}, size as tag from read_blob('{desk.workspace / 'records.duckdb'}')",
        f"{row}, name as tag from records.main.waters",
        f"{row}, getenv('FYKE_TEST_PRIVATE') as tag",
        f"copy (select 1) to '{written}'",
        f"attach '{desk.workspace / 'records.duckdb'}'",
        f"set enable_external_access = true; {row}",
        f"{row} from query('copy (select 1) to ''{written}''')",
    ]
    mapping = "files: {catch: {}}\ntables:\n  fish:\n" + "".join(f"    - sql: |\n        {sql}\n" for sql in attempts)
    printed = desk.refused({"catch.csv": "a,b\n1,2\n"}, *through(desk, mapping))
    assert printed.count("mapping.yml, table fish, on catch.csv") == len(attempts)
    assert "can read only the files named under" in printed
    assert "private words" not in printed and not written.exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("files: {a: {}}\ntables: {fsh: {}}", "Did you mean 'fish'"),
        ("files: {a: {sheets: x}}\ntables: {fish: {}}", "Did you mean 'sheet'"),
        ("files: {a: {header_row: two}}\ntables: {fish: {}}", "a row number"),
        ("files: {a: {encoding: klingon}}\ntables: {fish: {}}", "not a text encoding"),
        ("files: {a: {}, b: {}}\ntables: {fish: {}}", "needs `file:`"),
        ("files: {a: {}}\ntables: {fish: {rename: {TL: length}}}", "Did you mean 'length_"),
        ("files: {a: {}}\ntables: {fish: {rename: {A: tag, B: tag}}}", "fills tag twice"),
        ("files: {a: {}}\ntables:\n  fish: {}\n  fish: {}", "line 4 gives 'fish' a second time"),
        ("files: [", "not valid YAML"),
        ("", "should be lines of"),
    ],
)
def test_a_faulty_mapping_is_explained(text, message):
    with pytest.raises(FykeError, match=message):
        parse_mapping("mine.yml", text)


def test_the_guides_examples_load(desk):
    renaming, reshaping = re.findall(r"```yaml\n(.*?)```", (REPOSITORY / "docs" / "mappings.md").read_text(), re.DOTALL)
    desk.load({"catch2024.csv": "Survey,Spp,TL\nS,walleye,10\n"}, *through(desk, renaming))
    files = {
        "samples.csv": "Survey,Net,Hours,Code,TL (mm)\nT,1,12,07,90\nT,1,12,07,95\n",
        "codes.csv": "Code,Name\n07,bluegill\n",
    }
    desk.load(files, *through(desk, reshaping))
    assert desk.select("species, length_mm") == [("walleye", 254), ("bluegill", 90), ("bluegill", 95)]
    assert desk.select("effort", "efforts")[2:] == [0.5]


def test_rows_that_a_join_drops_are_named(desk):
    files = {"catch.csv": "code,n\n078,2\n999,5\n", "codes.csv": "code,name\n078,walleye\n"}
    printed = desk.load(files, *through(desk, JOINING.replace("left join", "join")))
    assert "catch.csv: the mapping leaves out 1 row: 3" in printed
