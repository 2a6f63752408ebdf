using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Sweeps.Running;
using Google.Protobuf;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Makes a design table from the workers' results, and sends its file.</summary>
internal sealed class TableSender(SweepManager sweeps) : IDisposable
{
    private readonly SemaphoreSlim turns = new(ServerLimits.TablesAtOnce);
    private readonly ComputeThreads threads = new(1);

    public async Task SendAsync(
        Wire.FetchTableRequest request, IServerStreamWriter<Wire.FetchTableResponse> replies, CancellationToken stopped)
    {
        var format = TableFormat.Choose(request.Format.Length == 0 ? null : request.Format, null, terminal: false);
        using SweepReader? earlier = request.HasId ? await sweeps.OpenIfOfAnotherEngineAsync(request.Id, stopped) : null;
        StoredRowsExecutor? stored = earlier is null ? null : new(earlier, row => row);
        IReadOnlyList<TableRequest> source = await SourceAsync(request, stopped);
        TablePlan[] parts = Plan(stored is null ? source : [stored.Limit(source[0])], request.Options);
        Array.ForEach(parts, format.Check);
        using MemoryStream file = new();
        Task<TableReport> making = MakeAsync(format, parts, stored ?? (ISweepExecutor)sweeps, file, stopped);
        while (await Task.WhenAny(making, Task.Delay(1000, CancellationToken.None)) != making)
        {
            await replies.WriteAsync(new(), stopped);
        }

        TableReport report = await making;
        Wire.FetchTableResponse reply =
            new() { MediaType = format.MediaType, Warnings = { report.Warnings }, Notes = { report.Notes } };
        for (int at = 0; at < file.Length; at += BlobRef.MostBytes, reply = new() { Offset = at })
        {
            reply.Part =
                UnsafeByteOperations.UnsafeWrap(
                    file.GetBuffer().AsMemory(at, (int)Math.Min(BlobRef.MostBytes, file.Length - at)));
            await replies.WriteAsync(reply, stopped);
        }
    }

    public void Dispose() => turns.Dispose();

    /// <summary>As on the command line, the options are for the first part, and the others take only its rounding.</summary>
    private static TablePlan[] Plan(IReadOnlyList<TableRequest> parts, IEnumerable<string> options)
    {
        string[][] given = [.. options.Select(option => option.Split('=', 2))];
        TableRequest first = given.Aggregate(
            given.Any(option => option[0] is "rows" or "columns") ? parts[0] with { Rows = [], Columns = null } : parts[0],
            (table, option) => table.With(option[0], option is [_, var text] ? text : "true"));
        TablePlan[] plans =
        [
            new(first),
            .. parts.Skip(1).Select(part =>
                new TablePlan(part with { Precision = first.Precision, RoundsData = first.RoundsData, Compare = first.Compare })),
        ];
        return plans.Sum(plan => plan.Cells) is > ServerLimits.TableValues and var values
            ? throw new InputException(
                $"The table has {values:N0} values, and a coordinator makes tables of up to {ServerLimits.TableValues:N0}. "
                + "Stream its rows, or use 'clustersolver table --server URL'.")
            : plans;
    }

    private async Task<IReadOnlyList<TableRequest>> SourceAsync(
        Wire.FetchTableRequest request, CancellationToken stopped) => request switch
        {
            { HasPublished: true } => PublishedTable.Find(request.Published)?.Parts() ?? throw new InputException(
                $"'{request.Published}' is not a published table. "
                + Names.Offer(request.Published, PublishedTable.All.Select(table => table.Name))),
            { HasId: true } => [new((await sweeps.PlanAsync(request.Id, stopped)).Request)],
            _ => [new(SpecReader.Read(request.Spec))],
        };

    private async Task<TableReport> MakeAsync(
        TableFormat format, TablePlan[] parts, ISweepExecutor executor, Stream file, CancellationToken stopped)
    {
        await turns.WaitAsync(stopped);
        try
        {
            return await format.ProduceAsync(parts, new(executor, threads), file, stopped);
        }
        finally
        {
            turns.Release();
        }
    }
}
