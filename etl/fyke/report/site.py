"""Writing the statewide site: its comparison pages and a report for every survey."""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from urllib.parse import quote

from fyke.console import Progress, quiet
from fyke.errors import FykeError, UsageError
from fyke.report.file_names import file_stems
from fyke.report.html import write_html
from fyke.report.lake_report import lake_report
from fyke.report.results import fetch
from fyke.report.site_pages import Pages
from fyke.report.survey import Survey, reportable_ids
from fyke.report.units import UNITS, System
from fyke.report.wording import capital
from fyke.report.writing import reading, reports_folder
from fyke.workspace import Workspace

_PAGES_IN_A_BATCH = 8
# A second process takes as long to start as a few reports take to write.
_PAGES_FOR_A_PROCESS = 40
_MOST_PROCESSES = 8
_ALL_SPECIES = "all species together"


@dataclass(frozen=True)
class Site:
    workspace: Workspace
    system: System
    front: Path
    reports: dict[str, Path]
    species: dict[str | None, Path]


def _link(page: Path, target: Path) -> str:
    return quote(Path(os.path.relpath(target, page.parent)).as_posix())


def _links_from(page: Path, site: Site) -> dict[str, str]:
    folder = _link(page, next(iter(site.reports.values())).parent) if site.reports else ""
    return {survey_id: f"{folder}/{path.name}".removeprefix("./") for survey_id, path in site.reports.items()}


def _write_batch(site: Site, pages: list[Path]) -> int:
    units = UNITS[site.system]
    with reading(site.workspace) as connection:
        for survey_id, path in site.reports.items():
            if path in pages:
                document = lake_report(Survey.find(connection, survey_id, units))
                document.links = {"Statewide comparison": _link(path, site.front)}
                write_html(document, path)
        for species, path in site.species.items():
            if path in pages:
                writer = Pages(connection, units, _links_from(path, site))
                write_html(writer.species_page(species, _link(path, site.front)), path)
    return len(pages)


def _write_pages(site: Site, pages: list[Path]) -> Iterator[int]:
    batches = [pages[first : first + _PAGES_IN_A_BATCH] for first in range(0, len(pages), _PAGES_IN_A_BATCH)]
    n_processes = min(os.cpu_count() or 1, _MOST_PROCESSES, 1 + len(pages) // _PAGES_FOR_A_PROCESS)
    if n_processes == 1:
        yield from map(partial(_write_batch, site), batches)
        return
    # DuckDB's threads do not survive a fork. Ctrl-C is left to this process, which then stops the others.
    pool = ProcessPoolExecutor(
        n_processes, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield from pool.map(partial(_write_batch, site), batches)
    except BrokenProcessPool as error:
        raise FykeError("A process that was writing reports was stopped. Free some memory and try again.") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _places(workspace: Workspace, output: Path | None) -> tuple[Path, Path]:
    """The front page, and the folder for the others."""
    if output and output.suffix.lower() in (".html", ".htm") and not output.is_dir():
        return output, output.with_name(f"{output.stem}-pages")
    if output and not output.is_dir() and (output.exists() or output.suffix.lower() in (".docx", ".pdf")):
        raise UsageError(f"Cannot write the site to {output}. Give --output a folder, or a front page ending in .html.")
    folder = output or reports_folder(workspace)
    return folder / "index.html", folder


def write_site(workspace: Workspace, output: Path | None, system: System, progress: Progress = quiet) -> Site:
    front, folder = _places(workspace, output)
    with reading(workspace) as connection:
        ids = reportable_ids(connection)
        query = "select distinct species from survey_metrics where value != 0 order by species nulls first"
        species = fetch(connection, query).values("species")
        stems = file_stems((name or _ALL_SPECIES).replace(" ", "-") for name in species)
        site = Site(
            workspace,
            system,
            front,
            {survey_id: folder / f"{stem}.html" for survey_id, stem in file_stems(ids).items()},
            {name: folder / "species" / f"{stems[(name or _ALL_SPECIES).replace(' ', '-')]}.html" for name in species},
        )
        links = {capital(name or _ALL_SPECIES): _link(front, path) for name, path in site.species.items()}
        front_page = Pages(connection, UNITS[system], _links_from(front, site)).front_page(links)
    pages, n_written = [*site.species.values(), *site.reports.values()], 0
    progress(f"Writing {len(pages):,} pages")
    for n_pages in _write_pages(site, pages):
        n_written += n_pages
        if n_written < len(pages) and n_written % (_PAGES_IN_A_BATCH * (2 + len(pages) // 400)) == 0:
            progress(f"Writing pages: {n_written:,} of {len(pages):,}")
    # Last, so that a run that is stopped leaves no link to a page that is not there.
    write_html(front_page, front)
    return site
