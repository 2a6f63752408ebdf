using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Sweeps.Inverse;

/// <summary>Runs a batch of searches in step, so that their trials fill the vectors.</summary>
/// <param name="goal">What they look for.</param>
/// <param name="layout">The columns of this evaluator: those of the result, and perhaps one more output for holds_above.</param>
/// <param name="trial">Gives the two sides of the condition. Its last input is the parameter that is sought.</param>
/// <param name="result">Gives the value found and the outputs there, from the same inputs.</param>
internal sealed class SearchEvaluator(SearchGoal goal, Calculation layout, Evaluator trial, Evaluator result) : Evaluator(layout)
{
    private readonly Search[] searches = [.. Enumerable.Range(0, BatchArray.Length).Select(_ => new Search(goal))];

    public override void Evaluate(int points, CancellationToken cancellation)
    {
        RunSearches(points, cancellation);
        for (int point = 0; point < points; point++)
        {
            Place(result, point, point, searches[point].Fault == Fault.None ? searches[point].Found : goal.Scan[0]);
        }

        result.Evaluate(points, cancellation);
        for (int point = 0; point < points; point++)
        {
            Search search = searches[point];
            Faults[point] = search.Fault == Fault.None ? result.Faults[point] : (double)search.Fault;
            for (int i = 0; i < Outputs.Length; i++)
            {
                Outputs[i][point] = Faults[point] >= Mechanics.Faults.FirstFatal ? double.NaN
                    : i < result.Outputs.Length ? result.Outputs[i][point]
                    : search.HoldsAbove ? 1 : 0;
            }
        }

        AllOk = !Faults.Values[..points].ContainsAnyExcept(0.0);
    }

    private void RunSearches(int points, CancellationToken cancellation)
    {
        List<(int Point, IEnumerator<double> Trials)> running =
            [.. searches.Take(points).Select((search, point) => (point, search.Trials().GetEnumerator()))];
        while (Advance())
        {
            for (int lane = 0; lane < running.Count; lane++)
            {
                Place(trial, lane, running[lane].Point, running[lane].Trials.Current);
            }

            trial.Evaluate(running.Count, cancellation);
            for (int lane = 0; lane < running.Count; lane++)
            {
                searches[running[lane].Point]
                    .Tell(trial.Inputs[^1][lane], trial.Outputs[0][lane], trial.Outputs[1][lane], (Fault)trial.Faults[lane]);
            }
        }

        bool Advance()
        {
            running.RemoveAll(search => !search.Trials.MoveNext());
            return running.Count > 0;
        }
    }

    private void Place(Evaluator evaluator, int lane, int point, double value)
    {
        for (int i = 0; i < Inputs.Length - 1; i++)
        {
            evaluator.Inputs[i][lane] = Inputs[i][point];
        }

        evaluator.Inputs[^1][lane] = value;
    }
}
