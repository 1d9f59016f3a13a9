"""JSON replies, with Chinese left readable."""

from typing import Any

import orjson
from flask.json.provider import DefaultJSONProvider
from werkzeug.sansio.response import Response

# What orjson refuses, as it then does dates and dataclasses, Flask writes in its own way.
_OPTIONS = (
    orjson.OPT_APPEND_NEWLINE | orjson.OPT_PASSTHROUGH_DATETIME | orjson.OPT_PASSTHROUGH_DATACLASS
)


class ReadableJson(DefaultJSONProvider):
    ensure_ascii = False
    sort_keys = False  # facets keep the registry's order

    def response(self, *args: Any, **kwargs: Any) -> Response:
        try:
            body = orjson.dumps(self._prepare_response_obj(args, kwargs), option=_OPTIONS)
        except orjson.JSONEncodeError:
            return super().response(*args, **kwargs)
        return self._app.response_class(body, mimetype=self.mimetype)  # type: ignore[arg-type]
