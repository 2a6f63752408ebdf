using ClusterSolver.Data;
using ClusterSolver.DesignTables.Fits;
using ClusterSolver.DesignTables.Interpolation;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.DesignTables;

/// <summary>A checked request for a table. Making one computes nothing.</summary>
public sealed class TablePlan
{
    /// <exception cref="InputException">The request is wrong.</exception>
    public TablePlan(TableRequest request)
    {
        // Six digits would undo a fine tolerance.
        Request = request is { Tolerance: < 1e-3 and var fine, Precision: { Digits: null, Decimals: null } }
            ? request with { Precision = request.Precision with { Digits = 3 + (int)Math.Ceiling(-Portable.Log10(fine) - 1e-9) } }
            : request;
        var typed = TableGrid.Of(request.Sweep);
        (Grid, Warnings) = (typed.Refined(request.Refine), WarningNotes.In(typed.Plan.Notes));
        Layout = PivotLayout.Of(request, Grid);
        ChartAxes.Check(request, Grid, Layout);
        foreach (string name in request.Labels.Select(label => label.Name))
        {
            _ = Grid.Find(name, "label");
        }

        if (request.Fit is not null)
        {
            _ = Fitter.Check(request, Grid, Layout);
        }

        (string Field, string Text)? problem = request switch
        {
            { Conservative: true, Fit: null } =>
                ("conservative", "Option \"conservative\" applies to a fitted formula. Give option \"fit: DEGREE\" too."),
            { Compare: true, Printed: null } =>
                ("compare", "Option \"compare\" needs a published table. 'clustersolver table' lists them."),
            { Tolerance: not null } when !Grid.Axes.Any(axis => axis.IsContinuous) =>
                ("tolerance", "Option \"tolerance\" needs an axis of real numbers with at least two values, such as k=0,100."),
            _ => null,
        };
        if (problem is var (field, text))
        {
            throw OptionError.Of(field, text);
        }
    }

    public TableRequest Request { get; }

    /// <summary>The sweep that gives the entries, unless a tolerance adds more.</summary>
    public Plan Plan => Grid.Plan;

    public double Cells => (double)Plan.Rows * Grid.Results.Length;

    /// <summary>The warnings of the sweep as it was typed, before any axis is refined.</summary>
    internal IReadOnlyList<string> Warnings { get; }

    internal TableGrid Grid { get; }

    internal PivotLayout Layout { get; }

    /// <summary>Solves the entries, and whatever else the request needs. Progress is that of the entries.</summary>
    public async Task<DesignTable> BuildAsync(
        ISweepExecutor executor, IProgress<SweepProgress>? progress, CancellationToken cancellation)
    {
        DesignTable table = await Grid.SolveAsync(Request, executor, cancellation, progress);
        if (Request.Tolerance is not null || (Request.Interpolation && Grid.Axes.Any(axis => axis.IsContinuous)))
        {
            table = await MeasureAsync(table, executor, cancellation);
        }

        table = table with
        {
            Warnings = [.. Warnings, .. table.Warnings],
            Notes = [.. Request.Notes, .. table.Notes],
            Formulas = Request.Fit is { } degree ? await Fitter.FitAsync(table, degree, executor, cancellation) : [],
        };
        return Request.Compare ? PrintedComparison.Add(table) : table;
    }

    private async Task<DesignTable> MeasureAsync(DesignTable table, ISweepExecutor executor, CancellationToken cancellation)
    {
        var probe = new InterpolationCheck(table, Request.Tolerance is null ? 2 : 4);
        if (!probe.IsAffordable)
        {
            return Request.Tolerance is null
                ? table with { Notes = ["The table is too large to measure its interpolation error. Measure a part of it."] }
                : throw OptionError.Of(
                    "tolerance", "The table is too large for option \"tolerance\". Start from fewer axes or values.");
        }

        for (int round = 0; ; round++)
        {
            await probe.SurveyAsync(executor, cancellation);
            if (Request.Tolerance is not { } tolerance || round == GridRefiner.MostRounds
                || GridRefiner.Next(probe, tolerance) is not { Count: > 0 } next || !GridRefiner.Fits(probe, table.Grid, next))
            {
                await probe.CloseInAsync(executor, cancellation);
                return new InterpolationSummary(table, probe).State();
            }

            table = await table.Grid.With(next.Select(axis => (axis.Axis, Subdivision.List(axis.Values))))
                .SolveAsync(Request, executor, cancellation);
            probe = new(table, 4, probe);
        }
    }
}
