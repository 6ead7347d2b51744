"""The page of a report."""
import html


class Page(str):
    """The HTML of a report. A notebook shows it as a page."""

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles away from the notebook's.
        style = "width: 100%; height: 40em; border: 0"
        return f'<iframe sandbox style="{style}" srcdoc="{html.escape(self)}"></iframe>'
