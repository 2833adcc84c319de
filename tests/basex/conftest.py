from tests.basex.server import basex, engine  # noqa: F401
