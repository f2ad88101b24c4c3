"""The bundled sources: a folder each, with its data, its author's choices and its witness."""

import io
import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from replica.errors import ReplicaError, nearest_names, quoted
from replica.files.computation import Computation
from replica.files.decoding import File, input_of
from replica.files.description import Options
from replica.files.page import page_in
from replica.files.transcript import read_transcript
from replica.resources import bundled


def bundled_sources() -> dict[str, dict[str, Any]]:
    """The description of each, by its name."""
    paths = sorted(bundled("transcripts").glob("*/source.toml"))
    found = {path.parent.name: tomllib.loads(path.read_text("utf-8")) for path in paths}
    return dict(sorted(found.items(), key=lambda item: item[1]["order"]))


def bundled_examples() -> dict[str, str]:
    """The texts of some short pages to try, by name. The first line of each is its title."""
    return {
        path.stem: path.read_text("utf-8") for path in sorted(bundled("examples").glob("*.txt"))
    }


def load_source(
    name: File, options: Options, choices: dict[str, Any], formulas: Mapping[int, str] = {}
) -> Computation:
    """A bundled source by its name; or a sheet or a page, by its path or as an open file."""
    sources = bundled_sources()
    choices = {option: value for option, value in choices.items() if value not in (None, False)}
    if isinstance(name, str) and name in sources:
        _refuse_formulas(formulas)
        return _bundled(name, sources[name], options, choices)
    if isinstance(name, str) and (text := bundled_examples().get(name)):
        example = io.StringIO(text)
        example.name, name = f"{name}.txt", example
    is_word = isinstance(name, str | os.PathLike) and not (
        Path(name).suffix or os.path.exists(name)
    )
    if is_word and name != "-":
        advice = nearest_names(str(name), [*sources, *bundled_examples()])
        raise ReplicaError(f"There is no source, page or sheet {quoted(str(name))}. {advice}")
    for choice in choices:
        raise ReplicaError(f"--{choice} is for a bundled source, not for a sheet.")
    file, notices = input_of(name), list[str]()
    if page := page_in(file, options.encoding, notices):
        from replica.files.inferred import inferred

        return inferred(page, file, options, formulas)._replace(notices=notices)
    from replica.files.sheet import read_sheet

    _refuse_formulas(formulas)
    return read_sheet(file, options)


def _refuse_formulas(formulas: Mapping[int, str]) -> None:
    if formulas:
        raise ReplicaError(
            "Formulas of your own are for a page. In a sheet, write them in its rows."
        )


def _bundled(
    name: str, about: dict[str, Any], options: Options, asked: dict[str, Any]
) -> Computation:
    from replica.files.observations import read_observations
    from replica.files.observed.clock import Clock
    from replica.ledger.book import new_book
    from replica.orbits import methods

    folder = bundled("transcripts") / name
    observed = read_observations(folder / "observations.csv", Clock())
    book = new_book(options.table or about["table"], options.places)
    method = methods.method_named(about["method"])
    choices = methods.options_for(method, asked)
    # The author's hypotheses and his print belong to the equation that he used.
    his_own = choices.equation in (None, about.get("equation"))
    choices = choices._replace(**about.get("choices", {})) if his_own else choices
    used = methods.chosen_rows(method, observed.rows, about.get("use"))
    methods.run(method, book, used, observed.rows, choices)
    ledger = book.ledger(about["title"], about["citation"], about["about"])
    notes = about.get("notes", {}) if his_own else {}
    sections = (
        e._replace(purpose=f"{e.purpose} {notes.get(e.id, '')}".strip()) for e in ledger.sections
    )
    ledger = ledger._replace(sections=tuple(sections), on_costs=about.get("on_costs", "") * his_own)
    witness = None
    if "witness" in about and his_own:
        witness, _ = read_transcript(input_of(folder / about["witness"]), ledger)
    why = (
        ": its observations are constructed"
        if his_own
        else " under an equation that its author did not use"
    )
    others = {each: folder / file for each, file in about.get("witnesses", {}).items() if his_own}
    files = tuple(folder.iterdir())
    return Computation(name, ledger, book.figures, witness, [], files, why, witnesses=others)
