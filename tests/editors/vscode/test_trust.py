"""Finding the server, and what a workspace that is not trusted may not do."""

import json

import pytest

pytestmark = pytest.mark.editor


def test_a_workspace_chooses_and_runs_nothing_until_it_is_trusted(
    window, tmp_path, callsign, eventually
):
    def program(path):
        """The server, behind a script that notes that it was started."""
        path.parent.mkdir(parents=True)
        path.write_text(f'#!/bin/sh\ntouch "$0.started"\nexec "{callsign}" "$@"\n')
        path.chmod(0o755)
        return path.with_suffix(".started")

    in_environment = program(tmp_path / ".venv/bin/callsign")
    named_by_workspace = program(tmp_path / ".vscode/callsign")
    setting = {"callsign.path": str(tmp_path / ".vscode/callsign")}
    (tmp_path / ".vscode/settings.json").write_text(json.dumps(setting))

    with window(tmp_path, trusted=False) as code:
        code.open("a.wren", 'System.print("ran")\n"s".count()\n')
        code.notification("pipx install")

        code.settings.write_text(json.dumps({"callsign.path": str(callsign)}))
        eventually(code.squiggles)
        for key in ["Control+F5", "Shift+Enter"]:
            code.command("Notifications: Clear All Notifications")
            code.press(key)
            code.notification("runs nothing in an untrusted workspace")
        assert (code.terminal(), code.values()) == ("", [])

        code.settings.write_text("{}")
        eventually(code.squiggles, [])
        assert not in_environment.exists()

        # Now and then a window's palette lacks "Manage Workspace Trust".
        code.page.locator(".statusbar-item", has_text="Restricted Mode").click()
        code.page.locator(".workspace-trust-editor .monaco-button", has_text="Trust").first.click()
        eventually(in_environment.exists)
        code.press("Escape")
        code.open_runnable("b.wren", 'System.print("ran")\n')
        code.press("Control+F5")
        code.shows(r"ran\n\[Finished.*")
        assert not named_by_workspace.exists()
