"""A pinned steel strip with one step, as quadratic beam elements for CalculiX's *BUCKLE."""
import re
import subprocess
from pathlib import Path

LENGTH, DEPTH, WIDTH, MODULUS, ELEMENTS = 2000.0, 10.0, 40.0, 210000.0, 20
BETA, ALPHA = 2.0, 0.5


def deck() -> str:
    top, step = 2 * ELEMENTS + 1, round(ALPHA * ELEMENTS)
    lines = ["*NODE, NSET=ALL"]
    lines += [f"{node}, {LENGTH * (node - 1) / (top - 1)}, 0, 0" for node in range(1, top + 1)]
    for name, elements in ("LOWER", range(step)), ("UPPER", range(step, ELEMENTS)):
        lines += [f"*ELEMENT, TYPE=B32R, ELSET={name}"]
        lines += [f"{e + 1}, {2 * e + 1}, {2 * e + 2}, {2 * e + 3}" for e in elements]
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", f"{MODULUS}, 0"]
    for name, width in ("LOWER", WIDTH), ("UPPER", WIDTH / BETA):
        lines += [f"*BEAM SECTION, ELSET={name}, MATERIAL=STEEL, SECTION=RECT", f"{width}, {DEPTH}", "0, 0, 1"]
    lines += ["*BOUNDARY", "1, 1, 4", f"{top}, 2, 3", "*STEP", "*BUCKLE", "1, 1e-6", "*CLOAD", f"{top}, 1, -100", "*END STEP"]
    return "\n".join(lines) + "\n"


def critical_load(folder: Path) -> float:
    """Writes the deck, runs it and reads the load, in EI/L^2 of the lower part."""
    (folder / "step.inp").write_text(deck())
    subprocess.run(["ccx", "step"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    found = re.search(r"^\s+1\s+(\S+E\S+)$", (folder / "step.dat").read_text(), re.MULTILINE)
    if found is None:
        raise RuntimeError("CalculiX gave no buckling factor.")
    return 100 * float(found[1]) * LENGTH**2 / (MODULUS * WIDTH * DEPTH**3 / 12)
