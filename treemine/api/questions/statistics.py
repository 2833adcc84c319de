"""Frequencies, comparisons, collocations, keyness, profiles and studies."""

from typing import Any, Literal

from pydantic import Field

from treemine import stats
from treemine.api.questions.base import Positive, TableQuestion, corpora_of, named
from treemine.api.questions.search import Scope, Sought
from treemine.api.session import Session
from treemine.tables.table import Table

Correction = Literal["holm", "bh", "bonferroni", "none"]


class Grouped(TableQuestion, Scope):
    by: list[str] = Field(
        [],
        description="`[NAME=]KEY`: an XPath from the hit, `:match`, `:meta.FIELD`, `:file` or "
        "`:corpus`.",
        examples=[["@lemma"]],
    )
    split: bool = Field(False, description="Count a hit under each of its key's values.")
    min_hits: Positive = 1
    top: Positive | None = None

    def options(self, session: Session) -> dict[str, Any]:
        grouping = {"split": self.split, "min_hits": self.min_hits, "top": self.top}
        return super().options(session) | grouping


class Frequencies(Grouped, Sought):
    """Count the hits for each value of the keys."""

    route = "stats/freq"

    cross: bool = Field(False, description="Show two keys as a cross table.")

    def table(self, session: Session, corpus: str) -> Table:
        corpora, options = corpora_of(session, corpus), self.options(session)
        return stats.frequencies(corpora, self.query(), self.by, cross=self.cross, **options)


class Compare(Grouped):
    """Compare competing constructions."""

    route = "stats/compare"
    slow = True

    construction: list[str] = Field(description="`NAME=XPATH`, two or more times.")
    test: Literal["fisher", "g"] | None = None
    correction: Correction = "holm"
    confidence: float = Field(0.95, gt=0, lt=1)

    def table(self, session: Session, corpus: str) -> Table:
        return stats.compare(
            corpora_of(session, corpus),
            named("construction", self.construction),
            self.by,
            test=self.test,
            correction=self.correction,
            confidence=self.confidence,
            **self.options(session),
        )


class Collocations(Grouped, Sought):
    """Measure the association between two keys."""

    route = "stats/colloc"
    slow = True

    sort: str = "log_likelihood"
    correction: Correction = "holm"

    def table(self, session: Session, corpus: str) -> Table:
        return stats.collocations(
            corpora_of(session, corpus),
            self.query(),
            self.by,
            sort=self.sort,
            correction=self.correction,
            **self.options(session),
        )


class Keyness(Grouped):
    """Compare this corpus, or a part of it, with another."""

    route = "stats/keyness"
    slow = True

    reference: str = Field(description="The corpus to compare with.")
    xpath: str = "//node[@word]"
    target_meta: list[str] = Field([], description="`meta`, for this corpus only.")
    reference_meta: list[str] = Field([], description="`meta`, for the reference only.")
    target_files: list[str] = Field([], description="`files`, for this corpus only.")
    reference_files: list[str] = Field([], description="`files`, for the reference only.")
    correction: Correction = "holm"

    def table(self, session: Session, corpus: str) -> Table:
        def part(**chosen: list[str]) -> dict[str, list[str]] | None:
            return {name: values for name, values in chosen.items() if values} or None

        return stats.keyness(
            corpora_of(session, corpus),
            corpora_of(session, self.reference),
            self.xpath,
            self.by or "@lemma",
            target_part=part(meta=self.target_meta, files=self.target_files),
            reference_part=part(meta=self.reference_meta, files=self.reference_files),
            correction=self.correction,
            **self.options(session),
        )


class Profile(TableQuestion, Scope):
    """Size, sentence length, depth and the rates of common constructions."""

    route = "stats/profile"
    slow = True

    def table(self, session: Session, corpus: str) -> Table:
        return stats.profile(corpora_of(session, corpus), **self.options(session))


class Study(TableQuestion):
    """Run a ready-made study, with its tests."""

    route = "stats/study"
    slow = True

    study: Literal[tuple(stats.STUDIES)]  # type: ignore[valid-type]

    def table(self, session: Session, corpus: str) -> Table:
        return stats.study(session.store.corpus(corpus), self.study)


QUESTIONS = Frequencies, Compare, Collocations, Keyness, Profile, Study
