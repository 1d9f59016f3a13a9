import json
import pickle
from copy import deepcopy

import pytest

from qilue.indexer.errors import DamagedIndexError, InputError
from qilue.indexer.message import ITEMS, Message, joined, of_error, verbatim
from qilue.web.i18n.messages import translation


def chinese(message):
    return message.translated(lambda msgid: translation(msgid, "zh"))


def test_a_message_is_its_english_text_to_a_program():
    message = Message("Permission denied").advising("Check how the path is spelt.")
    assert json.dumps(message) == '"Permission denied"'
    assert str(InputError(message)) == "Permission denied"


@pytest.mark.parametrize("carry", [deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_an_error_keeps_its_translation_and_inner_advice_between_processes(carry, tmp_path):
    cause = of_error(OSError(28, "No space left on device"))
    message = of_error(carry(DamagedIndexError(tmp_path, cause)))
    assert f"{tmp_path} 中的索引已损坏：[Errno 28] 磁盘空间不足。" in chinese(message)
    assert chinese(message.advice) == "请腾出磁盘空间后重试。"


def test_values_are_never_translated_or_taken_for_templates():
    message = joined(ITEMS, ["Warning", "", "{0} %s", 0, verbatim("{text}"), Message("Warning")])
    assert message == "Warning, {0} %s, 0, {text}, Warning"
    assert chinese(message) == "Warning、{0} %s、0、{text}、警告"
