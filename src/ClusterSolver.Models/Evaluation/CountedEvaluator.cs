using ClusterSolver.Mechanics;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>Evaluates a structure whose parts have counts, by sorting each batch into groups with equal counts.</summary>
internal sealed class CountedEvaluator<T> : Evaluator
    where T : unmanaged, ILanes<T>
{
    private const int MostKept = 256;

    private readonly Calculation calculation;
    private readonly Compiler compiler;
    private readonly BatchArray[] counts;
    private readonly Dictionary<string, Evaluator> evaluators = [];
    private long keptParts;

    public CountedEvaluator(Calculation calculation)
        : base(calculation)
    {
        this.calculation = calculation;
        compiler = new(calculation, Inputs);
        counts = [.. calculation.Counts.Select(count => compiler.Compile(count).Values)];
    }

    public override void Evaluate(int points, CancellationToken cancellation)
    {
        Pad(points, BatchArray.Vectors<T>(points) * T.Count);
        compiler.Before.Run<T>(BatchArray.Vectors<T>(points));
        Span<int> waiting = stackalloc int[points], group = stackalloc int[points];
        for (int point = 0; point < points; point++)
        {
            waiting[point] = point;
        }

        while (!waiting.IsEmpty)
        {
            int first = waiting[0], grouped = 0, left = 0;
            foreach (int point in waiting)
            {
                if (Alike(first, point))
                {
                    group[grouped++] = point;
                }
                else
                {
                    waiting[left++] = point;
                }
            }

            Evaluate(group[..grouped], cancellation);
            waiting = waiting[..left];
        }

        AllOk = !Faults.Values[..points].ContainsAnyExcept(0.0);
    }

    private bool Alike(int a, int b)
    {
        foreach (BatchArray count in counts)
        {
            if (!count[a].Equals(count[b]))
            {
                return false;
            }
        }

        return true;
    }

    private void Evaluate(ReadOnlySpan<int> group, CancellationToken cancellation)
    {
        Evaluator? evaluator = EvaluatorAt(group[0]);
        for (int i = 0; evaluator is not null && i < Inputs.Length; i++)
        {
            for (int k = 0; k < group.Length; k++)
            {
                evaluator.Inputs[i][k] = Inputs[i][group[k]];
            }
        }

        evaluator?.Evaluate(group.Length, cancellation);
        for (int k = 0; k < group.Length; k++)
        {
            Faults[group[k]] = evaluator?.Faults[k] ?? (double)Fault.BadCount;
            for (int i = 0; i < Outputs.Length; i++)
            {
                Outputs[i][group[k]] = evaluator?.Outputs[i][k] ?? double.NaN;
            }
        }
    }

    private Evaluator? EvaluatorAt(int point)
    {
        if (calculation.WholeCounts(counts.Select(count => count[point])) is not { } whole)
        {
            return null;
        }

        string key = string.Join(' ', whole);
        if (!evaluators.TryGetValue(key, out Evaluator? evaluator))
        {
            int parts = whole.Sum() + calculation.Model.Structure!.Parts.Count;
            if ((keptParts += parts) > Limits.Parts || evaluators.Count == MostKept)
            {
                evaluators.Clear();
                keptParts = parts;
            }

            evaluators[key] = evaluator = new LaneEvaluator<T>(calculation, whole);
        }

        return evaluator;
    }
}
