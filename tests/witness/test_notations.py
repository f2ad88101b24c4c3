"""Figures as they are printed. The expected values are mental arithmetic or five-place tables."""

import pytest

import replica

SOUND = {
    "bare signs": ["a,,7s 25° 40′ 50″,", "c,,2s 10° 30′ 20″,", "b,a+c,10 6 11 10,"],
    "a whole column bare": ["a,,7 25 40 50,", "c,,2 10 30 20,", "b,a+c,10 6 11 10,"],
    "bare days": ["a,,3 20 50,", "c,,4 9 25,", "b,a+c,8 6 15,"],
    "bare money": ["a,,3 15 9,", "c,,4 9 7,", "b,a+c,8 5 4,"],
    "bare correction": ["a,,12° 20′ 30″,", "c,,+ 9,", "b,a+c,12° 20′ 39″,"],
    "dotted arc": ["a,,36.52.12,", "l,logsin(a),9.77815,"],
    "dotted minutes": ["a,,14.30,angle", "b,2*a,29° 0′,"],
    "marks a place too high": ["a,,25° 20′,", "c,,3° 0′ 0″,", "b,c+a,3° 25′ 20″,"],
    "degrees for hours": ["a,,5h,", "c,,12m 8s,", "b,a+c,5° 12′ 8″,"],
    "primes on a time": ["a,,5h 2m 0s,", "c,,12′ 8″,", "b,a+c,5h 14m 8s,"],
    "Latin marks": ["a,,12 gr. 20 min.,", "b,2*a,24 grad. 40 min.,"],
    "German marks": ["a,,3 Stunden 20 Minuten,", "b,2*a,6h 40m,"],
    "south in Latin": ["a,,4° 10′ Austr.,", "b,a+10°,5° 50′ Bor.,"],
    "glyph and name": ["a,,4s 2° 5′,", "b,a,♌ Leo 2° 5′,"],
    "typed fraction": ["a,,3h 5m,", "b,a/4,0h 46 1/4,"],
    "raised marks": ["a,,1^h 40^m,", "b,a/2,0h 50m,"],
    "space after the point": ["a,,3,", "l,log(a),0. 47712,"],
    "stray mark for the point": ["a,,3,", "l,log(a),0'47712,"],
    "guard digit": ["a,,2,", 'l,log(a),"0.30103,0",'],
    "half unit": ["a,,0.84511,log", "h,a/2,0.42255½,"],
    "n before": ["a,,-2,", "l,log(a),n 0.30103,"],
    "minus to subtract": ["a,,0.84510,log", "b,log(2),- 0.30103,", "c,a-b,0.54407,"],
    "minus on a datum": ["a,,50′,", "b,,-20′,", "c,a-b,30′,"],
    "minus for a bar": ["a,,-1.47712,log", "n,antilog(a),0.3000,"],
    "mantissa": ["a,,47712,log", "n,antilog(a),300.0,"],
    "pounds": ["a,,£2 7s. 6d.,", "b,3*a,£7 2s. 6d.,"],
    "feet": ["a,,7 ft 9 in,", "b,2*a,15 ft 6 in,"],
    "points": ["a,,2 points,", "b,2*a,45°,"],
    "course": ["a,,ENE,", "l,logsin(a),9.96562,"],
    "bearing from the north": ["a,,100°,", "b,a+30°,S 50° E,"],
    "seconds on a number": ["a,,2.5,", "b,a*a,6″.25,"],
    "proportional log": ["a,,18′,", "p,proplog(a),1.0000,", "b,arcproplog(p),18′ 0″,"],
    "its time": ["p,,0.3010,log", "t,arcproplog(p),1h 30m 0s,", "u,t+2h,3h 30m,"],
    "logistic": ["a,,6m 0s,", "p,logistic(a),1.0000,", "b,arclogistic(p),6′ 0″,"],
    "half elapsed time": ["t,,2h 0m,", "l,halfelapsed(t),0.30103,"],
    "middle time": ["t,,2h 0m,", "l,middletime(t),5.00000,", "u,arcmiddletime(l),2h 0m,"],
    "rising": ["t,,4h 0m,", "l,rising(t),4.69897,", "u,arcrising(l),4h 0m,"],
}


@pytest.mark.parametrize("rows", SOUND.values(), ids=SOUND)
def test_nothing_is_wrong(sheet, rows):
    assert sheet(*rows).diff().wrong == []


@pytest.mark.parametrize(
    ("rows", "right"),
    [
        (["a,,12d 20h 5m,", "b,a+5h,12d 1h 5m,"], "13d 1h 5m"),
        (["a,,8° 0′,", "b,50°-a,142° 0′,"], "42° 0′"),
        (["a,,7s 25° 40′,", "b,a+1s,8 25 50,"], "8 25 40"),
        (["a,,♉ 25° 10′,", "b,a+10°,♉ 5° 10′,"], "♊ 5° 10′"),
        (["a,,97,", "b,a/8,12 5/8,"], None),
        (["a,,1297,", "b,a/40,32 11/40,"], "32 17/40"),
        (["a,,£2 7s. 6d.,", "b,3*a,£7 12s. 6d.,"], "£7 2s. 6d."),
        (["a,,14627½,", "c,,23918⅛,", "b,a+c,38515½,"], "38545⅝"),
        (["a,,14627-1/2,", "c,,23918-1/8,", "b,a+c,38515-5/8,"], "38545-5/8"),
        (["a,,2° 5½′,", "c,,3° 1¼′,", "b,a+c,5° 16½′,"], "5° 6¾′"),
        (["a,,13/7,", "c,,5/8,", "b,a+c,19/3,", "d,b+a,£1/13/10,"], "£1/12/10"),
        (['a,,"1,37;41,26",', 'c,,"2,14;18,47",', 'b,a+c,"3,52;0,43",'], "3,52;0,13"),
        (
            ['a,,"0;59,8,19,37,19,13,56",', 'b,2*a,"1;58,16,39,14,38,27,58",'],
            "1;58,16,39,14,38,27,52",
        ),
        (["a,,12 ch. 45 l.,", "b,3*a,37 ch. 85 l.,"], "37 ch. 35 l."),
        (["a,,3,", "b,log(a),０．４７７１８１３,"], "０．４７７１２１３"),
        (["a,,3,", "b,log(a),0.477 181 3,"], "0.477 121 3"),
        (["a,,4000″,", "b,2*a,8600″,"], "8000″"),
    ],
)
def test_a_suggestion_keeps_the_form_of_the_print(sheet, rows, right):
    assert [line["suggestion"] for line in sheet(*rows).diff().wrong] == [right or "12 1/8"]


def test_the_mark_of_a_constant_is_no_id(sheet):
    diff = sheet("a,,13h 10m,", "b,24h-a,10h 50m,", "h,?,46,").diff()
    assert diff.summary["unchecked"] == 1


def test_a_page_without_bars_has_one_habit(sheet):
    rows = "a,log(0.2),1.30103,", "b,log(0.03),2.47712,", "c,a+b,3.77815,"
    diff = sheet(*rows).diff()
    assert diff.wrong == []
    assert [habit for habit in diff.to_dict()["habits"] if "bars" in habit]


def test_what_was_assumed_is_said(sheet):
    (notice,) = sheet("a,,3 20 50,", "c,,4d 9h 25m,", "b,a+c,8d 6h 15m,").diff().notices
    assert "“3 20 50” (row 2) as 3d 20h 50m" in notice


def test_where_nothing_decides_units_are_asked_for(sheet):
    with pytest.raises(replica.ReplicaError, match=r"row 2: “3 20 50” may be .* column units"):
        sheet("a,,3 20 50,", "b,2*a,,").ledger()


@pytest.mark.parametrize(
    ("printed", "units", "value"),
    [
        ("3 20 30", "s ° ′", 110.5),
        ("3° 20′ 30″", "d h m", 92.5),
        ("20 30 6", "m s", 20 / 60 + 30.6 / 3600),
        ("45", "″", 45 / 3600),
        ("3 10 6", "£ s d", 3.525),
    ],
)
def test_units_overrule_marks(file, printed, units, value):
    source = replica.load(file(f"id,formula,printed,units\na,,{printed},{units}"))
    assert source.ledger().lines[0]["value"] == pytest.approx(value)
