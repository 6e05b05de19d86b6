"""The build's promises that need no browser."""

import ast
import json
import re
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest

import build


def test_packages_are_pinned_and_name_no_registry():
    package = json.loads((build.SITE / "package.json").read_bytes())
    versions = [*package["dependencies"].values(), *package["devDependencies"].values()]
    assert all(re.fullmatch(r"\d+\.\d+\.\d+", version) for version in versions)
    assert b'"resolved"' not in (build.SITE / "package-lock.json").read_bytes()


def test_the_page_is_one_file_that_names_no_local_path(built):
    assert list(built.parent.iterdir()) == [built]
    assert built.stat().st_size < 9_000_000
    assert b"@@" not in built.read_bytes()
    assert str(build.ROOT).encode() + b"/" not in built.read_bytes()


def test_the_public_address_is_written_into_the_page_as_text(tmp_path):
    for name in ("main.js", "worker.js", "page.css", "library.zip"):
        (tmp_path / name).touch()
    page = build.assemble(tmp_path, 'https://example.org/?a&"b"')
    assert 'name="kvisits-public-url" content="https://example.org/?a&amp;&quot;b&quot;"' in page


def test_a_bad_public_address_is_refused_before_building():
    command = [sys.executable, build.ROOT / "build.py", "--public-url", "example.org"]
    refused = subprocess.run(command, capture_output=True, text=True, check=False)
    assert refused.returncode == 2
    assert "https://" in refused.stderr


def test_serving_prints_an_address_that_gives_the_page(built):
    code = "import build, sys; build.serve(sys.argv[1], 0)"
    command = [sys.executable, "-c", code, built.parent]
    with subprocess.Popen(command, cwd=build.ROOT, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            with build_opener(ProxyHandler({})).open(address) as response:
                assert response.read() == built.read_bytes()
        finally:
            server.terminate()


@pytest.mark.parametrize("script", ["build.py", "tests/run.py"])
def test_an_old_python_is_told_which_one_is_needed(script):
    path = build.ROOT / script
    ast.parse(path.read_text(encoding="ascii"), feature_version=(3, 7))
    code = "import runpy, sys; sys.version_info = (3, 10, 13); runpy.run_path(sys.argv[1])"
    refused = subprocess.run([sys.executable, "-c", code, path], capture_output=True, check=False)
    assert refused.returncode == 1
    assert refused.stderr.startswith(f"{script} needs Python 3.11 or later".encode())


def test_the_workflow_publishes_only_after_the_tests():
    text = (build.ROOT / ".github/workflows/pages.yml").read_text(encoding="utf-8")
    stages = ["run: python3 tests/run.py", "upload-pages-artifact", "needs: build", "deploy-pages"]
    assert sorted(stages, key=text.index) == stages
    assert not re.search(r"continue-on-error|\bif:", text)
