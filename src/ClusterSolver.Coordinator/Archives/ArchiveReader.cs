using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Coordinator.Archives;

/// <summary>Gives the rows of an archive, in the blocks that its engine gave. It knows nothing of models or plans.</summary>
internal sealed class ArchiveReader(ArchiveIndex index, ArchiveStore store, BlockReader blocks, string key)
{
    // Part of the format: a job's points are given in blocks of this many rows, and troubles are counted for each.
    private const int BlockRows = 8192;

    private readonly ResultColumn[] columns = [.. index.Columns.Select(WireResults.FromWire)];
    private readonly RowBlock?[] heldPages = new RowBlock?[index.Tables.Count];

    /// <exception cref="InvalidDataException">The archive or a block is damaged.</exception>
    public IAsyncEnumerable<RowBlock> ReadAsync(long firstRow, CancellationToken cancellation) =>
        (index.PointBlocks is null ? ReducedAsync(firstRow, cancellation) : PointsAsync(firstRow, cancellation))
            .Where(rows => rows.FirstRow + rows.Count > firstRow)
            .Select(rows => rows.FirstRow < firstRow ? rows.Skip((int)(firstRow - rows.FirstRow)) : rows);

    private static int PageOf(ArchivedTable table, long row) =>
        Math.Max(table.Pages.FirstWhere(page => page.FirstRow > row) - 1, 0);

    private async IAsyncEnumerable<RowBlock> ReducedAsync(long firstRow, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (PageLocation location in index.Tables[0].Pages.Skip(PageOf(index.Tables[0], firstRow)))
        {
            yield return await store.GetPageAsync(location.Page, cancellation);
        }

        if (index.Refusal.Length > 0)
        {
            throw new InputException(index.Refusal);
        }
    }

    private async IAsyncEnumerable<RowBlock> PointsAsync(long firstRow, [EnumeratorCancellation] CancellationToken cancellation)
    {
        PointLayout layout = new(key, index);
        await foreach (var (jobs, bytes) in blocks.ReadAsync(layout, firstRow / index.PointBlocks.JobSize, cancellation))
        {
            foreach ((long job, ReadOnlyMemory<byte> payload) in layout.Payloads(jobs, bytes))
            {
                int points = layout.PointsIn(job);
                for (int done = 0; done < points; done += BlockRows)
                {
                    (long first, int count) = ((job * index.PointBlocks.JobSize) + done, Math.Min(BlockRows, points - done));
                    List<Array> cells = await InputsAsync(first, count, cancellation);
                    for (int output = 0; output < index.PointBlocks.Outputs; output++)
                    {
                        ReadOnlySpan<double> values = MemoryMarshal.Cast<byte, double>(payload.Span[..^points]);
                        cells.Add(values.Slice((output * points) + done, count).ToArray());
                    }

                    yield return WithStatus(first, cells, payload.Span[^points..].Slice(done, count));
                }
            }
        }
    }

    private async Task<List<Array>> InputsAsync(long first, int count, CancellationToken cancellation)
    {
        List<Array> inputs = [];
        long stride = index.Rows;
        foreach ((int place, ArchivedTable table) in index.Tables.Index())
        {
            stride /= table.Rows;
            Array[]? cells = null;
            for (int row = 0, length; row < count; row += length)
            {
                long wanted = (first + row) / stride % table.Rows;
                RowBlock page = heldPages[place] is { } held && wanted >= held.FirstRow && wanted < held.FirstRow + held.Count
                    ? held : heldPages[place] = await store.GetPageAsync(table.Pages[PageOf(table, wanted)].Page, cancellation);
                cells ??= [.. page.Columns.Select(column => Array.CreateInstanceFromArrayType(column.GetType(), count))];
                int from = (int)(wanted - page.FirstRow);
                length = (int)Math.Min(count - row, stride == 1 ? page.Count - from : stride - ((first + row) % stride));
                foreach ((Array source, Array target) in page.Columns.Zip(cells))
                {
                    if (stride == 1)
                    {
                        Array.Copy(source, from, target, row, length);
                    }
                    else if (source is double[] numbers)
                    {
                        Array.Fill((double[])target, numbers[from], row, length);
                    }
                    else
                    {
                        Array.Fill((string[])target, ((string[])source)[from], row, length);
                    }
                }
            }

            inputs.AddRange(cells!);
        }

        return inputs;
    }

    private RowBlock WithStatus(long first, List<Array> cells, ReadOnlySpan<byte> faults)
    {
        double[] statuses = new double[faults.Length];
        RowBlock rows = new(first, faults.Length, [.. cells, statuses], Tally.Clean);
        List<string> labels = [.. columns[^1].Labels];
        SortedDictionary<int, Wire.Trouble> troubles = [];
        for (int row = 0; row < faults.Length; row++)
        {
            if (faults[row] != 0)
            {
                Wire.Trouble meaning = index.PointBlocks.Faults[faults[row]];
                int status = labels.IndexOf(meaning.Status);
                if (!troubles.TryGetValue(status, out Wire.Trouble? trouble))
                {
                    trouble = troubles[status] = new(meaning) { FirstPoint = Describe(rows, row) };
                }

                (statuses[row], trouble.Count) = (status, trouble.Count + 1);
            }
        }

        return new(first, rows.Count, rows.Columns, new([.. troubles.Values.Select(WireResults.FromWire)]));
    }

    private string Describe(RowBlock rows, int row) => string.Join(' ', columns.Index()
        .Where(column => column.Item.Role == ColumnRole.Parameter)
        .Select(column => $"{column.Item.Name}={rows.Cell(row, column.Index, column.Item)}"));

    private sealed class PointLayout(string key, ArchiveIndex index) : BlockLayout(key)
    {
        public override long JobCount => ((index.Rows - 1) / index.PointBlocks.JobSize) + 1;

        public int PointsIn(long job) => (int)Math.Min(index.PointBlocks.JobSize, index.Rows - (job * index.PointBlocks.JobSize));

        public override int BlockSize(long job) =>
            (PointsIn(job) * ((index.PointBlocks.Outputs * sizeof(double)) + 1)) + Block.ChecksumSize;
    }
}
