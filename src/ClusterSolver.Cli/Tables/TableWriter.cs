using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Sweeps.Jobs;

namespace ClusterSolver.Cli.Tables;

/// <summary>Computes tables and writes them to where the user asked. Each method returns the exit code.</summary>
internal static class TableWriter
{
    public static async Task<int> WriteAsync(Session session, IReadOnlyList<TablePlan> parts, CancellationToken cancellation)
    {
        if (session.Remote is { Detach: true })
        {
            return await RowOutput.WriteAsync(session, parts[0].Plan, cancellation);
        }

        // CSV has no room for a formula, so a fit goes to a pipe as text.
        string? path = session.Output is "-" ? null : session.Output;
        bool terminal = OutputFile.IsTerminal(path);
        var format = TableFormat.Choose(
            session.Format ?? (path is null && parts[0].Request.Fit is not null ? "text" : null), path, terminal);
        parts.ToList().ForEach(format.Check);
        if (OutputFile.FreeSpace(path) is { } free && free < parts[0].Cells * sizeof(double))
        {
            throw new InputException(
                $"{path} would hold {parts[0].Cells:N0} values, and its disk has {free / 1e9:N1} GB free. " +
                "Use coarser axes or --outputs.");
        }

        string[] known = Warnings(parts);
        Messages.Notes(known.Select(WarningNotes.Of).Union(parts[0].Plan.Notes));
        TableReport report = null!;
        await OutputFile.WriteAsync(path, async stream =>
        {
            using var bar = new ProgressBar(visible: !Console.IsErrorRedirected && !terminal);
            report = await format.ProduceAsync(parts, new(session.Quiet, session.Threads, bar), stream, cancellation);

            // A warning that is an error must come before the file appears.
            Messages.Warn(Messages.WarningsAreErrors ? report.Warnings : []);
        });
        Messages.Notes(report.Notes);
        Messages.Warn(terminal && format.Name == "text" ? [] : report.Warnings.Except(known));
        session.Tally = report.Tally;
        int exit = session.Finish();
        return session.Strict && !report.MeetsTolerance ? ExitCode.NotAllOk : exit;
    }

    public static async Task<int> WriteHandbookAsync(
        Session session, Func<PublishedTable, TablePlan[]> plan, CancellationToken cancellation)
    {
        if (session.Output is not { } folder || folder is "-" || session.Remote is { Detach: true })
        {
            throw new InputException(
                "--all writes into a folder and waits for it, as in 'clustersolver table --all -o handbook'.");
        }

        TableFormat[]? chosen = session.Format is null ? null : [TableFormat.Choose(session.Format, folder, terminal: false)];
        (PublishedTable Table, TableFormat[] Formats, TablePlan[] Parts)[] book =
            [.. PublishedTable.All.Select(table => (table, chosen ?? Handbook.Formats(table), plan(table)))];
        Array.ForEach(book, item => Array.ForEach(item.Formats, format => Array.ForEach(item.Parts, format.Check)));
        string[] known = Warnings(book.SelectMany(item => item.Parts));
        Messages.Warn(known);
        CreateFolder(folder);
        using var bar = new ProgressBar(visible: false);
        foreach ((PublishedTable published, TableFormat[] formats, TablePlan[] parts) in book)
        {
            List<DesignTable> tables = [];
            foreach (TablePlan part in parts)
            {
                tables.Add(await part.BuildAsync(session.Quiet, bar, cancellation));
                session.Tally = session.Tally.Then(tables[^1].Tally);
                Messages.Warn(tables[^1].Warnings.Except(known));
            }

            foreach (TableFormat format in formats)
            {
                await OutputFile.WriteAsync(
                    Path.Combine(folder, published.Name + format.Extension),
                    stream => format.WriteAsync(tables, new(session.Quiet, session.Threads), stream, cancellation));
            }
        }

        string index = Path.Combine(folder, "index.html");
        await OutputFile.WriteTextAsync(index, Handbook.Index(book.Select(item => (item.Table, item.Formats))));
        Messages.Note($"Wrote {book.Length} tables and figures. Open {index}.");
        return session.Finish();
    }

    public static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot make the folder '{folder}': {(File.Exists(folder) ? "a file has that name." : error.Message)}");
        }
    }

    private static string[] Warnings(IEnumerable<TablePlan> parts) => [.. parts.SelectMany(part => part.Warnings).Distinct()];
}
