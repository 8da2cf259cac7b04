"""Times the page from a keystroke to the painted result, beside the same check in a script.

python benchmarks/web_page.py [DESIGNED.toml ...]

It needs Playwright, and `chromium` on the PATH. Each file is a building with all its sizes; with none, the starter is
designed first. "CPU" is what the page would take on an idle machine at most: its pause for the next key, and the
processor time of the server and of the browser's page. That column needs Linux.
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import sync_playwright

import coldframe
from coldframe.files.key_paths import value_at
from coldframe.files.models.model_file import build_model, parse_model
from coldframe.files.models.starters import starter
from coldframe.files.toml import parse_toml
from coldframe.web.views import evaluate

REPEATS = 3
PAUSE, LONGER_PAUSE = 40, 200  # ms that the page waits for the next key, and the same for a building with sizes
TYPE = """async ([key, text]) => {
  const box = document.querySelector(`[data-key="${key}"] input`), work = document.querySelector("#work");
  const start = performance.now();
  box.value = text;
  box.dispatchEvent(new Event("input"));
  await new Promise((done) => {
    new MutationObserver(() => work.ariaBusy === "false" && done()).observe(work, { attributes: true });
  });
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  if (document.querySelector("#verdict .error")) throw new Error(document.querySelector("#verdict").textContent);
  return performance.now() - start;
}"""


class Edit(NamedTuple):
    name: str
    text: str
    key: str

    def values(self):
        """Each is new, so that nothing is cached. The first warms up."""
        number, unit = value_at(parse_toml(self.text), tuple(self.key.split("."))).split(" ", 1)
        return [f"{float(number) * (1 + 0.001 * step):.6g} {unit}" for step in range(1, REPEATS + 2)]


def edits(files):
    yield from (Edit("frame", starter("frame"), key) for key in ("frame.span", "sections.main.depth"))
    for key in ("frame.span", "sections.knee.depth", "materials.HA300.fy"):
        yield Edit("side-plates", starter("side-plates"), key)
    yield Edit("joint", starter("joint"), "joint.length")
    yield Edit("building, as a brief", brief := starter("building"), "frame.span")
    designed = {Path(name).stem: Path(name).read_text(encoding="utf-8") for name in files}
    for name, text in (designed or {"building": coldframe.design(parse_model(brief), text=brief).text}).items():
        yield from (Edit(name, text, key) for key in ("frame.span", "joints.eaves.thickness"))


def server_time(pid):
    stat = Path(f"/proc/{pid}/stat")
    return sum(map(int, stat.read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK") if stat.exists() else float("nan")


def on_the_page(page, pid, edit):
    """Wall time and CPU time, in ms."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable")

    def used():
        metrics = session.send("Performance.getMetrics")["metrics"]
        return 1e3 * (server_time(pid) + next(own["value"] for own in metrics if own["name"] == "ProcessTime"))

    with page.expect_response("**/api/check"):
        page.set_input_files("#chooser", {"name": "own.toml", "mimeType": "text/plain", "buffer": edit.text.encode()})
    page.wait_for_selector("#work[aria-busy=false]")
    times, pause = [], LONGER_PAUSE if page.locator(".picture").count() else PAUSE
    for value in edit.values():
        before = used()
        times.append((page.evaluate(TYPE, [edit.key, value]), pause + used() - before))
    return [statistics.median(own) for own in zip(*times[1:], strict=True)]


def in_a_script(edit):
    """CPU time, in ms."""
    (*tables, key), times = edit.key.split("."), []
    for value in edit.values():
        document = parse_toml(edit.text)
        value_at(document, tuple(tables))[key] = value
        start = time.process_time()
        evaluate(build_model(document))
        times.append(time.process_time() - start)
    return 1e3 * statistics.median(times[1:])


def main(files):
    command = [sys.executable, "-m", "coldframe", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            url = re.search(r"http\S+", server.stdout.readline().decode())[0]
            with sync_playwright() as playwright:
                quiet = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
                page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet).new_page()
                page.set_default_timeout(300_000)
                page.goto(url)
                page.wait_for_selector(".choice")
                print(f"{'Median ms':46}{'page':>8}{'its CPU':>8}{'script':>8}")
                for edit in edits(files):
                    times = *on_the_page(page, server.pid, edit), in_a_script(edit)
                    print(f"{edit.name:22}{edit.key:24}" + "".join(f"{own:8.0f}" for own in times), flush=True)
        finally:
            server.terminate()


if __name__ == "__main__":
    main(sys.argv[1:])
