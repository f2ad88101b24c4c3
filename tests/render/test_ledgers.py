from xml.etree import ElementTree

import pytest

import replica
from replica.render.mathematics import typeset


def outline(element):
    """MathML in brief, with only its fractions, roots and powers."""
    parts = [outline(each) for each in element]
    form = {"mfrac": "[{}|{}]", "msqrt": "√<{}>", "msup": "{}^{}"}.get(element.tag)
    return form.format(*parts) if form else "".join(parts) or element.text or ""


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("e = θθ′/2r°rr′", "e=[θθ′|2r°rr′]"),
        ("Sm = AS sin SAα / sin AmB", "Sm=[ASsinSAα|sinAmB]"),
        ("δ = Mθ²/6√(r°r)³ − x", "δ=[Mθ^2|6√<(r°r)^3>]−x"),
        ("log λ = log θ/Θ", "logλ=log[θ|Θ]"),
        ("D = (s − r)(s − t) / (√s − √d)²", "D=[(s−r)(s−t)|(√<s>−√<d>)^2]"),
        ("a/b*c", "[a|b]*c"),
        ("a/(b <c>", "a/(b <c>"),
    ],
)
def test_a_formula_is_set_as_mathematics(formula, expected):
    markup = typeset(formula, "html").replace("&#8203;", "")
    assert outline(ElementTree.fromstring(f"<p>{markup}</p>")) == expected


def test_a_formula_of_the_users_stays_text():
    book = replica.Book("Own")
    book.section("1", "Step", r'x = #panic("a") / \input{b} $ <i>')
    book.given("x", "1.5")
    ledger = book.source().ledger()
    assert ledger.to_bytes("pdf").startswith(b"%PDF")
    assert r"\input" not in ledger.render("latex")
    assert "<i>" not in ledger.render("html")


def test_the_ledger_has_eulers_symbols_and_units(euler):
    text = euler.ledger().render()
    assert all(each in text for each in ("log AS", "log CS", "3d 8h 21m", "Bβ₂ − Bβ₁"))
    assert not any(each in text for each in ("ST 1", "Bβ − Bβ"))
    assert "where" not in next(
        row for row in text.split("§XXXVIII")[1].splitlines() if "log 3 " in row
    )


def test_the_observations_stand_as_a_table(legendre):
    row = next(e for e in legendre.ledger(section="data").render().splitlines() if "163°" in e)
    assert "22.68488" in row
    assert "22° 59′ 53″" in row


def test_printed_lines_are_told_from_restored_ones(legendre):
    rows = legendre.ledger(section="I").render().splitlines()
    assert any("8.2355821 *" in row for row in rows)
    assert not any("*" in row for row in rows if "log 2π" in row)


def test_the_authors_own_lines_with_his_print_beside_them(legendre):
    ledger = legendre.ledger(printed_only=True, with_print=True)
    assert {e["id"] for e in ledger.lines} == {
        e["id"] for e in legendre.diff().lines if e["printed"]
    }
    assert any("9.5435305" in row and "9-5483305" in row for row in ledger.render().splitlines())
    with pytest.raises(replica.ReplicaError, match="no print"):
        replica.load("euler-nodes").ledger(printed_only=True)
