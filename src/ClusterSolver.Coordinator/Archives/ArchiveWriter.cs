using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Rows;

namespace ClusterSolver.Coordinator.Archives;

/// <summary>
/// Writes down all that this engine knows of a result and a later one might not. For a row at each point that is the values of
/// each axis, since the outputs are in the blocks already. For a reduction it is the rows themselves.
/// </summary>
internal static class ArchiveWriter
{
    /// <summary>Gives the place of the index. The rows are read only for a reduction.</summary>
    public static async Task<CompressedMessage> WriteAsync(
        Plan plan, IAsyncEnumerable<RowBlock> rows, ArchiveStore store, CancellationToken cancellation)
    {
        ArchiveIndex index = new()
        {
            Model = plan.ModelName,
            Columns = { plan.Columns.Select(WireResults.ToWire) },
            Rows = plan.Rows,
            Notes = { plan.Notes },
        };
        if (plan is RowsPlan points)
        {
            index.PointBlocks = Describe(points);
            foreach (Dimension dimension in points.Grid.Dimensions)
            {
                await AddTableAsync(dimension.Count, Values(dimension).ToAsyncEnumerable());
            }
        }
        else
        {
            try
            {
                await AddTableAsync(plan.Rows, rows);
            }
            catch (InputException stopped)
            {
                index.Refusal = stopped.Message;
            }
        }

        return await store.PutAsync(index, cancellation);

        async Task AddTableAsync(long count, IAsyncEnumerable<RowBlock> pages)
        {
            ArchivedTable table = new() { Rows = count };
            index.Tables.Add(table);
            await foreach (RowBlock page in pages.WithCancellation(cancellation))
            {
                CompressedMessage message = await store.PutPageAsync(page, cancellation);
                table.Pages.Add(new PageLocation { FirstRow = page.FirstRow, Page = message });
            }
        }
    }

    private static PointBlocks Describe(RowsPlan plan) => new()
    {
        JobSize = plan.JobSize,
        Outputs = plan.Calculation.Outputs.Count,
        Faults =
        {
            Enum.GetValues<Fault>().ToDictionary(
                fault => (int)fault, fault => WireResults.ToWire(new Trouble(fault.Status(), 0, "", fault.Explain()))),
        },
    };

    private static IEnumerable<RowBlock> Values(Dimension dimension)
    {
        // About half a megabyte to a page.
        int most = Math.Max(65536 / Math.Max(dimension.Columns.Count, 1), 16);
        Grid alone = new([dimension]);
        for (long first = 0; first < dimension.Count; first += most)
        {
            int count = (int)Math.Min(most, dimension.Count - first);
            yield return new(first, count, [.. alone.Cells(first, count)], Tally.Clean);
        }
    }
}
