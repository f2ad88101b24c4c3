"""The errors of the two bundled prints, as floating-point recomputation finds them."""

import pytest

from tests.reading import by_id, verdicts

LEGENDRES_MISPRINTS = {
    "30-68570": "30-68670",
    "8-23555821": "8-2355821",
    "9-5483305": "9-5435305",
    "6-6377843": "9-6377843",
    "9.0324593": "9.9324593",
    "0.9386417": "9.9386417",
    "7.8666836": "7.8668836",
    "1-2422657": "1-2422687",
    "1.3199564": "1.3139564",
    "-0.034176": "-0.0034176",
    "0.034176": "0.0034176",
    "7-8643107": "7-3643107",
    "9-82191310": "9-8219310",
    "9-0359557": "0-0359557",
    "0-2905681": "0-2905081",
    "9-8713330": "9-8713530",
    "8-0390020": "8-0399020",
    "9-92858916": "9-9288916",
    "9-0338507": "0-0358507",
    "9-6752680": "9-6762680",
    "8-60878865": "8-80878805",
    "9-39925508": "9-39225808",
    "9-0118412": "0-0118412",
}


@pytest.fixture(scope="module")
def britannica(legendre):
    return legendre.diff()


@pytest.fixture(scope="module")
def e58(euler):
    return euler.diff()


def test_legendres_misprints(britannica):
    found = {e["printed"]: e["suggestion"] for e in britannica.wrong if e["verdict"] == "misprint"}
    assert found.pop("9-8969484") == f"{10 + 7.9115731 - 8.0399020:.7f}".replace(".", "-")
    assert found == LEGENDRES_MISPRINTS


def test_legendres_slips(britannica):
    found = {e["id"]: float(e["suggestion"]) for e in britannica.wrong if e["verdict"] == "slip"}
    assert found == {
        "op1.h1.rr1": pytest.approx(0.6003392, abs=3e-7),
        "op1.h1.rr3": 0.2906814,
        "op1.h1.r3": pytest.approx(10 ** ((9.4634172 - 10) / 2), abs=1e-7),
        "op1.h1.b": pytest.approx(1.6843930 - 2 * 0.3704366, abs=1e-9),
        "op1.h2.a32": pytest.approx(1.6833303**1.5, abs=5e-7),
        "op2.log_e": pytest.approx(8.2586, abs=5e-5),
    }


def test_a_misprint_too_small_to_move_a_later_line_is_an_error(britannica):
    (error,) = (each for each in britannica.wrong if each["verdict"] == "error")
    assert error["printed"] == "8-5401918"
    assert float(error["suggestion"].replace("-", ".")) == pytest.approx(8.5401948, abs=1.1e-6)


def test_the_unprinted_log_e_is_a_hundredth_too_large_and_costs_the_result(britannica):
    lines = by_id(britannica)
    assert (lines["op2.log_e"]["printed"], lines["op2.log_e"]["difference"]) == (None, 100_000)
    assert lines["log_D"]["verdict"] in ("agrees", "rounding")
    assert "op2.log_e" in lines["log_D"]["inherits"]
    costs = {(c["slip"], c["result"]): c["effect"] for c in britannica.to_dict()["costs"]}
    assert costs["op2.log_e", "log_D"] == pytest.approx(9.5754481 - 9.5757309, abs=1e-5)


def test_eulers_errors(e58):
    found = verdicts(e58)
    assert found.pop("final.log_betaQ")[0] == "slip"
    assert {id: each for id, each in found.items() if not id.startswith("obs4")} == {
        "h2.Cgamma_beta": ("slip", "57°12'9\""),
        "h2.beta_gamma": ("misprint", "3872.71"),
        "h2.days": ("misprint", "6.76979"),
    }
    assert found["obs4.v"] == ("slip", "74°, 56', 22\"")
    assert found["obs4.helio_lat"][1].startswith("37°, 26'")


def test_the_unprinted_log_beta_q_is_a_thousandth_too_small(e58):
    line = by_id(e58)["final.log_betaQ"]
    assert line["difference"] == -10_000
    assert "final.betaQ" in line["alternatives"]


def test_the_shares_of_each_result_add_up_and_slips_take_the_most(britannica):
    for result in britannica.to_dict()["results"]:
        parts = [result[key] for key in ("slips", "rounding", "remains")]
        assert sum(parts) == pytest.approx(result["total"], abs=1e-8)
        assert abs(parts[0]) > 10 * max(map(abs, parts[1:]))


def test_with_one_witness_nobody_is_blamed(britannica):
    reasons = " ".join(line["reason"] for line in britannica.lines).lower()
    assert [word for word in ("printer", "author", "legendre", "editor") if word in reasons] == []


def test_the_britannica_has_all_its_long_figures_transcribed_with_locators(britannica):
    printed = [line for line in britannica.lines if line["printed"]]
    assert all(line["locator"] for line in printed)
    tails = (line["printed"].replace("-", ".").rpartition(".") for line in printed)
    assert len({tail for tail in tails if tail[2].isdigit() and len(tail[2]) > 5}) >= 189


def test_a_correction_that_still_carries_a_slip_gives_the_faultless_figure_too(e58):
    line = by_id(e58)["h2.beta_gamma"]
    assert line["inherits"] == ["h2.Cgamma_beta"]
    assert line["faultless"] not in (None, line["suggestion"])
    assert "No final result is computed from that" in " ".join(e58.render().split())
    assert "which came to 8514 for 8465" in " ".join(e58.render().split())
