"""The package as a whole: its stubs, its imports, its example and its manual."""

import inspect
import re
import shutil
import subprocess
import sys

import flowstress as fs


def test_the_stubs_match_the_extension(need, python, tmp_path):
    need("mypy")
    python("-m", "mypy.stubtest", "flowstress._native", cwd=tmp_path)


def test_importing_needs_only_numpy(python):
    listing = "import sys; print(*{name.partition('.')[0] for name in sys.modules})"
    before, after = (
        set(python("-c", f"import {name}; {listing}").split()) for name in ("numpy", "flowstress")
    )
    assert after - before - sys.stdlib_module_names == {"flowstress"}


def test_everything_public_has_a_docstring():
    for name in fs.__all__:
        public = getattr(fs, name)
        members = vars(public).items() if inspect.isclass(public) else []
        for label, member in [(name, public), *members]:
            if not label.startswith("_") and (callable(member) or isinstance(member, property)):
                assert member.__doc__, label
                assert not member.__doc__.startswith(f"{label}("), label


def test_the_command_exits_with_2_on_bad_input():
    done = subprocess.run(
        [sys.executable, "-m", "flowstress", "fit"], capture_output=True, text=True
    )
    assert done.returncode == 2
    assert "Usage: flowstress fit" in done.stderr


def test_the_example_goes_from_the_paper_to_a_card(python, root, tmp_path):
    printed = python(root / "examples/paper_to_solver.py", tmp_path)
    errors = re.findall(r"RMS error ([\d.]+) MPa, published values ([\d.]+)", printed)
    assert len(errors) == 3
    assert all(float(fitted) < 1.05 * float(published) for fitted, published in errors)
    assert "*PLASTIC" in (tmp_path / "copper.inp").read_text()
    assert (tmp_path / "comparison/report.html").exists()


def test_the_manual_runs(need, python, root, example, tmp_path, monkeypatch):
    for module in ("matplotlib", "pandas", "arviz"):
        need(module)
    monkeypatch.setenv("MPLBACKEND", "agg")
    shutil.copytree(example, tmp_path / "examples/copper")
    manual = (root / "docs/python.md").read_text()
    blocks = re.findall(r"```python\n(?!# Not run)(.*?)```", manual, re.DOTALL)
    assert len(blocks) >= 5
    python("-c", "\n".join(blocks), cwd=tmp_path)
