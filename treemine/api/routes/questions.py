"""A GET and a POST for each question about a corpus."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Query, Request, Response

from treemine.api.questions import ABOUT_A_CORPUS
from treemine.api.questions.base import Question
from treemine.api.routes.context import CorpusName, documented, service_of

router = APIRouter()


def _add(question: type[Question], method: str, source: Any) -> None:
    async def ask(request: Request, name: CorpusName, asked: Question) -> Response:
        return await service_of(request).respond(request, asked, name)

    ask.__annotations__["asked"] = Annotated[question, source]
    group, slash, _ = question.route.partition("/")
    router.add_api_route(
        f"/corpora/{{name}}/{question.route}",
        ask,
        methods=[method],
        name=f"{method.lower()}_{question.route.replace('/', '_')}",
        tags=[group if slash else "search"],
        **documented(question),
    )


for _question in ABOUT_A_CORPUS:
    _add(_question, "GET", Query())
    _add(_question, "POST", Body())
