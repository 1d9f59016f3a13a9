"""How a library makes the OPAC its own: the [site] table of the settings."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

LANGUAGE_CODES = ("zh", "zh-Hant", "en")
LOGO_TYPES = {
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".webp": "image/webp",
    ".gif": "image/gif",
}


def is_traditional(subtags: Collection[str]) -> bool:
    """For what follows zh in a language tag, in lower case. A script outweighs a region."""
    return "hans" not in subtags and not {"hant", "tw", "hk", "mo"}.isdisjoint(subtags)


@dataclass(frozen=True)
class Site:
    """`loan_url` is a template for a link into the library's own system. `covers` is a folder.

    `names` pairs a language code with the library's name. `colour` is #rrggbb.
    """

    loan_url: str = ""
    covers: Path | None = None
    names: tuple[tuple[str, str], ...] = ()
    logo: Path | None = None
    colour: str = "#9e2a1f"
    language: str = "zh"
    home_url: str = ""
    templates: Path | None = None
    base_url: str = ""  # the public address, where the request cannot tell it
    admin_email: str = ""
    allowed_origins: tuple[str, ...] = ("*",)
    frame_ancestors: tuple[str, ...] = ("*",)

    def name(self, language: str) -> str:
        """The library's name in this language, else in the nearest one; "" if it has none."""
        from qilue.indexer.model.fields import in_script

        names = dict(self.names)
        if language in names:
            return names[language]
        if "zh" in names:
            return in_script(names["zh"], language)
        return names.get("zh-Hant") or names.get("en", "")
