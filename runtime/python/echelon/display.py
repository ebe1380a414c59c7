"""The command's web pages inside a notebook."""

import html

# The page's title names a file or standard input, which says nothing in a notebook.
INSET = "<style>header, h1 { display: none } body { max-width: none; padding: 0.5rem 1rem }</style>"
FIT = "this.style.height = this.contentDocument.documentElement.offsetHeight + 2 + 'px'"


def framed(page: str) -> str:
    """A frame keeps the page's styles out of the notebook. No script runs in it, but it can be measured."""
    inset = page.replace("</style>", "</style>" + INSET, 1)
    return (f'<iframe title="Echelon" sandbox="allow-same-origin" onload="{FIT}" '
            f'style="width: 100%; height: 30rem; min-height: 6rem; max-height: 50rem; border: 0" '
            f'srcdoc="{html.escape(inset)}"></iframe>')
