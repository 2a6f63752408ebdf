using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Sweeps.Planning;

/// <summary>A study run with its detail columns, which findings and reports need even if the user did not ask for them.</summary>
/// <param name="Plan">The plan that gave the rows.</param>
/// <param name="Blocks">The rows. Read them once.</param>
internal sealed record StudyRun(StudyPlan Plan, IAsyncEnumerable<RowBlock> Blocks)
{
    public const int MostHeldRows = 20_000;

    /// <summary>Filled in as the rows are read.</summary>
    public Findings Findings { get; } = new(Plan.Study.Method);

    /// <summary>The statuses of the last round, if the study was repeated to reach a precision.</summary>
    public Tally? LastRound { get; private init; }

    /// <summary>Why that precision was not reached, or null.</summary>
    public string? Shortfall { get; private init; }

    public static async Task<StudyRun> StartAsync(
        ISweepExecutor executor, StudyPlan asked, double? precision, Action<string> report, CancellationToken cancellation)
    {
        StudyPlan plan = AdaptiveSampling.Replan(asked, asked.Study with { Details = true });
        if (precision is { } width)
        {
            (plan, List<RowBlock> last, string? shortfall) =
                await AdaptiveSampling.RunAsync(executor, plan, width, report, cancellation);
            Tally tally = last.Aggregate(Tally.Clean, (sum, block) => sum.Then(block.Tally));
            return new(plan, last.ToAsyncEnumerable()) { LastRound = tally, Shortfall = shortfall };
        }

        // A small study is finished first, so that one that fails writes nothing, not even its headings.
        IAsyncEnumerable<RowBlock> blocks = executor.RunAsync(plan, null, cancellation);
        return new(plan, plan.Rows <= MostHeldRows ? (await blocks.ToListAsync(cancellation)).ToAsyncEnumerable() : blocks);
    }

    /// <summary>The blocks, cut to their first so many columns.</summary>
    public IAsyncEnumerable<RowBlock> Read(int columns) => Blocks.Select(block =>
    {
        Inspect(block);
        return new RowBlock(block.FirstRow, block.Count, [.. block.Columns.Take(columns)], block.Tally);
    });

    public ValueTask<List<StudyRow>> ReadAllAsync(CancellationToken cancellation) =>
        Blocks.SelectMany(Inspect).ToListAsync(cancellation);

    private List<StudyRow> Inspect(RowBlock block)
    {
        List<StudyRow> rows = [.. StudyRow.In(Plan, block)];
        rows.ForEach(Findings.Add);
        return rows;
    }
}
