using System.Text;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Data.Rows;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Sensitivities;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Cli.Sensitivities;

/// <summary>Runs a study with its details, which the notes and reports need, and writes what the user asked for.</summary>
internal sealed class StudyOutput(Session session, StudyPlan asked, double? precision)
{
    private const int MostRowsInReport = 20_000;

    private readonly Findings findings = new(asked.Study.Method);
    private readonly string? path = session.Output is "-" ? null : session.Output;
    private string? shortfall;

    private string Format => FormatNames.Choose(session.Format, path, OutputFile.IsTerminal(path));

    /// <summary>Returns the exit code.</summary>
    public async Task<int> WriteAsync(CancellationToken cancellation)
    {
        RowFormat? rows = RowsFormat();
        rows?.Check(asked);
        Messages.Notes(asked.Notes);
        await OutputFile.WriteAsync(session.Output, stream => WriteAsync(rows, stream, cancellation));
        findings.Cautions.Concat(rows is null ? [] : findings.Bounds).ToList().ForEach(Messages.Note);
        int exit = session.Finish();
        return shortfall is null ? exit : throw new RunFailedException(shortfall);
    }

    /// <summary>The format of plain rows, or null for a report.</summary>
    private RowFormat? RowsFormat() => Format switch
    {
        "html" or "text" when asked.Rows <= MostRowsInReport => null,
        "html" =>
            throw new InputException($"A report holds at most {MostRowsInReport:N0} rows, and this study has {asked.Rows:N0}. "
            + "Use coarser axes, or write CSV or Parquet."),
        _ when RowFormats.Find(Format) is null =>
            throw FormatNames.Unknown("A study", session.Format, path, RowFormats.All.Select(known => known.Name).Append("html")),
        _ => RowFormats.Choose(session.Format, path, OutputFile.IsTerminal(path)),
    };

    private async Task WriteAsync(RowFormat? format, Stream stream, CancellationToken cancellation)
    {
        StudyPlan plan = AdaptiveSampling.Replan(asked, asked.Study with { Details = true });
        List<RowBlock>? held = null;
        if (precision is { } width)
        {
            (plan, held, shortfall) = await AdaptiveSampling.RunAsync(session, plan, width, Messages.Note, cancellation);

            // Only the last round is the result.
            session.Tally = held.Aggregate(Tally.Clean, (tally, block) => tally.Then(block.Tally));
        }
        else if (plan.Rows <= MostRowsInReport)
        {
            // A study that stops then prints nothing, not even its headings.
            held = await session.RunAsync(plan, null, cancellation).ToListAsync(cancellation);
        }

        IAsyncEnumerable<RowBlock> blocks = held?.ToAsyncEnumerable() ?? session.RunAsync(plan, null, cancellation);
        string engine = await session.GetEngineAsync(cancellation);
        if (format is not null)
        {
            var shown = ResultHeader.Of(AdaptiveSampling.Replan(plan, plan.Study with { Details = asked.Study.Details }), engine);
            await format.WriteAsync(
                shown, blocks.Select(block => Trim(plan, block, shown.Columns.Count)), stream, session.Threads, cancellation);
            return;
        }

        List<StudyRow> rows = await blocks.SelectMany(block => StudyRow.In(plan, block)).ToListAsync(cancellation);
        rows.ForEach(findings.Add);
        string report = Format == "html" ? StudyReport.Write(plan, rows, findings.Cautions, engine) : StudyText.Write(plan, rows);
        await stream.WriteAsync(Encoding.UTF8.GetBytes(report), cancellation);
    }

    /// <summary>Notes what a block's details say, and drops those that were not asked for.</summary>
    private RowBlock Trim(StudyPlan plan, RowBlock block, int columns)
    {
        StudyRow.In(plan, block).ToList().ForEach(findings.Add);
        return new(block.FirstRow, block.Count, [.. block.Columns.Take(columns)], block.Tally);
    }
}
