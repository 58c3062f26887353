import io
import zipfile

import pytest
from openpyxl import Workbook

import pnjunc

COMMAND = "depletion --from - --get na,bias --json"
TABLE = [["Na (cm^-3)", "bias [mV]"], [1.5e16, -500.125], [3e17, 0]]
CLEAN = [{"na": 1.5e16, "bias": -0.500125}, {"na": 3e17, "bias": 0}]


def saved(edit=lambda book: None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    edit(book)
    book.save(data := io.BytesIO())
    return data.getvalue()


def repacked(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return out.getvalue()


@pytest.mark.parametrize(
    ("options", "sheets"),
    [
        ("", {"a": TABLE}),
        ("--decimal ,", {"a": TABLE}),
        ("", {"notes": [["Problem set 3"]], "empty": [], "a": TABLE}),
        ("", {"a": [["Set 3, part 1"], [], *([None, None, *row] for row in TABLE)]}),
        ("", {"a": [TABLE[0], ["1.5e16", "-500.125 mV"], [], ["3x10^17", "0"]]}),
        ("--sheet B", {"a": TABLE[:2], "b": TABLE}),
        ("--sheet 2", {"a": TABLE[:2], "b": TABLE}),
    ],
)
def test_a_workbook_gives_the_clean_result(cli, options, sheets):
    outcome = cli(f"{COMMAND} {options}", saved(**sheets))
    assert (outcome.json["rows"], outcome.err) == (CLEAN, "")


def test_several_tables_are_refused_with_advice_that_works(cli, refusal):
    data = saved(**{"run 1": TABLE, "run 2": TABLE[:2]})
    option = refusal(COMMAND, data).partition("as in ")[2]
    assert cli(f"{COMMAND} {option}", data).json["rows"] == CLEAN
    assert "'run 1' and 'run 2'" in refusal(f"{COMMAND} --sheet run", data)


def test_a_formula_gives_its_saved_value_and_never_a_default(cli, refusal):
    data = saved(a=[*TABLE[:2], ["=A2*20", 0]])
    assert "line 3, column Na" in refusal(COMMAND, data)
    calculated = repacked(data, lambda xml: xml.replace(b"</f><v />", b"</f><v>3e17</v>"))
    calculated = repacked(calculated, lambda xml: xml.replace(b"</f><v></v>", b"</f><v>3e17</v>"))
    assert cli(COMMAND, calculated).json["rows"] == CLEAN


def test_cells_merged_down_a_column_each_have_the_value(cli):
    rows = [["material", "nd"], ["GaAs", 1e16], [None, 1e17], [None, 1e15]]
    data = saved(lambda book: book["a"].merge_cells("A2:A3"), a=rows)
    assert cli("material --from - --json", data).column("material")[:2] == ["GaAs", "GaAs"]


def test_a_fit_reads_a_sheet(cli, tmp_path):
    rows = [["V", "I (mA)"], *([n / 20, 1e-9 * 10 ** (n / 2)] for n in range(6, 14))]
    (path := tmp_path / "run.xlsx").write_bytes(saved(settings=[["NPLC", 1]], data=rows))
    # A decade for each 0.1 V.
    assert pnjunc.fit_iv(path, sheet="data", vt=0.025).ideality == pytest.approx(1.737, rel=1e-3)
    assert "sheet 'data'" in " ".join(cli(["fit", "iv", str(path)]).out.split())


def test_the_limit_is_on_what_a_workbook_unpacks_to(refusal):
    data = io.BytesIO(saved(a=TABLE))
    with zipfile.ZipFile(data, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/blank", bytes(100_000_001))
    assert "unpacks to over 100 MB" in refusal(COMMAND, data.getvalue())


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:-40],
        lambda data: repacked(data, lambda xml: xml.replace(b"</sheetData>", b"")),
        lambda data: repacked(data, lambda xml: b""),
    ],
)
def test_a_damaged_workbook_is_refused(refusal, damage):
    assert "damaged" in refusal(COMMAND, damage(saved(a=TABLE)))


def test_sheet_is_refused_for_text(refusal):
    assert "--sheet" in refusal(f"{COMMAND} --sheet a", "na\n1e16\n")
