using System.Text;
using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Tests.DesignTables;

/// <summary>Makes tables and result files in process.</summary>
internal static class Make
{
    private static readonly ComputeThreads Threads = new(2);
    private static readonly LocalExecutor Executor = new(Threads);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    /// <summary>A sweep of a catalogue model or of a model's text, over axes with spaces between them.</summary>
    public static SweepRequest Sweep(string model, string axes, params string[] outputs) =>
        new(Catalogue.Find(model)?.Text ?? model) { Axes = [.. Pairs(axes)], Outputs = outputs };

    /// <summary>Options are written like axes, as in "rows=k digits=3".</summary>
    public static TableRequest Request(SweepRequest sweep, string options = "") => With(new(sweep), options);

    public static TableRequest[] Published(string name, string options = "") =>
        [.. PublishedTable.Find(name)!.Parts().Select(part => With(part, options))];

    public static Task<DesignTable> Table(TableRequest request) => new TablePlan(request).BuildAsync(Executor, null, Stop);

    public static Task<DesignTable> Table(SweepRequest sweep, string options = "") => Table(Request(sweep, options));

    public static async Task<byte[]> Bytes(string format, params TableRequest[] parts)
    {
        using var stream = new MemoryStream();
        await TableFormat.Choose(format, null, terminal: false)
            .ProduceAsync([.. parts.Select(part => new TablePlan(part))], new(Executor, Threads), stream, Stop);
        return stream.ToArray();
    }

    public static async Task<string> Text(string format, params TableRequest[] parts) =>
        Encoding.UTF8.GetString(await Bytes(format, parts));

    public static async Task<byte[]> Rows(string format, SweepRequest sweep)
    {
        Plan plan = Planner.Plan(sweep);
        using var stream = new MemoryStream();
        await RowFormats.Choose(format, null, terminal: false)
            .WriteAsync(plan, Executor.RunAsync(plan, null, Stop), stream, Threads, Stop);
        return stream.ToArray();
    }

    /// <summary>A sweep's rows, which no code for tables has touched.</summary>
    public static async Task<List<Dictionary<string, string>>> Solved(SweepRequest sweep) =>
        Csv.Parse(Encoding.UTF8.GetString(await Rows("csv", sweep)));

    private static TableRequest With(TableRequest request, string options) =>
        Pairs(options).Aggregate(request, (table, option) => table.With(option.Name, option.Text));

    private static IEnumerable<Assignment> Pairs(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(TableOptions.Pair);
}
