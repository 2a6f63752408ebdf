using System.Text;
using ClusterSolver.Data;
using ClusterSolver.Data.Rows;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Reporting.Tables;

/// <summary>What is left to tell the user once a table is written.</summary>
/// <param name="Tally">The entries that are not ok.</param>
/// <param name="Warnings">What must not be missed, whether or not the file says it too.</param>
/// <param name="Notes">What the format had no room for.</param>
/// <param name="MeetsTolerance">False if a tolerance was asked for and does not hold.</param>
public sealed record TableReport(Tally Tally, IReadOnlyList<string> Warnings, IReadOnlyList<string> Notes, bool MeetsTolerance);

/// <summary>A file format for design tables. One file holds a table, or the several parts of a published one.</summary>
public abstract class TableFormat
{
    public static IReadOnlyList<TableFormat> All { get; } =
    [
        DocumentFormat.Text, new CsvTable(new()), DocumentFormat.Markdown, DocumentFormat.Latex, new WorkbookTable(),
        DocumentFormat.Html, new SvgTable(), new CsvTable(new(marked: true)),
        new TableRows(RowFormats.Find("parquet")!), new TableRows(RowFormats.Find("jsonl")!),
    ];

    /// <summary>The name by which users choose it.</summary>
    public abstract string Name { get; }

    public abstract string MediaType { get; }

    public virtual string Extension => $".{Name}";

    public virtual bool IsBinary => false;

    private protected virtual bool HoldsNotes => true;

    private protected virtual long MostCells => TableGrid.MostCells;

    /// <summary>The format that is named, else the one of the path's extension, else text on a terminal, else CSV.</summary>
    public static TableFormat Choose(string? format, string? path, bool terminal)
    {
        string name = FormatNames.Choose(format, path, terminal);
        TableFormat chosen = All.FirstOrDefault(known => known.Name == name)
            ?? throw FormatNames.Unknown("A table", format, path, All.Select(known => known.Name));
        return chosen.IsBinary && terminal && path is null ? throw FormatNames.Unprintable(name) : chosen;
    }

    /// <summary>Refuses a table that is past the format's limits, naming a format that fits.</summary>
    public void Check(TablePlan plan) => Check(plan.Request, plan.Grid, plan.Layout);

    /// <summary>Checks, computes and writes. The stream is left open, and need not seek.</summary>
    public virtual async Task<TableReport> ProduceAsync(
        IReadOnlyList<TablePlan> parts, TableRun run, Stream output, CancellationToken cancellation)
    {
        List<DesignTable> tables = [];
        parts.ToList().ForEach(Check);
        foreach (TablePlan part in parts)
        {
            tables.Add(await part.BuildAsync(run.Executor, run.Progress, cancellation));

            // A tolerance can have made it larger.
            Check(part.Request, tables[^1].Grid, tables[^1].Layout);
        }

        await WriteAsync(tables, run, output, cancellation);
        return Report(tables);
    }

    /// <summary>Writes tables that are already computed.</summary>
    public abstract Task WriteAsync(
        IReadOnlyList<DesignTable> tables, TableRun run, Stream output, CancellationToken cancellation);

    private protected static async Task WriteLinesAsync(IEnumerable<string> lines, Stream output, CancellationToken cancellation)
    {
        await using var writer = new StreamWriter(output, new UTF8Encoding(), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
        {
            await writer.WriteLineAsync(line.AsMemory(), cancellation);
        }
    }

    private protected static InputException TooLarge(string limit, double needed) => OptionError.Of(
        "format",
        $"{limit}, and this table needs {needed:N0}. Write {(needed <= TableGrid.MostCells ? ".csv or " : "")}.parquet, " +
        "or give fewer values.");

    private protected virtual void Check(TableRequest request, TableGrid grid, PivotLayout layout)
    {
        if ((double)grid.Plan.Rows * grid.Results.Length is var cells && cells > MostCells)
        {
            throw TooLarge($"A table in {Name} holds at most {MostCells:N0} values", cells);
        }
    }

    private protected TableReport Report(IReadOnlyList<DesignTable> tables) => new(
        tables.Aggregate(Tally.Clean, (tally, table) => tally.Then(table.Tally)),
        [.. tables.SelectMany(table => table.Warnings).Distinct()],
        HoldsNotes ? []
            : [.. tables.SelectMany(table => table.Notes.Concat(table.Formulas.SelectMany(formula => formula.Lines)))],
        tables.All(table => table.MeetsTolerance));
}

/// <summary>Where a table is computed, and where its progress is reported.</summary>
public sealed record TableRun(ISweepExecutor Executor, ComputeThreads Threads, IProgress<SweepProgress>? Progress = null);
