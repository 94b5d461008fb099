"""Errors and warnings: every one is in the catalogue, in both languages, with its blanks filled."""

import ast
import pickle
import re
from pathlib import Path

import pytest
from examples import chain

import statika as st
from statika.model.language import LANGUAGES
from statika.model.messages import BLANK, catalogue

TREES = {
    path: ast.parse(path.read_text("utf-8")) for path in Path(st.__file__).parent.rglob("*.py")
}
CALLS = [
    (f"{path.name}:{node.lineno}", ast.unparse(node.func).removeprefix("numbers."), node)
    for path, tree in TREES.items()
    for node in ast.walk(tree)
    if isinstance(node, ast.Call)
]
KEY_COMES_SECOND = ("check_option", "unknown", "check_name")
CHECKS = ("check", "check_positive", "check_pair", "check_items", "check_quantity")


def named_messages():
    """Where the code names a message: the place, the key, and the blanks that it fills."""
    for place, name, call in CALLS:
        if name == "Message" or re.fullmatch(r"(\w+Error|NeedsValues)\.of", name):
            key, fills = call.args[0], {keyword.arg for keyword in call.keywords}
        elif name in KEY_COMES_SECOND:
            key, fills = call.args[1], set()
        else:
            continue
        if isinstance(key, ast.Constant):
            yield place, key.value, fills
        else:
            assert ast.unparse(key) in ("key", "kind"), place


def test_each_message_is_in_both_languages_with_the_same_blanks():
    for key, texts in catalogue().items():
        assert sorted(texts) == sorted(LANGUAGES), key
        english, polish = (set(BLANK.findall(texts[code])) for code in LANGUAGES)
        assert english == polish, key
        assert texts["en"] != texts["pl"] or not re.search("[a-z]", BLANK.sub("", texts["en"])), key


def test_the_code_and_the_catalogue_name_the_same_messages_and_blanks():
    named = list(named_messages())
    assert {key for _, key, _ in named} == catalogue().keys()
    for place, key, fills in named:
        assert fills == set(BLANK.findall(catalogue()[key]["en"])), place


def test_no_error_or_warning_is_worded_outside_the_catalogue():
    direct = {
        place.split(":")[0]
        for place, name, _ in CALLS
        if re.fullmatch(r"(Model|Mechanism|Order)(Error|Warning)|warnings\.warn", name)
    }
    assert direct <= {"errors.py"}
    for place, name, call in CALLS:
        if name in ("Message", "ValueError", *CHECKS, *KEY_COMES_SECOND) or name.endswith(".of"):
            texts = (node.value for node in ast.walk(call) if isinstance(node, ast.Constant))
            assert not any(re.search("[a-z]{2} [a-z]{2}", str(text)) for text in texts), place


ROLLING = chain([0, 4], [st.Roller("A"), st.Roller("B")])
CANTILEVER = chain([0, 4], [st.Fixed("A")])


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (
            lambda: st.solve(ROLLING, []),
            "geometrycznie zmienny: węzeł 'A' przesuwa się w kierunku x",
        ),
        (lambda: st.solve_numeric(ROLLING, []), "geometrycznie zmienny: węzeł 'A' przesuwa się"),
        (lambda: st.solve(CANTILEVER, [st.Force("b")]), "nieznany węzeł 'b'. Czy chodzi o 'B'"),
        (lambda: st.Force("A", fy="q"), "fy: napis 'q' nie jest liczbą"),
        (lambda: st.Spring("A", ky=0), "oczekiwano wartości dodatniej.*Jeśli sprężyny nie ma"),
        (lambda: st.Force("A", Fy=1), "nieznany argument 'Fy'"),
    ],
)
def test_errors_follow_the_environment(ask, message, monkeypatch):
    monkeypatch.setenv("STATIKA_LANG", "pl")
    with pytest.raises(st.ModelError, match=message) as caught:
        ask()
    assert pickle.loads(pickle.dumps(caught.value)).args == (str(caught.value),)


@pytest.mark.parametrize(
    ("environment", "lang", "word"), [("en", "pl", "nieznany"), ("pl", "en", "unknown")]
)
def test_a_call_given_a_language_refuses_in_it(environment, lang, word, monkeypatch):
    monkeypatch.setenv("STATIKA_LANG", environment)
    solution = st.solve(CANTILEVER, [])
    for ask in (
        lambda: st.explain(solution, st.Rotation("Z"), lang=lang),
        lambda: st.explain(solution, lang=lang)["nothing"],
        lambda: st.plot(solution, "nothing", lang=lang),
    ):
        with pytest.raises(st.ModelError, match=word):
            ask()
    with pytest.raises(st.ModelError) as caught:
        solution[st.Rotation("Z")]
    assert word not in str(caught.value)


def test_an_unknown_language_does_not_hide_an_error(monkeypatch):
    monkeypatch.setenv("STATIKA_LANG", "de")
    with pytest.raises(st.MechanismError, match="is a mechanism"):
        st.solve(ROLLING, [])
