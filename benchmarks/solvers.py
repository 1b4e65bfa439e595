"""Which solver proves a crossing number soonest. All get the same constraints, from the same separation.

python benchmarks/solvers.py [--seconds 20] INPUT...      needs: pip install pyscipopt python-sat
"""

import argparse
import random
import time

import highspy
import numpy as np
import pyscipopt
from pysat.card import CardEnc, EncType
from pysat.solvers import Cadical195

from crossviz import read_graph
from crossviz.engine.job import Job
from crossviz.examples import example_graph
from crossviz.heuristics.local_search import search
from crossviz.heuristics.reduction import Reduction
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.proof.crossings import Crossings
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.tree import Proof
from crossviz.support.control import Control


class Cuts:
    """The violated constraints at a peer's solution, each as columns, factors and need."""

    def __init__(self, problem):
        self.problem, self.node = problem, Relaxation.of(problem.costs, problem.finder.width)

    def at(self, values):
        self.node.values = np.array(values, float)
        rows, origins = self.problem.separate(self.node)
        violated = rows.shortfall(self.node.values) > 0.005
        self.node.origins = np.concatenate([self.node.origins, origins[violated]])[-400:]
        spans = [slice(rows.first[row], rows.first[row + 1]) for row in np.flatnonzero(violated)]
        return [(rows.columns[s], rows.factors[s], need) for s, need in zip(spans, rows.need[violated], strict=True)]


def own(problem, best, most, seconds):
    proof, end = Proof(problem, best), time.process_time() + seconds
    return all(time.process_time() < end for _ in proof.run())


def highs(problem, best, most, seconds):
    """Cutting planes with warm starts while the bound rises; then the integer programme, again after each round."""
    solver, cuts, count, bounds = highspy.Highs(), Cuts(problem), len(problem.costs), []
    solver.silent()
    solver.addVars(count, np.zeros(count), np.ones(count))
    solver.changeColsCost(count, np.arange(count), problem.costs)
    solver.setOptionValue("time_limit", float(seconds))
    solver.setOptionValue("objective_bound", most + 0.001)
    end, found = time.process_time() + seconds, cuts.at(np.zeros(count))
    while time.process_time() < end:
        if not found or (len(bounds) > 10 and bounds[-1] - bounds[-10] < 0.1):
            solver.changeColsIntegrality(count, np.arange(count), np.ones(count, np.uint8))
        for columns, factors, need in found:
            solver.addRow(need, np.inf, len(columns), columns.astype(np.int32), factors.astype(float))
        solver.run()
        bounds.append(solver.getObjectiveValue())
        if solver.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
            return False
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal or bounds[-1] > most + 1e-6:
            return True
        found = cuts.at(solver.getSolution().col_value)
    return False


def scip(problem, best, most, seconds):
    model, cuts, result = pyscipopt.Model(), Cuts(problem), pyscipopt.SCIP_RESULT
    variables = [model.addVar(vtype="B", obj=cost) for cost in problem.costs]

    def violated(solution=None):
        return cuts.at([model.getSolVal(solution, variable) for variable in variables])

    def separate(otherwise):
        found = violated()
        for columns, factors, need in found:
            row = model.createEmptyRowUnspec(lhs=need, local=False)
            model.cacheRowExtensions(row)
            for column, sign in zip(columns.tolist(), factors.tolist(), strict=True):
                model.addVarToRow(row, variables[column], sign)
            model.flushRowExtensions(row)
            model.addCut(row, forcecut=True)
            model.releaseRow(row)
        return {"result": result.SEPARATED if found else otherwise}

    class Kuratowski(pyscipopt.Conshdlr):
        def conscheck(self, constraints, solution, *_):
            return {"result": result.INFEASIBLE if violated(solution) else result.FEASIBLE}

        def conssepalp(self, *_):
            return separate(result.DIDNOTFIND)

        def consenfolp(self, *_):
            return separate(result.FEASIBLE)

        def conslock(self, constraint, locktype, down, up):
            for variable in variables:
                model.addVarLocksType(variable, locktype, down + up, down + up)

    model.hideOutput()
    model.includeConshdlr(Kuratowski(), "kuratowski", "", chckpriority=-1, enfopriority=-1, sepafreq=1, needscons=False)
    model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.OFF)
    model.setParams({"limits/time": seconds, "timing/clocktype": 1, "misc/usesymmetry": 0})
    model.setObjlimit(most + 0.001)
    model.optimize()
    return model.getStatus() == "infeasible"


def cadical(problem, best, most, seconds):
    """Each constraint is a clause, and a totalizer limits the cost."""
    count, cuts, end = len(problem.costs), Cuts(problem), time.process_time() + seconds
    weighted = np.repeat(np.arange(1, count + 1), problem.costs.astype(int)).tolist()
    with Cadical195(bootstrap_with=CardEnc.atmost(weighted, most, count, encoding=EncType.kmtotalizer)) as solver:
        while time.process_time() < end:
            solver.conf_budget(5000)
            answer = solver.solve_limited()
            if answer is False:
                return True
            for columns, factors, _ in cuts.at(np.array(solver.get_model()[:count]) > 0) if answer else ():
                solver.add_clause(((columns.astype(int) + 1) * factors).tolist())
    return False


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("inputs", nargs="+")
    parser.add_argument("--seconds", type=float, default=20)
    given = parser.parse_args()
    print("| graph | value | crossviz | HiGHS alone | SCIP | CaDiCaL |\n|---|---|---|---|---|---|")
    for name in given.inputs:
        graph = example_graph(name.removeprefix("example:")) if name.startswith("example:") else read_graph(name)
        job = Job(Graph.from_networkx(graph), Options(threads=1), Control())
        tries = search(job, Reduction.of(job).cores[:1])[0]

        def new_problem(core=tries.core, job=job):
            return Crossings.on(core, random.Random(0), job.control)

        best = tries.best.drawing()
        first, end = Proof(new_problem(), best), time.process_time() + given.seconds
        all(time.process_time() < end for _ in first.run())  # Compiles, and may find a better start for all.
        cells = []
        for solver in own, highs, scip, cadical:
            problem, started = new_problem(), time.process_time()
            most = problem.rounded_up(first.upper) - problem.stride
            proved = solver(problem, first.best, most, given.seconds)
            cells.append(f"{time.process_time() - started:.2f} s" if proved else "–")
        print(f"| {job.graph.name} | {first.upper} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
