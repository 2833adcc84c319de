"""The 48 queries on cdb, beside a loop that parses each file with lxml and runs the query."""

import sys
import warnings
from pathlib import Path
from statistics import geometric_mean

from lxml import etree

import treemine
from benchmarks import corpora
from benchmarks.timing import machine, median_time, timed

TARGET = 100


def lxml_count(files: list[Path], query: etree.XPath) -> int:
    return sum(len(query(etree.parse(file))) for file in files)


def main() -> None:
    warnings.simplefilter("ignore", treemine.TreemineWarning)
    files, cdb, ratios = list(corpora.treebank("cdb").glob("*.xml")), corpora.loaded("cdb"), []
    lxml_count(files, etree.XPath("/*"))
    print(f"{machine()}\n{'query':26}{'lxml ms':>10}{'treemine ms':>13}{'ratio':>8}")
    for name, xpath in corpora.queries().items():
        try:
            theirs, expected = timed(lxml_count, files, etree.XPath(xpath))
        except etree.XPathError:
            continue
        if cdb.count(xpath).hits != expected:
            sys.exit(f"{name}: the counts differ")
        ours = median_time(cdb.count, xpath)
        ratios.append(theirs / ours)
        print(f"{name:26}{theirs * 1000:10.0f}{ours * 1000:13.2f}{ratios[-1]:8.0f}")
    mean = geometric_mean(ratios)
    print(
        f"{mean:.0f} times faster over the {len(ratios)} queries that lxml runs (target {TARGET})"
    )
    sys.exit(mean < TARGET)


if __name__ == "__main__":
    main()
