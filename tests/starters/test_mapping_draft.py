import pytest

from fyke.loading.mapping import parse_mapping
from support.cli import run_fyke
from support.records import Database, Records
from support.shared import FIELD_DATA, needs_shared


def draft(path, *options):
    return parse_mapping("draft", run_fyke("mapping", "draft", path, *options).stdout)


def test_a_draft_of_plain_columns_loads_as_it_is(workspace, tmp_path):
    records = Records(workspace, tmp_path / "rows")
    records.survey("01")
    records.commit()
    path = tmp_path / "crew [a].csv"
    path.write_text('Spring netting\nSurvey No,Spp,TL (inches),Number of Fish,"Note: #1"\n01,WAE,12,3,"a\nb"\n')
    run_fyke("mapping", "draft", path, "--output", tmp_path / "crew.yml")
    run_fyke("load", path, "--mapping", tmp_path / "crew.yml")
    fish = Database(workspace / "records.duckdb").one("fish")
    assert (fish["species"], fish["length_mm"], fish["count"], fish["fish_id"]) == ("walleye", 304.8, 3, None)


def test_units_and_doubtful_columns_are_left_to_the_user(tmp_path):
    path = tmp_path / "catch.csv"
    path.write_text("Sp,Length,Fork length mm,Wt g,Weight (grams),No Fish\nWAE,12,290,250,251,1\n")
    text = run_fyke("mapping", "draft", path, "--table", "fish").stdout
    assert parse_mapping("draft", text).steps[0].rename == {"Sp": "species"}
    assert '# "Length": length_mm or length_cm or length_in  # "12"' in text
    assert "#   survey_id: ?" in text
    assert "length_type: fork" in text


def test_an_empty_file_is_refused(tmp_path):
    (tmp_path / "empty.csv").touch()
    assert "empty" in run_fyke("mapping", "draft", tmp_path / "empty.csv", expect=1).stderr


@needs_shared
@pytest.mark.parametrize(
    ("file", "table", "some_columns"),
    [
        ("ok-ssp-netting/CANTON.2009.23.sampledata.csv", "fish", {"TL_mm": "length_mm", "Wt_g": "weight_g"}),
        ("mi-status-trends/snt_effort_data.csv", "efforts", {"Survey_Number": "survey_id", "EFFORT": "effort"}),
        ("mi-status-trends/snt_blg_ages_2002_2020.csv", "ages", {"SP": "species", "LENGTH_IN": "length_in"}),
        ("wi-fmdb-export/FMDB_KewauneeMonroe.csv", "fish", {"Number of Fish": "count", "Gender": "sex"}),
    ],
)
def test_real_files(file, table, some_columns):
    (step,) = draft(FIELD_DATA / file).steps
    assert step.table == table
    assert some_columns.items() <= step.rename.items()
