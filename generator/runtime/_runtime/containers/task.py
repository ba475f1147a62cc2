"""Work that another library does later, perhaps in another thread or process."""

import contextvars
from collections.abc import Callable, Sequence
from typing import Any

from .. import threads
from ..ranges import policy
from ..signature import Shape

Work = Callable[[Sequence[Any], Shape], Any]


class Task:
    """Calls `work(parts, origin)` under the errstate in force now. `origin` is where the parts start, or else ()."""

    def __init__(self, work: Work) -> None:
        self.work, self.policy = work, policy.get()

    def run(self, parts: Sequence[Any], origin: Shape = ()) -> Any:
        """Return what the work gives for a part of each operand."""
        context = contextvars.copy_context()
        context.run(policy.set, self.policy)
        context.run(threads.allowed.set, False)  # the library already has a thread on each core
        return context.run(self.work, parts, origin)
