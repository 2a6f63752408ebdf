using ClusterSolver.Cli.Terminal;
using ClusterSolver.Data.Rows;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Cli.Running;

/// <summary>Runs a plan and streams its rows to where the user asked.</summary>
internal static class RowOutput
{
    private const long ManyRows = 1_000_000;

    /// <summary>Returns the exit code.</summary>
    public static async Task<int> WriteAsync(Session session, Plan plan, CancellationToken cancellation)
    {
        if (session.Remote is { Detach: true } remote)
        {
            if (session.Output is not null)
            {
                throw new InputException("--detach writes no results. Leave out -o, and give it to 'clustersolver fetch' later.");
            }

            Messages.Notes(plan.Notes);
            Console.WriteLine(await remote.SubmitAsync(plan, cancellation));
            return ExitCode.Finished;
        }

        RowFormat format = await CheckAsync(session, plan, cancellation);
        ResultHeader result = ResultHeader.Of(plan, await session.GetEngineAsync(cancellation));
        return await WriteAsync(session, format, result, session.RunAsync(plan, null, cancellation), cancellation);
    }

    /// <summary>The same for rows that are already on a cluster.</summary>
    public static async Task<int> WriteAsync(
        Session session, IResultHeader result, Func<IProgress<SweepProgress>, IAsyncEnumerable<RowBlock>> rows,
        CancellationToken cancellation) =>
        await WriteAsync(
            session, await CheckAsync(session, result, cancellation), result, session.WatchAsync(rows), cancellation);

    private static async Task<int> WriteAsync(
        Session session, RowFormat format, IResultHeader result, IAsyncEnumerable<RowBlock> rows, CancellationToken cancellation)
    {
        await OutputFile.WriteAsync(session.Output, stream =>
            format.WriteAsync(result, rows, stream, session.Threads, cancellation));
        return session.Finish();
    }

    /// <summary>Gives the format once it is known that the result can be written, and prints the notes.</summary>
    private static async Task<RowFormat> CheckAsync(Session session, IResultHeader result, CancellationToken cancellation)
    {
        bool terminal = OutputFile.IsTerminal(session.Output);
        RowFormat format = RowFormats.Choose(session.Format, session.Output is "-" ? null : session.Output, terminal);
        format.Check(result);
        string? file = session.Output is null or "-" ? RedirectedFile() : session.Output;
        if (OutputFile.FreeSpace(file) is { } free && format.EstimateBytes(result) is var size && size > free)
        {
            throw new InputException(
                $"{file} would take about {size / 1e9:N1} GB, and its disk has {free / 1e9:N1} GB free. Use coarser axes, "
                    + "--outputs or --summary.");
        }

        Messages.Notes(result.Notes);
        if (terminal && result.Rows >= ManyRows
            && !await AgreesAsync($"This would print {result.Rows:N0} rows to the terminal.", cancellation))
        {
            throw new InputException("Nothing was computed. Use -o FILE or --summary, or pipe the rows to another program.");
        }

        return format;
    }

    /// <summary>The file that a shell sends standard output to, where the system tells.</summary>
    private static string? RedirectedFile() =>
        OperatingSystem.IsLinux() && new FileInfo("/proc/self/fd/1").LinkTarget is ['/', ..] target && File.Exists(target)
            ? target : null;

    private static async Task<bool> AgreesAsync(string warning, CancellationToken cancellation)
    {
        Messages.Note(Console.IsInputRedirected ? warning : $"{warning} Go on? [y/N]");
        return !Console.IsInputRedirected
            && await Task.Run(Console.ReadLine, CancellationToken.None).WaitAsync(cancellation) is ['y' or 'Y', ..];
    }
}
