"""From options to the method that they name."""

from __future__ import annotations

from crossviz.methods.clusters import pipeline
from crossviz.methods.job import Job
from crossviz.methods.rotation import method as rotation
from crossviz.options import Options
from crossviz.result import Result
from crossviz.wording import counted

_METHODS = {"clusters": pipeline.run, "rotation": rotation.run}


def run(job: Job) -> Result:
    job.control.start_clock(job.options.time_limit)
    return Result(job.graph, job.options, _METHODS[job.options.method](job))


def summary(result: Result, options: Options) -> str:
    before = f" ({result.crossings_before_refinement:,} before refinement)" if options.refines else ""
    verdict = "optimal" if result.optimal else f"lower bound {result.lower_bound:,}"
    return f"{counted(result.crossings, 'crossing')}{before}; {verdict}"
