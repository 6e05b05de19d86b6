"""What tests/run.py installs on a new machine, and what it says where it cannot."""

import pytest

from tests import run


@pytest.fixture
def machine(monkeypatch):
    """A machine with no browser. Give the engines that each installer can supply."""

    def set_up(debian=(), playwright=(), ci=False):
        installed, commands = set(), []

        def pretend(*command):
            commands.append(command)
            if command[0] == "apt-get":
                installed.update(each for each in debian if run.ENGINES[each][0] in command)
            elif command[2] == "playwright" and command[-1] in playwright:
                installed.add(command[-1])
            return int(command[2] == "tests.e2e.engines" and command[-1] not in installed)

        monkeypatch.setattr(run, "run", pretend)
        monkeypatch.setattr(run, "install_packages", lambda _: None)
        monkeypatch.setattr(run, "apt_is_ready", lambda: True)
        monkeypatch.setattr(run, "CI", ci)
        with pytest.raises(SystemExit) as end:
            run.main(["-q"])
        return end.value.code, installed, any("pytest" in command for command in commands)

    return set_up


def test_each_engine_comes_from_where_it_can_be_had(machine, capsys):
    outcome = machine(debian=["chromium", "firefox"], playwright=["webkit"], ci=True)
    assert outcome == (0, {"chromium", "firefox", "webkit"}, True)
    assert "SKIPPED" not in capsys.readouterr().out


def test_a_missing_engine_is_named_and_the_rest_is_tested(machine, capsys):
    assert machine(playwright=["chromium", "firefox"]) == (0, {"chromium", "firefox"}, True)
    assert capsys.readouterr().out.startswith("SKIPPED: the tests that need webkit,")


def test_ci_skips_no_engine(machine):
    message, _, tested = machine(debian=["chromium", "webkit"], ci=True)
    assert "firefox" in message
    assert not tested
