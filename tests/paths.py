from pathlib import Path

import treemine

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
SAMPLE = Path(treemine.__file__).parent / "sample"
