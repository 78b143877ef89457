"""Turns what a page has to say into a response."""

from fastapi import Request, Response

from tailrace.web.problems import ProblemDetails


def problem_page(request: Request, problem: ProblemDetails) -> Response:
    return Response(problem.detail, problem.status, media_type="text/plain")
