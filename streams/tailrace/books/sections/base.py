"""What every section of a book has."""

from pydantic import Field

from tailrace.events.base import Model, Text


class Section(Model):
    """Figures that stand together in the tariff. Each name carries its unit."""

    reference: Text = Field(description="Where the figures stand in the tariff.")
