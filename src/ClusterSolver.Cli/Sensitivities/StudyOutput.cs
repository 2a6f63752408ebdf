using System.Text;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Data.Rows;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Sensitivities;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Cli.Sensitivities;

/// <summary>Runs a study, and writes its rows or its report.</summary>
internal sealed class StudyOutput(Session session, StudyPlan asked, double? precision)
{
    private readonly string? path = session.Output is "-" ? null : session.Output;

    private string Format => FormatNames.Choose(session.Format, path, OutputFile.IsTerminal(path));

    /// <summary>Returns the exit code.</summary>
    public async Task<int> WriteAsync(CancellationToken cancellation)
    {
        RowFormat? rows = RowsFormat();
        rows?.Check(asked);
        Messages.Notes(asked.Notes);
        StudyRun run = null!;
        await OutputFile.WriteAsync(session.Output, async stream => run = await WriteAsync(rows, stream, cancellation));
        run.Findings.Cautions.Concat(rows is null ? [] : run.Findings.Bounds).ToList().ForEach(Messages.Note);
        session.Tally = run.LastRound ?? session.Tally;
        int exit = session.Finish();
        return run.Shortfall is null ? exit : throw new RunFailedException(run.Shortfall);
    }

    /// <summary>The format of plain rows, or null for a report.</summary>
    private RowFormat? RowsFormat() => Format switch
    {
        "html" or "text" when asked.Rows <= StudyRun.MostHeldRows => null,
        "html" => throw new InputException(
            $"A report holds at most {StudyRun.MostHeldRows:N0} rows, and this study has {asked.Rows:N0}. "
            + "Use coarser axes, or write CSV or Parquet."),
        _ when RowFormats.Find(Format) is null =>
            throw FormatNames.Unknown("A study", session.Format, path, RowFormats.All.Select(known => known.Name).Append("html")),
        _ => RowFormats.Choose(session.Format, path, OutputFile.IsTerminal(path)),
    };

    private async Task<StudyRun> WriteAsync(RowFormat? format, Stream stream, CancellationToken cancellation)
    {
        StudyRun run = await StudyRun.StartAsync(session, asked, precision, Messages.Note, cancellation);
        (StudyPlan plan, string engine) = (run.Plan, await session.GetEngineAsync(cancellation));
        if (format is not null)
        {
            var shown = ResultHeader.Of(AdaptiveSampling.Replan(plan, plan.Study with { Details = asked.Study.Details }), engine);
            await format.WriteAsync(shown, run.Read(shown.Columns.Count), stream, session.Threads, cancellation);
            return run;
        }

        List<StudyRow> rows = await run.ReadAllAsync(cancellation);
        string report = Format == "html" ? HtmlRenderer.Render(StudyReport.Full(plan, rows, run.Findings.Cautions, engine))
            : TextRenderer.Render(StudyReport.Brief(plan, rows));
        await stream.WriteAsync(Encoding.UTF8.GetBytes(report), cancellation);
        return run;
    }
}
