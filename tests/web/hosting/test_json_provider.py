from datetime import date

import pytest
from flask.json.provider import DefaultJSONProvider

from qilue.indexer.model.fields import Label


@pytest.mark.parametrize(
    "value", ['馆 "\\\n\x00', [1.5, None], date(2020, 1, 2), 2**70, {1: 2}, Label("甲", "a")]
)
def test_a_reply_has_the_bytes_that_flask_would_write(client, value):
    app = client.application
    plain = DefaultJSONProvider(app)
    plain.ensure_ascii = plain.sort_keys = False
    assert app.json.response(z=value, a=1).data == plain.response(z=value, a=1).data
