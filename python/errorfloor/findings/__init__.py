"""What the results of the jobs say when they are read together. Nothing here runs a job."""

from .assessment import Assessment
from .blame import Blame
from .ranking import Ranking, Standing
from .shape import Crossing, Floor
from .study import Study

__all__ = ["Assessment", "Blame", "Crossing", "Floor", "Ranking", "Standing", "Study"]
