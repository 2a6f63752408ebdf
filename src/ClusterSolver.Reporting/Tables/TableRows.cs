using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Tables;

/// <summary>A table's entries as a sweep's rows, streamed, so that there is no limit to their number.</summary>
internal sealed class TableRows(RowFormat format) : TableFormat
{
    /// <summary>A larger table is not held in memory just to measure its interpolation error.</summary>
    private const int MostMeasured = 100_000;

    public override string Name => format.Name;

    public override string MediaType => format.MediaType;

    public override bool IsBinary => format.IsBinary;

    private protected override bool HoldsNotes => false;

    private protected override long MostCells => long.MaxValue;

    public override async Task<TableReport> ProduceAsync(
        IReadOnlyList<TablePlan> parts, TableRun run, Stream output, CancellationToken cancellation)
    {
        TablePlan first = parts[0];
        TableReport report = first.Plan.Rows <= MostMeasured
            || first.Request is { Tolerance: not null } or { Fit: not null } or { Compare: true }
            ? await base.ProduceAsync([first], run, output, cancellation)
            : new(await StreamAsync(first.Request, first.Plan, run, output, cancellation), first.Warnings,
                first.Request.Notes, true);
        return report with
        {
            Warnings =
            [
                .. report.Warnings,
                .. parts.Skip(1).Select(part => $"A {Name} file holds one part, so this is left out: {part.Request.Title}."),
            ],
        };
    }

    public override Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation) =>
        StreamAsync(tables[0].Request, tables[0].Grid.Plan, run, output, cancellation);

    private async Task<Tally> StreamAsync(
        TableRequest request, Plan plan, TableRun run, Stream output, CancellationToken cancellation)
    {
        Tally tally = Tally.Clean;
        IAsyncEnumerable<RowBlock> rows = run.Executor.RunAsync(plan, run.Progress, cancellation).Select(block =>
        {
            tally = tally.Then(block.Tally);
            return block;
        });
        await format.WriteAsync(
            ResultHeader.Of(plan, await run.Executor.GetEngineAsync(cancellation)),
            request.RoundsData ? run.Threads.Map(rows, Round, cancellation) : rows, output, run.Threads, cancellation);
        return tally;

        RowBlock Round(RowBlock block) => new(
            block.FirstRow, block.Count,
            [
                .. plan.Columns.Zip(block.Columns,
                    (column, cells) => column is { Role: ColumnRole.Output, Kind: ColumnKind.Number }
                    ? Array.ConvertAll((double[])cells, new Rounder(request.Precision, column.Safe).Value) : cells),
            ],
            block.Tally);
    }
}
