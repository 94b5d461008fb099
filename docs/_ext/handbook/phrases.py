"""The words that the handbook's own machinery puts on a page."""

from __future__ import annotations

TOPICS = {
    "statics": {"pl": "Statyka", "en": "Statics"},
    "displacements": {"pl": "Przemieszczenia", "en": "Displacements"},
    "force-method": {"pl": "Metoda sił", "en": "The force method"},
    "influence-lines": {"pl": "Linie wpływu", "en": "Influence lines"},
    "power-law": {"pl": "Materiał potęgowy", "en": "Power-law material"},
    "strength": {"pl": "Hipotezy wytężeniowe", "en": "Strength hypotheses"},
    "creep": {"pl": "Pełzanie i relaksacja", "en": "Creep and relaxation"},
}

PHRASES = {
    "quantity": {"pl": "Wielkość", "en": "Quantity"},
    "source": {"pl": "W źródle", "en": "In the source"},
    "computed": {"pl": "Obliczono", "en": "Computed"},
    "verdict": {"pl": "Ocena", "en": "Verdict"},
    "agrees": {"pl": "zgodne ze źródłem", "en": "agrees with the source"},
    "derived": {
        "pl": "zgodne z niezależnym rachunkiem",
        "en": "agrees with an independent derivation",
    },
    "corrected": {"pl": "**errata**", "en": "**erratum**"},
    "erratum": {"pl": "Errata", "en": "Erratum"},
    "rank_unsafe": {"pl": "wynik po stronie niebezpiecznej", "en": "unsafe"},
    "rank_result": {"pl": "zmienia wynik", "en": "changes the result"},
    "rank_misprint": {"pl": "błąd druku", "en": "misprint"},
    "errata_unsafe": {"pl": "Błędy po stronie niebezpiecznej", "en": "Unsafe"},
    "errata_result": {"pl": "Błędy, które zmieniają wynik", "en": "Errors that change the result"},
    "errata_misprint": {"pl": "Błędy druku", "en": "Misprints"},
    "answers": {"pl": "Odpowiedzi", "en": "The answers"},
    "answers_note": {
        "pl": "Liczby w tekście dotyczą danych z treści. Ta komórka liczy wyniki od nowa.",
        "en": "The numbers in the text are for the data as stated. This cell computes them anew.",
    },
    "install": {"pl": "Instalacja biblioteki", "en": "To install the library"},
    "install_local": {
        "pl": "Ten adres działa, dopóki podręcznik udostępnia `docs/build.py --serve`. "
        "W katalogu repozytorium wystarczy `pip install .`",
        "en": "This address works while `docs/build.py --serve` serves the handbook. "
        "In the repository's folder, `pip install .` does the same.",
    },
    "repository": {"pl": "Kod źródłowy", "en": "Source code"},
    "theory": {"pl": "Teoria", "en": "Theory"},
    "source_tasks": {
        "pl": "Zadania ze źródeł, według numerów",
        "en": "The sources' tasks, by number",
    },
    "task": {"pl": "Zadanie", "en": "Task"},
    "difficulty": {"pl": "Trudność", "en": "Difficulty"},
    "level_1": {"pl": "●○○ łatwe", "en": "●○○ easy"},
    "level_2": {"pl": "●●○ średnie", "en": "●●○ moderate"},
    "level_3": {"pl": "●●● trudne", "en": "●●● hard"},
    "show_code": {"pl": "Pokaż kod", "en": "Show the code"},
    "hide_code": {"pl": "Ukryj kod", "en": "Hide the code"},
    "other_language": {"pl": "English", "en": "Polski"},
    "notebook": {"pl": "Notatnik", "en": "Notebook"},
    "script": {"pl": "Skrypt", "en": "Script"},
    "run": {"pl": "Uruchom", "en": "Run"},
    "tools": {"pl": "Narzędzia strony", "en": "Page tools"},
    "subtitle": {"pl": "podręcznik mechaniki budowli", "en": "a handbook of structural mechanics"},
    "contents": {"pl": "Na tej stronie", "en": "On this page"},
    "search": {"pl": "Szukaj…", "en": "Search…"},
    "exercise": {"pl": "Ćwiczenie", "en": "Exercise"},
    "solution": {"pl": "Rozwiązanie", "en": "Solution"},
    "solutions": {"pl": "Rozwiązania ćwiczeń", "en": "Solutions to the exercises"},
    "page": {"pl": "s.", "en": "p."},
    "book_contents": {"pl": "Spis treści", "en": "Contents"},
    "authors": {"pl": "Autorzy projektu Statika", "en": "The Statika developers"},
}


def phrases(language: str) -> dict[str, str]:
    """Every phrase in one language."""
    return {key: words[language] for key, words in PHRASES.items()}
