"""`fyke simulate` as a user runs it."""

import csv
from dataclasses import fields

import pytest

from fyke.simulate.parameter_files import BUNDLED
from fyke.simulate.program import Gear, Mode, Period, Program
from fyke.simulate.run import TRUTH_TABLES
from fyke.simulate.scenario import Scenario
from fyke.simulate.species import Species
from support.cli import run_fyke
from support.shared import REPOSITORY
from support.simulated import contents

SMALL = ("--set", "species=walleye;bluegill", "--set", "netting_days=2", "--set", "angler_hours_per_acre=2")


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_recorded_scenario_makes_the_same_files_and_another_seed_does_not(tmp_path):
    run_fyke("simulate", tmp_path / "a", "--seed", 7, *SMALL)
    recorded = ("--scenario", tmp_path / "a-truth" / "scenario.yml")
    run_fyke("simulate", tmp_path / "b", *recorded)
    run_fyke("simulate", tmp_path / "c", *recorded, "--seed", 8)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert contents(tmp_path / "a-truth") == contents(tmp_path / "b-truth")
    assert contents(tmp_path / "a")["fish.csv"] != contents(tmp_path / "c")["fish.csv"]


def test_each_study_writes_files_that_load_and_all_the_truth_is_listed(tmp_path):
    for study in ("large_lake", "removal", "several_years"):
        run_fyke("simulate", tmp_path / study, *SMALL, "--set", f"study={study}")
        assert "Would load" in run_fyke("check", tmp_path / study, "--workspace", tmp_path).stdout
    assert {path.stem for path in tmp_path.glob("*-truth/*.csv")} == set(TRUTH_TABLES)


def test_lakes_from_several_batches_load_and_say_that_they_are_simulated(tmp_path, workspace):
    folder = tmp_path / "lakes"
    run_fyke("simulate", folder, "--lakes", 5, "--creel-lakes", 3, "--set", "acres=20000", *SMALL)
    assert "passed over" not in run_fyke("load", folder).stderr
    waters = read(folder / "waters.csv")
    assert [water["name"] for water in waters] == [f"Lake 000{number} (simulated)" for number in range(1, 6)]
    assert {water["is_simulated"] for water in waters} == {"true"}
    assert len(read(folder / "surveys.csv")) == 3 * 3 + 2
    tags = [fish["tag"] for fish in read(folder / "fish.csv") if fish["tag"] and fish["is_recapture"] == "false"]
    assert len(tags) == len(set(tags)) > 0


@pytest.mark.parametrize(
    "changes",
    [
        ["net_catch=0.0001"],
        ["angler_hours_per_acre=0.00001"],
        ["species=white sucker", "measured_per_species=0", "summer_netting_days=0"],
        ["roving_passes=0", "access_share=0", "aged_per_inch_group=0"],
        ["readers=1", "counts_per_day=24", "weekdays_sampled=0", "reward_share=0"],
    ],
)
def test_thin_samples_still_give_files_that_load(changes, tmp_path):
    run_fyke("simulate", tmp_path / "thin", *SMALL, *(word for change in changes for word in ("--set", change)))
    assert "Would load" in run_fyke("check", tmp_path / "thin", "--workspace", tmp_path).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "tagloss=0.1"], "tagloss is not a parameter. Did you mean 'tag_loss'?"),
        (["--set", "tag_loss=10"], "tag_loss: found '10'. Input should be less than 1"),
        (["--set", "acres=nan"], "acres: found 'nan'"),
        (["--set", "tag_loss"], "expected NAME=VALUE"),
        (["--set", "species=cod"], "does not have cod"),
        (["--set", "netting_days=40"], "only 28 days"),
        (["--set", "species_file=missing.yml"], "there is no such file"),
        (["--set", "acres=100", "--set", "net_catch=20", "--set", "species=walleye"], "more walleye than a lake has"),
        (["--set", "study=several_years", "--set", "species=bluegill"], "needs a species with is_tagged true"),
        (["--creel-lakes", "2"], "creel_lakes is 2, but lakes is only 1"),
        (["--scenario", "perfect"], "demo, ideal, state"),
    ],
)
def test_a_wrong_scenario_is_explained_and_writes_nothing(arguments, message, tmp_path):
    assert message in run_fyke("simulate", tmp_path / "out", *arguments, expect=2).stderr
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_species_come_from_the_users_file(tmp_path):
    text = (BUNDLED / "species.yml").read_text().replace("name: walleye", "name: lake trout")
    (tmp_path / "mine.yml").write_text(text)
    (tmp_path / "plan.yml").write_text("species_file: mine.yml\nspecies: [lake trout]\nnetting_days: 2\n")
    run_fyke("simulate", tmp_path / "out", "--scenario", tmp_path / "plan.yml")
    assert {fish["species"] for fish in read(tmp_path / "out" / "fish.csv")} == {"lake trout"}
    (tmp_path / "mine.yml").write_text(text.replace("k: 0.235", "k: fast"))
    run = run_fyke("simulate", tmp_path / "other", "--scenario", tmp_path / "plan.yml", expect=2)
    assert "species.1.k: found 'fast'" in run.stderr


def test_a_folder_of_real_files_is_never_written_to(tmp_path):
    (tmp_path / "fish.csv").write_text("mine")
    assert "already holds fish.csv" in run_fyke("simulate", tmp_path, "--overwrite", expect=2).stderr
    assert contents(tmp_path) == {"fish.csv": b"mine"}


def test_overwriting_is_asked_for_and_removes_only_the_earlier_run(tmp_path):
    folder = tmp_path / "out"
    run_fyke("simulate", folder, *SMALL)
    (folder / "my notes.csv").write_text("mine")
    assert "--overwrite" in run_fyke("simulate", folder, *SMALL, expect=2).stderr
    run_fyke("simulate", folder, *SMALL, "--creel-lakes", 0, "--overwrite")
    assert (folder / "my notes.csv").read_text() == "mine"
    assert not (folder / "creel_counts.csv").exists()
    assert not (tmp_path / "out-truth" / "abundance.csv").exists()


def test_the_manual_names_every_parameter():
    manual = (REPOSITORY / "docs" / "simulation.md").read_text(encoding="utf-8")
    names = {field.name for kind in (Scenario, Species, Program, Gear, Period, Mode) for field in fields(kind)}
    assert {name for name in (*names, *TRUTH_TABLES) if f"`{name}`" not in manual} == set()
