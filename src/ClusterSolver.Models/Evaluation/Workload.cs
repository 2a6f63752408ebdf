using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Evaluation;

/// <summary>
/// Keeps the memory and time that one point needs within bounds, so that no request can exhaust or hang a worker.
/// </summary>
internal sealed class Workload
{
    private readonly (bool Counted, int Operations)[] parts;
    private readonly long workPerPart;
    private readonly string noun;

    /// <exception cref="InputException">Every point would be past a limit, whatever its counts.</exception>
    public Workload(Model model, IReadOnlyList<Output> outputs)
    {
        IReadOnlyList<Part> all = model.Structure?.Parts ?? [];
        noun = model.Structure?.Noun ?? "model";
        parts = [.. all.Select(part =>
            (part.Count is not null, part.Count is null ? 0 : part.Expressions().Sum(e => e?.Operations() ?? 0)))];
        ResultUse[] queries =
            all.Count == 0 ? [] : [.. Queries(model, outputs).Where(use => model.Structure!.Results.All.Contains(use.Result))];
        if (queries.Length > Limits.Queries)
        {
            throw new InputException($"The outputs ask the {noun} for more than the limit of {Limits.Queries:N0} results. "
                + $"Use {OptionText.Of("outputs")}.");
        }

        workPerPart = queries.Sum(use => model.Structure!.WorkPerPart(use.Result));
        Require([.. parts.Where(part => part.Counted).Select(_ => 0)]);
    }

    /// <summary>Whether a point with these counts is within the limits.</summary>
    public bool Allows(IReadOnlyList<int> counts) => Excess(counts) is null;

    /// <exception cref="InputException">A point with these counts is past a limit.</exception>
    public void Require(IReadOnlyList<int> counts)
    {
        if (Excess(counts) is { } excess)
        {
            throw new InputException(excess);
        }
    }

    /// <summary>The different results that these outputs use, directly or through other outputs.</summary>
    private static HashSet<ResultUse> Queries(Model model, IReadOnlyList<Output> outputs)
    {
        (HashSet<ResultUse> queries, HashSet<Output> seen, Stack<Output> pending) = ([], [], new(outputs));
        while (pending.TryPop(out Output? output))
        {
            foreach (Expression term in seen.Add(output) ? output.Value.Terms() : [])
            {
                if (term is ResultUse query)
                {
                    queries.Add(query);
                }
                else if (model.OutputNamedBy(term) is { } used)
                {
                    pending.Push(used);
                }
            }
        }

        return queries;
    }

    private string? Excess(IReadOnlyList<int> counts)
    {
        long total = parts.Length - counts.Count + counts.Sum(count => (long)count);
        long operations = parts.Where(part => part.Counted).Zip(counts, (part, count) => (long)part.Operations * count).Sum();
        return total > Limits.Parts ? $"With its counts the {noun} has {total:N0} parts. The limit is {Limits.Parts:N0}."
            : operations > Limits.Operations
                ? $"The parts that have counts need {operations:N0} operations at one point. The limit is {Limits.Operations:N0}."
            : total * workPerPart > Limits.WorkPerPoint
                ? $"One point needs {total * workPerPart:N0} units of work, and the limit is {Limits.WorkPerPoint:N0}. "
                    + "Use fewer parts or outputs."
            : null;
    }
}
