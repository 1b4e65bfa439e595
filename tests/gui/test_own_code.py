"""Stories, users' methods and plug-ins in the window."""

import networkx as nx
from PySide6.QtCore import Qt

import crossviz
from crossviz.engine.options import checked_options
from crossviz.gui.method_chooser import MethodChooser
from tests.helpers.documents import CURRENT
from tests.helpers.driver import CTRL


def banner(user):
    return user.viewer.banner.text.text() if user.viewer.banner.isVisible() else ""


def choose(user, option, value):
    user.viewer.options.controls[option].textActivated.emit(value)
    return user.settle()


def test_a_story_has_the_controls_and_its_graph_can_be_drawn(user):
    story = crossviz.Story(nx.cycle_graph(4), title="Mine")
    story.step("One & two", edges=[(0, 1)], layer="Open", stage="R&D")
    story.step("Three", vertices=[2], layer="b")
    user.window.open(story._document)
    user.settle()
    assert user.key(Qt.Key_Right).step.title == user.viewer.caption.title.text() == "One & two"
    assert [line.text() for line in user.viewer.outline.lines.values() if line.isChecked()] == ["One && two"]
    assert user.viewer.caption.stage.text() == "1. R&D" and user.window.windowTitle().startswith("Mine")
    user.key(Qt.Key_End)
    assert user.painted("piece 0") == {0}
    user.key("1")
    assert not user.painted("piece 0") and "b (1 vertex)" in user.viewer.legend.entries.values()
    assert user.commands.named["Open"].text() == "&Open…"
    assert len(user.key("R", CTRL).steps) == 3 and "choose a method" in banner(user)
    assert choose(user, "method", "search").outcome.crossings == 0
    assert len(user.key("Z", CTRL).steps) == 3 and user.playback.options.is_story


def test_after_an_exception_the_steps_so_far_stay_and_the_place_is_named(user, plug_ins, capsys):
    run = user.open(nx.petersen_graph(), checked_options(method="failing"))
    assert run.step.title == "So far, so good"
    assert banner(user) == "the plug-in 'failing' has stopped in crossviz_other.py, line 9: KeyError: 'missing'"
    assert 'return {}["missing"]' in capsys.readouterr().err


def test_after_a_wrong_answer_the_steps_so_far_stay(user):
    run = user.open(nx.petersen_graph(), checked_options(planarizer=lambda graph: [(0, 1)]))
    assert run.step.title == "Set refused" and "K3,3" in banner(user)
    assert choose(user, "planarizer", "greedy").outcome.crossings == 2
    run = user.open(nx.petersen_graph(), checked_options(face_solver=lambda graph, rotation: None))
    assert [step.title for step in run.steps[-2:]] == ["Acceptable clusters", "Stopped at your solver"]
    assert run.index == run.last and user.painted("focus") and "PlanarEmbedding" in banner(user)
    assert run.step.stage == "faces" and "PlanarEmbedding" in run.step.caption and "as C1" in run.scene().tag_texts
    run = user.open(nx.petersen_graph(), checked_options(sparsest_cut=lambda cluster, terminals: terminals, mu=2))
    assert run.step.title == "Stopped at your routine" and user.painted("focus") and "holds all" in banner(user)


def test_plug_ins_are_offered_and_a_broken_one_is_named(plug_ins, user):
    user.open("k5")
    user.window.show_methods()
    cards = user.window.findChild(MethodChooser).cards
    assert "no_such_library" in cards["broken"].accessibleName()
    cards["ring"].click()
    assert user.settle().outcome.crossings == 5
    assert choose(user, "method", "broken").outcome.crossings == 5 and "'broken'" in banner(user)
    assert user.viewer.options.controls["method"].currentText() == "ring"


def test_a_document_opens_without_its_code_and_says_what_a_run_would_need(user):
    user.window.open_file(str(CURRENT / "own-stages.crossviz"))
    steps = len(user.settle().steps)
    assert user.playback.finished and not banner(user)
    assert len(user.key("R", CTRL).steps) == steps and "the planarizer '<lambda>', the cut routine" in banner(user)
    assert len(choose(user, "effort", "quick").steps) == steps
    assert user.viewer.options.controls["effort"].currentText() == "normal"
    assert not choose(user, "planarizer", "greedy").options.user_code and user.playback.options.effort == "normal"
    assert "does without" in banner(user)
    assert user.key("Z", CTRL).options.user_code.keys() == {"planarizer", "sparsest_cut", "face_solver"}
    assert user.open("k5").outcome.crossings == 1
