using System.Runtime.CompilerServices;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Coordinator.Submissions;

/// <summary>
/// Answers a table's plan from the stored rows of another engine's sweep, where solving again would mix engines.
/// </summary>
/// <param name="reader">The sweep.</param>
/// <param name="storedRowOf">The row of the sweep that each row of the plan is.</param>
internal sealed class StoredRowsExecutor(SweepReader reader, Func<long, long> storedRowOf) : ISweepExecutor
{
    // Reading on is cheaper than seeking for about a blob's worth of rows.
    private const long MostSkipped = 100_000;

    /// <summary>The same table with no point solved between its entries, and a note that says why.</summary>
    public TableRequest Limit(TableRequest table) => table with
    {
        Interpolation = false,
        Notes =
        [
            .. table.Notes,
            $"These are the stored values of engine {reader.Header.EngineVersion}. "
                + "The error of interpolating is not stated, since it needs more points from that engine.",
        ],
    };

    public ValueTask<string> GetEngineAsync(CancellationToken cancellation) => new(reader.Header.EngineVersion);

    public async IAsyncEnumerable<RowBlock> RunAsync(
        Plan plan, IProgress<SweepProgress>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        List<string> stored = [.. reader.Header.Columns.Select(column => column.Name)];
        int[] sources = [.. plan.Columns.Select(column => stored.IndexOf(column.Name))];
        Grid grid = plan is { RowGrid: { } rows } && plan.Rows <= reader.Header.Rows && !sources.Contains(-1) ? rows
            : throw NotStored();
        IAsyncEnumerator<RowBlock>? blocks = null;
        try
        {
            for (long first = 0; first < plan.Rows; first += RowBlock.MostRows)
            {
                int count = (int)Math.Min(RowBlock.MostRows, plan.Rows - first);
                double[][] cells = [.. sources.Select(_ => new double[count])];
                Tally tally = Tally.Clean;
                foreach ((int row, long wanted) in Enumerable.Range(0, count).Select(row => (row, storedRowOf(first + row)))
                    .OrderBy(pair => pair.Item2))
                {
                    RowBlock block = await ReachAsync(wanted);
                    for (int column = 0; column < sources.Length; column++)
                    {
                        cells[column][row] = block.NumbersIn(sources[column])[wanted - block.FirstRow];
                    }

                    // The troubles of a block are those of the table only if the table has every row.
                    tally = plan.Rows == reader.Header.Rows && wanted == block.FirstRow ? tally.Then(block.Tally) : tally;
                }

                yield return grid.Cells(first, count).Zip(cells).All(pair => pair.Second.SequenceEqual((double[])pair.First))
                    ? new(first, count, cells, tally) : throw NotStored();
            }
        }
        finally
        {
            await (blocks?.DisposeAsync() ?? default);
        }

        async ValueTask<RowBlock> ReachAsync(long row)
        {
            if (blocks is null || row < blocks.Current.FirstRow || row > blocks.Current.FirstRow + MostSkipped)
            {
                await (blocks?.DisposeAsync() ?? default);
                blocks = reader.ReadRowsAsync(row, cancellation).GetAsyncEnumerator(cancellation);
                _ = await blocks.MoveNextAsync() ? true : throw NotStored();
            }

            while (row >= blocks.Current.FirstRow + blocks.Current.Count)
            {
                _ = await blocks.MoveNextAsync() ? true : throw NotStored();
            }

            return blocks.Current;
        }
    }

    private InputException NotStored() => new(
        $"This needs points that the sweep does not hold, and engine {reader.Header.EngineVersion}, which computed it, is no "
        + "longer here. Leave out refine, tolerance and fit, or submit the sweep anew.");
}
