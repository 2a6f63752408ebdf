using ClusterSolver.Mechanics;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.Members;

namespace ClusterSolver.Models.Evaluation;

/// <summary>
/// Keeps the memory and time that one point needs within bounds, so that no request can exhaust or hang a worker.
/// </summary>
internal sealed class Workload
{
    /// <summary>A root of a member that varies along its length costs about this many roots of a uniform one.</summary>
    private const int VaryingCost = 50;

    private readonly (bool Counted, int Operations)[] parts;
    private readonly long workPerPart;

    /// <exception cref="InputException">Every point would be past a limit, whatever its counts.</exception>
    public Workload(Model model, IReadOnlyList<Output> outputs)
    {
        IReadOnlyList<Part> all = model.Member?.Parts ?? [];
        parts = [.. all.Select(part =>
            (part.Count is not null, part.Count is null ? 0 : part.Expressions().Sum(e => e?.Operations() ?? 0)))];
        HashSet<MemberQuery> queries = all.Count == 0 ? [] : Queries(model, outputs);
        if (queries.Count > Limits.Queries)
        {
            throw new InputException(
                $"The outputs ask the member for more than the limit of {Limits.Queries:N0} results. Use --outputs.");
        }

        bool varies = all.Any(part => part is DistributedLoad { Direction: Direction.Axial } or Segment { Foundation: not null }
            || (part is Segment segment && segment.Rigidity.Terms().Any(term => term is Name { Kind: NameKind.Position })));
        workPerPart = queries.Sum(query => varies && query.Quantity == ResultKind.ModeFactor ? VaryingCost : 1);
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

    /// <summary>The different results that these outputs need of the member, themselves or through other outputs.</summary>
    private static HashSet<MemberQuery> Queries(Model model, IReadOnlyList<Output> outputs)
    {
        Dictionary<string, Output> declared = model.Outputs.ToDictionary(output => output.Name);
        (HashSet<MemberQuery> queries, HashSet<Output> seen, Stack<Output> pending) = ([], [], new(outputs));
        while (pending.TryPop(out Output? output))
        {
            foreach (Expression term in seen.Add(output) ? output.Value.Terms() : [])
            {
                switch (term)
                {
                    case MemberQuery query:
                        queries.Add(query);
                        break;
                    case OutputUse use:
                        pending.Push(use.Output);
                        break;
                    case Name { Kind: NameKind.Output } name:
                        pending.Push(declared[name.Text]);
                        break;
                }
            }
        }

        return queries;
    }

    private string? Excess(IReadOnlyList<int> counts)
    {
        long total = parts.Length - counts.Count + counts.Sum(count => (long)count);
        long operations = parts.Where(part => part.Counted).Zip(counts, (part, count) => (long)part.Operations * count).Sum();
        return total > Limits.Parts ? $"With its counts the member has {total:N0} parts. The limit is {Limits.Parts:N0}."
            : operations > Limits.Operations
                ? $"The parts that have counts need {operations:N0} operations at one point. The limit is {Limits.Operations:N0}."
            : total * workPerPart > Limits.WorkPerPoint
                ? $"One point needs {total * workPerPart:N0} units of work, and the limit is {Limits.WorkPerPoint:N0}. "
                    + "Use fewer parts or outputs."
            : null;
    }
}
