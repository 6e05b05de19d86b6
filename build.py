"""Build the page into the one file dist/index.html. Needs only Python and Node."""

import sys

# First, as older versions fail on the imports. Python 2 cannot parse the message, and so quotes it.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"build.py needs Python 3.11 or later, and this is {sys.version.split()[0]}.")

import argparse
import base64
import contextlib
import gzip
import hashlib
import html
import re
import shutil
import subprocess
import tempfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

ROOT = Path(__file__).resolve().parent
SITE = ROOT / "site"
MODULES = SITE / "node_modules"
PYODIDE = MODULES / "pyodide"

# The page counts the pieces as they arrive, to show how far the download is.
PIECE = 128 * 1024


def run(tool: str, *arguments: str | Path) -> None:
    """Run npm or node in the site folder, and end the build if it fails."""
    path = shutil.which(tool)
    if path is None:
        sys.exit(f"The build needs {tool}, which is not on PATH. Install Node.js 20 or later.")
    if subprocess.run([path, *arguments], cwd=SITE, check=False).returncode:
        sys.exit(f"The build stopped because {tool} failed. Its message is above.")


def install_packages() -> None:
    """Install the pinned npm packages, unless this lock file's are already there."""
    wanted = hashlib.sha256((SITE / "package-lock.json").read_bytes()).hexdigest()
    stamp = MODULES / ".installed"
    if not stamp.exists() or stamp.read_text() != wanted:
        print("Installing the pinned npm packages", flush=True)
        run("npm", "ci", "--include=dev", "--ignore-scripts")
        stamp.write_text(wanted)


def payload(files: dict[str, Path]) -> list[str]:
    """Return the files as inert script elements that hold gzip in base64."""
    elements = []
    for name, path in files.items():
        text = base64.b64encode(gzip.compress(path.read_bytes(), 6, mtime=0)).decode()
        elements += [
            f'<script type="text/plain" data-file="{name}">{text[at : at + PIECE]}</script>'
            for at in range(0, len(text), PIECE)
        ]
    return elements


def notices() -> str:
    """Return the licence of everything that the page embeds, as HTML."""
    # The first line of each text is its title.
    texts = [path.read_text(encoding="utf-8") for path in sorted(SITE.glob("licences/*.txt"))]
    for path in sorted(MODULES.glob("d3-*/LICENSE")):
        texts.append(f"{path.parent.name}\n{path.read_text(encoding='utf-8')}")
    return "".join(
        f"<details><summary>{title}</summary><pre>{body.strip()}</pre></details>"
        for title, body in (html.escape(text).split("\n", 1) for text in texts)
    )


def security_policy(script: str, style: str) -> str:
    """Return a policy that allows the page's own code, and no request to anywhere."""

    def digest(text: str) -> str:
        return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"

    return (
        f"default-src 'none'; script-src {digest(script)} 'wasm-unsafe-eval';"
        f" worker-src blob:; style-src {digest(style)}; img-src data:;"
        " base-uri 'none'; form-action 'none'"
    )


def assemble(compiled: Path, public_url: str) -> str:
    """Fill in site/index.html. Python comes last, so the form works while it downloads."""
    # A classic script runs as soon as it is parsed; a module would wait for the whole download.
    script = '"use strict";(()=>{' + (compiled / "main.js").read_text(encoding="utf-8") + "})()"
    style = (compiled / "page.css").read_text(encoding="utf-8")
    pieces = payload(
        {
            "worker.js": compiled / "worker.js",
            "pyodide.asm.wasm": PYODIDE / "pyodide.asm.wasm",
            "python_stdlib.zip": compiled / "library.zip",
        }
    )
    parts = {
        "policy": security_policy(script, style),
        "public_url": html.escape(public_url),
        "pieces": str(len(pieces)),
        "style": f"<style>{style}</style>",
        "notices": notices(),
        "script": f"<script>{script}</script>",
        "payload": "\n".join(pieces),
    }
    template = (SITE / "index.html").read_text(encoding="utf-8")
    return re.sub(r"(?:<!-- )?@@(\w+)@@(?: -->)?", lambda found: parts[found[1]], template)


def build(folder: Path, public_url: str = "") -> Path:
    """Write index.html into a folder, and return its path."""
    install_packages()
    with tempfile.TemporaryDirectory() as compiled:
        run("node", "tools/compile.js", ROOT / "pysrc", compiled)
        text = assemble(Path(compiled), public_url)
    folder.mkdir(parents=True, exist_ok=True)
    page = folder / "index.html"
    page.write_bytes(text.encode())
    return page


def serve(folder: Path, port: int) -> None:
    """Serve a folder on localhost until Ctrl+C, on any free port if the given one is taken."""
    handler = partial(SimpleHTTPRequestHandler, directory=str(folder))
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except (OSError, OverflowError):
        print(f"Port {port} is not free.")
        server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    print(f"Open http://localhost:{server.server_port}/ (Ctrl+C stops the server)", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()


def web_address(text: str) -> str:
    """Accept an address that a link's fragment can be appended to."""
    if not re.fullmatch(r"https?://[^\s#]+", text):
        raise argparse.ArgumentTypeError("give an http:// or https:// address without a #")
    return text


def main() -> None:
    """Build, and serve if asked to."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--serve", action="store_true", help="then serve the page on localhost")
    parser.add_argument("--port", type=int, default=8000, help="the port to serve on (8000)")
    parser.add_argument(
        "--public-url",
        type=web_address,
        metavar="URL",
        help="where the page will be hosted; copied links point there, also from an offline copy",
    )
    options = parser.parse_args()
    page = build(ROOT / "dist", options.public_url or "")
    print(f"Built {page.relative_to(ROOT)} ({page.stat().st_size / 1e6:.1f} MB)", flush=True)
    if options.serve:
        serve(page.parent, options.port)


if __name__ == "__main__":
    main()
