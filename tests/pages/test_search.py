"""The Polish stemmer, on whole declensions that its rules do not mention."""

import pytest
from handbook.search import English, Polish, stem

DECLENSIONS = [
    "belka belki belce belkę belką belek belkom belkami belkach",
    "łuk łuku luk łukiem łuki łuków łukach",
    "siła siły sily sile siłę siłą sił siłami",
    "węzeł węzła wezla węźle węzłem węzły węzłów",
    "kratownica kratownicy kratownicę kratownic kratownicach",
    "pręt pręta pręcie prętem pręty prętów",
    "rama ramy ramie ramę ram ramach",
    "przegub przegubu przegubie przeguby przegubów",
    "wspornik wspornika wsporniku wspornikiem wsporniki",
    "ugięcie ugięcia ugięciu ugięciem ugięć ugięciach",
    "naprężenie naprężenia naprężeniu naprężeń naprężeniami",
    "układ układu układzie układem układy układów",
    "przęsło przęsła przęśle przęseł przęsłach",
    "rygiel rygla ryglu ryglem rygle rygli",
    "słup słupa słupie słupy słupów",
    "temperatura temperatury temperaturze temperaturą temperatur",
    "sztywność sztywności sztywnością sztywnościach",
    "linia linii linię linią linie liniach",
    "reakcja reakcji reakcję reakcje reakcjami",
    "strzałka strzałki strzałce strzałek",
    "ściąg ściągu ściągiem ściągi",
    "sprężysty sprężysta sprężystego sprężystej sprężystych sprężystymi",
    "przekrój przekroju przekrojem przekroje przekrojów",
    "cięciwa cięciwy cięciwie cięciw",
    "materiał materiału materiale materiały",
    "oś osi osią osie osiach",
]


@pytest.mark.parametrize("forms", DECLENSIONS, ids=lambda forms: forms.split()[0])
def test_all_forms_of_a_word_share_a_stem(forms):
    assert len({stem(form) for form in forms.split()}) == 1


def test_different_words_keep_different_stems():
    assert len({stem(forms.split()[0]) for forms in DECLENSIONS}) == len(DECLENSIONS)


@pytest.mark.parametrize("language", [English, Polish])
def test_the_number_of_a_task_is_one_word(language):
    words = language({}).split("3.10. Rama, 15,4 i 7")
    assert words == ["3.10", "Rama", "15.4", "i", "7"]
    assert language({}).word_filter(language({}).stem("3.10"))
