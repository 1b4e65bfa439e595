"""Running the method that the options name."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pkgutil import resolve_name

from crossviz.engine.job import Job
from crossviz.engine.options import require_code
from crossviz.engine.record import Outcome, Record, Verdict
from crossviz.engine.registry import code_of, method_of
from crossviz.engine.warmup import FOR_ANY_RUN, cold, further_kernels
from crossviz.heuristics.lower_bound import judge
from crossviz.heuristics.stand_in import may_be_replaced, with_stand_in
from crossviz.narration.grouping import Grouping

_SHARE_FOR_BOUND = 0.3  # Of the spare time. The layout gets the rest.
_LEAST_SECONDS_PER_EDGE = 4e-5  # For taking a graph apart and embedding it.


def run(job: Job) -> Record:
    """Run the job's method, and return a record of the outcome alone. Steps and drawings go to the job's recorder."""
    require_code(job.options)
    method, control = method_of(job.options), job.control
    work: Callable[[Job], Outcome] = resolve_name(code_of(method))
    if job.options.time_limit is not None:
        for part in cold([*FOR_ANY_RUN, *further_kernels(job.graph, job.options)]):
            part.load()  # Compiling must not count against the limit.
    control.budget.start_clock(job.options.time_limit, len(job.graph.edges))
    # A limit cannot interrupt a user's code, and neither its answer nor their decomposition may be thrown away.
    if not job.options.user_code and "decomposition" not in job.options.own:
        control.budget.demand_drawing()
    control.budget.require(_LEAST_SECONDS_PER_EDGE * len(job.graph.edges))
    grouping = None if job.recorder is None else Grouping(job.recorder)
    job = replace(job, recorder=grouping)
    try:
        outcome = with_stand_in(job, work) if may_be_replaced(job.options) else work(job)
        control.budget.has_drawing()
        control.budget.expect(outcome.crossings)
        verdict = partial(_verdict, job, outcome, _SHARE_FOR_BOUND * control.budget.spare)
        # With a listener the verdict cannot wait, as it is the last step.
        outcome = replace(outcome, judge=verdict() if grouping else verdict)
        spare = (1 - _SHARE_FOR_BOUND) * control.budget.spare
        return Record(job.graph, job.options, method.stages, outcome=outcome, spare=spare)
    finally:
        if grouping:
            grouping.flush()


def _verdict(job: Job, outcome: Outcome, seconds: float) -> Verdict:
    return judge(replace(job, control=job.control.lasting(seconds)), outcome)
