"""`pnjunc fit iv` and `pnjunc fit cv`."""

from pnjunc.cli import options
from pnjunc.cli.arguments import Typed
from pnjunc.cli.calculate import read_problem, reading_options, take_default_book
from pnjunc.cli.options import Option
from pnjunc.cli.present import Presentation
from pnjunc.cli.subcommand import Subcommand
from pnjunc.commands import Command
from pnjunc.commands.fits import FIT_CV, FIT_IV

FITS = ("iv", "cv")
_DATA = [
    Option(
        "columns",
        "V,Y",
        "The two columns, by name or position from 1, each with a unit if need be: 1,2:mA",
    ),
    Option("range", "LOW:HIGH", "Fit only this range of bias."),
    Option("flip", "", "Reverse the polarity. [default: detected]"),
    Option("where", "COLUMN=VALUE", "Fit one curve of several: T=300, sweep=2"),
    Option("by", "COLUMN", "Fit each curve that this column tells apart."),
]
_OWN = {
    "iv": Option("model", "NAME", "single-diode or two-diode. [default: single-diode]"),
    "cv": Option("profile", "", "Give the doping against depth."),
}


def _fit(command: Command, typed: Typed) -> int:
    from pnjunc.api.fitting import fit_data, read_settings
    from pnjunc.files.source import Reading

    presentation = Presentation(typed)
    problem = read_problem(command, typed)
    take_default_book(problem)
    settings = read_settings(
        typed.one("range"),
        typed.has("flip"),
        typed.all("where"),
        typed.all("by"),
        typed.one("model"),
        typed.has("profile"),
    )
    reading = Reading(**reading_options(typed))
    fit = fit_data(problem, str(typed.argument), typed.one("columns"), reading, settings)
    return presentation.present(problem, fit, along="w")


def fit_command(name: str) -> Subcommand:
    command = FIT_IV if name == "iv" else FIT_CV
    return Subcommand(
        name,
        command.summary,
        lambda typed: _fit(command, typed),
        {
            "Data (FILE may be - for standard input)": [
                *_DATA,
                _OWN[name],
                *options.READING,
            ],
            "Homework": options.CHECKING,
            "Output": options.OUTPUT,
        },
        command.examples,
        command,
        argument=options.FILE,
        footnotes=(f"Results: {', '.join(command.results)}.",),
    )
