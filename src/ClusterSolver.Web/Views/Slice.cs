using System.Runtime.CompilerServices;
using ClusterSolver.Coordinator.Submissions;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Rows;
using ClusterSolver.Sweeps.Running;
using Microsoft.AspNetCore.Http;

namespace ClusterSolver.Web.Views;

/// <summary>
/// One output of a grid over one or two of its axes, in a bounded sample. The sample is solved again, which gives the stored
/// bits, because reading it from a huge sweep would load a block for each point. A sweep of another engine version is read.
/// </summary>
internal sealed class Slice
{
    private const int MostRows = 201, MostColumns = 41, MostHeld = 201, MostOutputs = 12;

    /// <summary>The work of one sample, where a point of a stepped column is 1.</summary>
    private const double MostWork = 4e6;

    /// <summary>About how many points it takes to find the error of interpolating.</summary>
    private const int ProbesPerEntry = 20;

    private const string HandCaution =
        "A hand method can stop early or settle on a higher mode. Check the outputs converged and higher_mode.";

    private readonly SweepRequest request;
    private readonly string[] outputs;
    private readonly SampledAxis rows;
    private readonly SampledAxis? columns;
    private readonly (SampledAxis Offered, SampledAxis Chosen)[] held;
    private readonly bool contours, isCheap;
    private readonly StoredRowsExecutor? stored;

    /// <summary>Uses the query's choices where they fit this sweep, and defaults otherwise.</summary>
    public Slice(Plan plan, IQueryCollection query, SweepReader? ofAnotherEngine)
    {
        stored = ofAnotherEngine is null ? null : new(ofAnotherEngine, PointOf);
        GridPlan grid = Fits(plan) ? (GridPlan)plan : throw new InputException("Only a grid of axes has a design table.");
        outputs = [.. plan.Columns.Where(column => column.Role == ColumnRole.Output).Select(column => column.Name)];
        (request, Output) = (plan.Request, outputs.FirstOrDefault(name => name == query["output"], outputs[0]));

        // Unless others are asked for, the longest axes of numbers are shown.
        SampledAxis[] axes = [.. grid.Grid.Dimensions.Cast<Axis>().Zip(grid.Grid.Strides, SampledAxis.Of)];
        IEnumerable<SampledAxis> varying =
            axes.Where(axis => axis.Axis.Count > 1).OrderByDescending(axis => (axis.IsNumber, axis.Axis.Count));
        SampledAxis down = varying.OrderBy(axis => (axis.Name != query["rows"], axis.Name == query["columns"])).First();
        SampledAxis? across = varying.Where(axis => axis != down).OrderBy(axis => axis.Name != query["columns"]).FirstOrDefault();

        double affordable = MostWork / grid.Calculation.CostAt(grid.Grid.GreatestInputs);
        columns = across?.Thinned((int)Math.Clamp(Math.Sqrt(affordable), 3, MostColumns));
        rows = down.Thinned((int)Math.Clamp(affordable / Width, 5, MostRows));
        isCheap = rows.Places.Length * Width * ProbesPerEntry < affordable;
        contours = CanContour && query["chart"] == "contour";
        held =
        [
            .. axes.Where(axis => axis != down && axis != across).Select(axis => axis.Thinned(MostHeld))
                .Select(axis => (axis, axis.At(query[$"at.{axis.Name}"].ToString()))),
        ];
    }

    public string Output { get; }

    /// <summary>Reads the stored entries. It is null if they are solved again.</summary>
    public ISweepExecutor? Stored => stored;

    private int Width => columns?.Places.Length ?? 1;

    private bool CanContour => rows.IsNumber && columns is { IsNumber: true };

    private SampledAxis[] Shown => columns is null ? [rows] : [rows, columns];

    private string? Sampled => Shown.Where(axis => axis.Places.Length < axis.Axis.Count).ToArray() is { Length: > 0 } thinned
        ? $"A sample of the sweep: {string.Join(" and ", thinned.Select(axis => axis.Share))}."
        : null;

    public static bool Fits(Plan plan) => plan is RowsPlan { Points: > 1, Request: { Points: null, Sample: null, Find: null } };

    /// <param name="whole">Whether every entry will be there, so that the error of interpolating can be stated.</param>
    public TablePlan PlanTable(bool whole)
    {
        string[] caution = request.Method == Method.Exact ? [] : [HandCaution];
        SweepRequest sample = request with
        {
            Axes = [.. held.Select(axis => axis.Chosen).Concat(Shown).Select(axis => axis.Assignment)],

            // The chosen output comes first. A table of one axis has room for others beside it.
            Outputs = [.. outputs.Prepend(Output).Distinct().Take(columns is null ? MostOutputs : 1)],
            JobPoints = null,
        };
        TableRequest table = new(sample)
        {
            Rows = [rows.Name],
            Columns = columns?.Name,
            Against = rows.Name,
            Chart = contours ? ChartKind.Contour : ChartKind.Curves,
            Log = [.. Shown.Where(IsLogarithmic).Select(axis => axis.Name)],
            Interpolation = whole && isCheap,
            Notes = Sampled is null ? caution : [Sampled, .. caution],
        };
        return new(stored?.Limit(table) ?? table);
    }

    /// <summary>The chart and the table, with blanks for entries beyond the sweep's first <c>done</c> points.</summary>
    public async Task<object> ShowAsync(long done, int width, ISweepExecutor executor, CancellationToken cancellation)
    {
        bool whole = PointOf((rows.Places.Length * Width) - 1) < done;
        TablePlan plan = PlanTable(whole);
        executor = Stored ?? executor;
        DesignTable table =
            await plan.BuildAsync(
                whole ? executor : new PartialExecutor(executor, entry => PointOf(entry) < done), null, cancellation);
        var view = TableView.Of([plan], [table]);
        TableBlock section = view.Sections[0];
        string[][] cells = [.. section.Rows.Select((line, row) => line.Select((text, place) =>
            place == 0 || PointOf((row * Width) + Math.Min(place - 1, Width - 1)) < done ? text : "").ToArray())];

        // What has no effect in one slice may matter in the rest of the sweep.
        IEnumerable<string> idle = plan.Warnings.Except(plan.Grid.Model.Cautions);
        string[] warnings = [.. whole ? view.Warnings.Except(idle) : [], .. HandWarnings(table)];
        return new
        {
            Output,
            Rows = new { rows.Name, rows.Values },
            Columns = columns is null ? null : new { columns.Name, columns.Values },
            Held = held.Select(axis => new { axis.Offered.Name, axis.Offered.Values, Value = axis.Chosen.Values[0] }),
            CanContour,
            Chart = TableView.Charts(table, width).First(),
            Table = view with { Sections = [section with { Rows = cells }], Warnings = warnings },
            Sampled,
        };
    }

    /// <summary>What a hand method reports of these entries, which a table of one output would hide.</summary>
    private IEnumerable<string> HandWarnings(DesignTable table)
    {
        (string Output, double Flag, string Words)[] doubts =
            [("higher_mode", 1, "settled on a higher mode, which is unsafe"), ("converged", 0, "ran out of cycles")];
        return request.Method == Method.Exact ? [] :
            from doubt in doubts
            let flags = table.Outputs.Single(quantity => quantity.Column.Name == doubt.Output).Values
            let count = flags.Count(flag => flag == doubt.Flag)
            where count > 0
            select $"At {count:N0} of these entries the hand method {doubt.Words}. The output {doubt.Output} shows where.";
    }

    /// <summary>The index in the whole sweep of one entry of the table.</summary>
    private long PointOf(long entry) => held.Sum(axis => axis.Chosen.Places[0] * axis.Chosen.Stride)
        + (rows.Places[entry / Width] * rows.Stride) + (columns is null ? 0 : columns.Places[entry % Width] * columns.Stride);

    private bool IsLogarithmic(SampledAxis axis) => axis.IsNumber && axis.Places.All(place => axis.Axis[place] > 0)
        && request.Axes.Any(given =>
            Names.Match(given.Name, [axis.Name]) is not null && given.Text.Contains("log", StringComparison.OrdinalIgnoreCase));

    /// <summary>Leaves out the values of the rows that a sweep has not reached.</summary>
    private sealed class PartialExecutor(ISweepExecutor executor, Func<long, bool> isReached) : ISweepExecutor
    {
        public ValueTask<string> GetEngineAsync(CancellationToken cancellation) => executor.GetEngineAsync(cancellation);

        public async IAsyncEnumerable<RowBlock> RunAsync(
            Plan plan, IProgress<SweepProgress>? progress, [EnumeratorCancellation] CancellationToken cancellation)
        {
            await foreach (RowBlock block in executor.RunAsync(plan, progress, cancellation))
            {
                int[] unreached = [.. Enumerable.Range(0, block.Count).Where(row => !isReached(block.FirstRow + row))];
                foreach ((int column, _) in plan.Columns.Index().Where(column => column.Item.Role == ColumnRole.Output))
                {
                    Array.ForEach(unreached, row => block.NumbersIn(column)[row] = double.NaN);
                }

                yield return block;
            }
        }
    }
}
