"""The `popwarehouse` command. Each command's module loads only when it is asked for, since some take seconds."""

import argparse
import atexit
import gc
import os
import re
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NoReturn

from popwarehouse.inputs.faults import InputError
from popwarehouse.publish import ReleaseError
from popwarehouse.rates import Request
from popwarehouse.runtime.postgres import is_address
from popwarehouse.runtime.worker import SELDOM
from popwarehouse.simulate.country import DEFAULT_PEOPLE, DEFAULT_SEED, FEWEST_PEOPLE
from popwarehouse.simulate.flaws import MODEST, Flaws

_DESTINATION = "a folder, or postgresql://user@host/database?schema=name"


def _flaw(text: str) -> tuple[str, float]:
    name, _, amount = text.partition("=")
    if name not in asdict(MODEST) or not 0 <= float(amount) <= (2023 if name.endswith("year") else 1):
        raise argparse.ArgumentTypeError(f"expected one of {', '.join(asdict(MODEST))}, with a share or a year")
    return name, float(amount)


def _ages(text: str) -> tuple[int, int | None]:
    if found := re.fullmatch(r"(?:under ?|<)([1-9]\d?)", text):
        return 0, int(found[1]) - 1
    found = re.fullmatch(r"(\d+)(?:\+|(?:-| to )(\d+))", text)
    if not found or int(found[1]) > int(found[2] or found[1]):
        raise argparse.ArgumentTypeError("expected a range such as 0-74 or 65+")
    return int(found[1]), int(found[2]) if found[2] else None


def _period(text: str) -> str:
    return text.lower().replace("-", "_").removesuffix("_year") + "_year"


def _add_rates(rates: argparse.ArgumentParser, target: str | None) -> None:
    rates.add_argument(
        "counts", type=Path, nargs="?", help="a table of year, area_code, sex and age (both optional) and events"
    )
    rates.add_argument("--out", type=Path, default=Path("rates.csv"), help="a .csv or .xlsx file, if not rates.csv")
    rates.add_argument(
        "--pool",
        nargs="?",
        const="0",
        default="1",
        metavar="YEARS",
        help="pool all the years, or each run of this many",
    )
    rates.add_argument(
        "--period",
        type=_period,
        choices=["mid_year", "calendar_year", "financial_year"],
        default="mid_year",
        help="the denominator, if not the population at mid-year",
    )
    rates.add_argument("--deaths", action="store_true", help="the events are deaths of all causes: add life expectancy")
    rates.add_argument("--births", action="store_true", help="the events are births: add fertility rates")
    rates.add_argument("--ages", type=_ages, default=(0, None), help="only these ages, such as 0-74 or 65+")
    rates.add_argument(
        "--by", action="append", default=[], metavar="COLUMN", help="a rate for each value, such as cause"
    )
    rates.add_argument("--population", type=Path, metavar="FILE", help="your own denominators, such as by ethnic group")
    rates.add_argument("--reference", help="an area or a file of rates to compare with, if not all the file's areas")
    rates.add_argument("--slope", choices=["linear", "log"], default="linear", help="the scale of a rate's slope index")
    rates.add_argument(
        "--covers", action="append", default=[], metavar="AREA", help="its parts that have no row had no events"
    )
    rates.add_argument("--per", type=int, default=100_000, metavar="PEOPLE", help="if not 100000")
    rates.add_argument("--target", default=target, help="the dbt target, if not production")


def _rates(options: argparse.Namespace, parser: argparse.ArgumentParser) -> int:
    if options.counts is None and not options.pool.isdecimal():
        # In `rates --pool counts.csv`, the option has taken the file.
        options.counts, options.pool = Path(options.pool), "0"
    if options.counts is None or not options.pool.isdecimal() or options.per < 1:
        parser.error("rates expects one file of counts, and whole numbers for --pool and --per")
    from popwarehouse.commands.rates import rates

    request = Request(
        options.period,
        int(options.pool),
        options.deaths,
        options.ages,
        tuple(dict.fromkeys(options.by)),
        options.reference,
        tuple(options.covers),
        options.per,
        options.population,
        options.births,
        options.slope,
    )
    return rates(options.counts, options.out, request, options.target)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """argparse repeats the arguments that it cannot place, and one may hold a password."""
        super().error("a database address belongs after `publish --to`" if is_address(message) else message)


def _parser() -> _Parser:
    parser = _Parser(prog="popwarehouse", description="Population statistics from a folder of files.")
    commands = parser.add_subparsers(dest="command", required=True)
    builder = commands.add_parser("build", help="build the methods that a folder has inputs for, and release them")
    builder.add_argument("folder", type=Path, nargs="?", help="if not the last build's, or else a simulated country")
    builder.add_argument("--vars", help="settings, such as '{estimate_to: 2026-Q2}'")
    builder.add_argument("--target", help="the dbt target, if not the profile's default")
    builder.add_argument("--to", help=_DESTINATION)
    checker = commands.add_parser("check", help="validate a folder of inputs without building")
    checker.add_argument("folder", type=Path)
    checker.add_argument("--all", action="store_true", help="list every note, and not only one of each kind")
    simulator = commands.add_parser("simulate", help="write a simulated country's inputs and their truth")
    simulator.add_argument("folder", type=Path)
    simulator.add_argument("--seed", type=int, default=DEFAULT_SEED)
    simulator.add_argument("--people", type=int, default=DEFAULT_PEOPLE, help="population at the start")
    simulator.add_argument(
        "--crossings", type=int, default=0, help="write only border records, with this many crossings"
    )
    simulator.add_argument("--person-years", type=int, default=0, help="write only RAPID records, with this many years")
    simulator.add_argument(
        "--flaw", type=_flaw, action="append", default=[], help=f"NAME=AMOUNT, for any of {', '.join(asdict(MODEST))}"
    )
    commands.add_parser("init", help="make a dbt project that uses the installed models").add_argument(
        "folder", type=Path
    )
    publisher = commands.add_parser("publish", help="release the last dbt build")
    target = os.environ.get("DBT_ENGINE_TARGET") or os.environ.get("DBT_TARGET")
    publisher.add_argument("--target", default=target, help="the dbt target, if not production")
    publisher.add_argument("--to", help=_DESTINATION)
    _add_rates(
        commands.add_parser("rates", help="turn your counts into rates, over the last build's population"), target
    )
    extractor = commands.add_parser("extract", help="write one area's workbook from the current release")
    extractor.add_argument("area", nargs="*", help="a code or a name, if not those in the var my_areas")
    extractor.add_argument("--out", type=Path, help="a .xlsx file or a folder, if not the working folder")
    extractor.add_argument("--from", dest="source", type=Path, help="a release, or the folder that holds them")
    return parser


def _run(options: argparse.Namespace, parser: _Parser) -> int:
    if options.command == "build":
        # Before dbt is imported, since parsing is where collecting costs most.
        gc.set_threshold(*SELDOM)
        # Python would otherwise spend seconds at its exit in collecting dbt's graph.
        atexit.register(gc.freeze)
        from popwarehouse.commands.build import build

        return build(options.folder, options.vars, options.target, options.to)
    if options.command == "publish":
        from popwarehouse.commands.publish import destinations, release

        folder, server = destinations(options.to)
        return release(folder, options.target, server=server)
    if options.command == "rates":
        return _rates(options, parser)
    if options.command == "extract":
        from popwarehouse.commands.extract import extract

        return extract(" ".join(options.area), options.out, options.source)
    if options.command == "check":
        from popwarehouse.commands.check import check

        return check(options.folder, options.all)
    if options.command == "init":
        from popwarehouse.commands.init import init

        return init(options.folder)
    from popwarehouse.commands.simulate import simulate

    if min(options.seed, options.crossings, options.person_years) < 0 or options.people < FEWEST_PEOPLE:
        parser.error(f"expected no negative number, and at least {FEWEST_PEOPLE:,} people")
    flaws = Flaws(**dict(options.flaw))
    return simulate(options.folder, options.seed, options.people, options.crossings, options.person_years, flaws)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    try:
        return _run(parser.parse_args(arguments), parser)
    except (InputError, ReleaseError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
