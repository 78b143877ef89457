"""Finds out who is asking: by a bearer token, by a session's cookie, or by being local."""

from secrets import token_urlsafe

from starlette.requests import HTTPConnection

from tailrace.store import Store
from tailrace.web.access.keyring import Keyring
from tailrace.web.access.roles import LOCAL_USER, Caller
from tailrace.web.access.tokens import TABLE, Token, hashed, id_in
from tailrace.web.settings import WebSettings

COOKIE = "tailrace_session"


class Gate:
    """Redis's copy of the tokens can only refuse. It helps a server that is cut off from Kafka."""

    def __init__(self, store: Store, keyring: Keyring, settings: WebSettings) -> None:
        self._store, self._keyring = store, keyring
        self._locked = not settings.may_be_open
        self.session_s = max(round(settings.web_session_hours * 3600), 1)

    def is_open(self) -> bool:
        """Once false, false for good."""
        if self._locked or self._keyring.ever_issued:
            return False
        if self._store.redis.exists(self._store.key("control", TABLE)):
            self._locked = True
        return not self._locked

    def identify(self, request: HTTPConnection) -> Caller | None:
        if "authorization" in request.headers:
            scheme, _, secret = request.headers["authorization"].partition(" ")
            token = self._token_for(secret.strip()) if scheme.lower() == "bearer" else None
            return token.caller() if token else None
        if self.is_open():
            return LOCAL_USER
        session = request.cookies.get(COOKIE)
        token_id = session and self._store.redis.get(self._session_key(session))
        token = self._active(token_id.decode()) if token_id else None
        return token.caller(csrf=hashed(f"csrf {session}")) if token else None

    def sign_in(self, secret: str) -> str | None:
        """The value for a new session's cookie; None if the token is no good."""
        if (token := self._token_for(secret)) is None:
            return None
        session = token_urlsafe(32)
        self._store.redis.set(self._session_key(session), token.id, ex=self.session_s)
        return session

    def sign_out(self, session: str) -> None:
        self._store.redis.delete(self._session_key(session))

    def _token_for(self, secret: str) -> Token | None:
        token = self._active(id_in(secret))
        return token if token and token.matches(secret) else None

    def _active(self, token_id: str) -> Token | None:
        token = self._keyring.active(token_id)
        copy = token and self._store.control_row(TABLE, token_id)
        return None if copy and copy.get("revoked_at") else token

    def _session_key(self, session: str) -> str:
        return self._store.key("session", hashed(session))
