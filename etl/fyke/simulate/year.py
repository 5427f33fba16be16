"""A year at a batch of lakes, in the order in which things happen to the fish."""

from fyke.simulate.angling import fish_for_tracked, fish_for_untracked, report_tags
from fyke.simulate.batch import SPRING, SUMMER, Batch
from fyke.simulate.clerk import Clerk
from fyke.simulate.cohort import tell_yield
from fyke.simulate.lifts import Lifts
from fyke.simulate.netting import catch_and_check_marks, catch_unmarked
from fyke.simulate.paperwork import add_paperwork
from fyke.simulate.population import Population
from fyke.simulate.stock import Stock
from fyke.simulate.trips import Trips
from fyke.simulate.workup import work_up


def _net(lifts: Lifts, stocks: list[Stock], populations: dict[Stock, Population]) -> None:
    catches = [
        catch_and_check_marks(lifts, populations[stock]) if stock in populations else catch_unmarked(lifts, stock)
        for stock in stocks
    ]
    work_up(lifts, catches)


def _fish(batch: Batch, stocks: list[Stock], populations: dict[Stock, Population]) -> None:
    trips = Trips(batch)
    clerk = Clerk(trips)
    for stock in stocks:
        if population := populations.get(stock):
            landings = fish_for_tracked(trips, population)
            is_seen = clerk.record_catch(stock.species, landings)
            clerk.examine(population, landings, is_seen)
            report_tags(trips, population, landings, is_seen)
        elif stock.species.catch_per_hour:
            clerk.record_catch(stock.species, fish_for_untracked(trips, stock.species, stock.density))


def live_a_year(batch: Batch) -> None:
    """Fills the batch's input and truth tables."""
    scenario, program = batch.scenario, batch.program
    add_paperwork(batch)
    stocks = [Stock(batch, species) for species in batch.species]
    populations = {stock: Population(stock) for stock in stocks if stock.species.is_tagged and batch.has_creel}
    for stock in stocks:
        stock.tell_truth()
    for population in populations.values():
        population.tell_truth()
    _net(Lifts(batch, SPRING, 0, scenario.netting_days), stocks, populations)
    if not batch.has_creel:
        return
    # The whole year's fishing settles when each fish dies, which is all that the summer netting needs of it.
    _fish(batch, stocks, populations)
    if scenario.summer_netting_days:
        first_day = program.day_of(program.summer_netting_start)
        _net(Lifts(batch, SUMMER, first_day, scenario.summer_netting_days), stocks, populations)
    for stock in populations:
        tell_yield(stock)
