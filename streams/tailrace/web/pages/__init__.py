"""The dashboard's pages: HTML around what the API's own functions return."""

from fastapi import APIRouter

ROUTERS: list[APIRouter] = []
