using ClusterSolver.Data;
using ClusterSolver.DesignTables.Interpolation;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.DesignTables.Fits;

/// <summary>
/// Fits a polynomial over the range of a table's rows and columns, for each output and each value of the other axes. It solves
/// points of its own, crowded towards the edges, and tries the result at the points between them.
/// </summary>
internal static class Fitter
{
    private const int MostFormulas = 200;

    /// <summary>The axes to fit in. Refuses a fit that cannot be made.</summary>
    public static TableAxis[] Check(TableRequest request, TableGrid grid, PivotLayout layout)
    {
        TableAxis[] axes = [.. layout.Rows.Concat(layout.Across).Where(axis => axis.IsContinuous)];
        ResultColumn[] outputs = [.. Outputs(grid)];
        long formulas = PivotLayout.Count(grid.Axes.Except(axes)) * outputs.Length;
        string? problem =
            axes.Length is not (1 or 2)
                ? $"Option \"fit\" needs one or two axes of real numbers as the rows and columns, and there are {axes.Length}."
            : axes.FirstOrDefault(axis => !axis.Values.All(double.IsFinite)) is { } endless
            ? $"Option \"fit\" needs a finite range. Leave inf out of {endless.Name}."
            : formulas > MostFormulas
            ? $"Option \"fit\" would give {formulas:N0} formulas, and {MostFormulas} is the most. "
                + "Give fewer panels or option \"outputs\"."
            : request.Conservative && outputs.FirstOrDefault(output => output.Safe == SafeSide.None) is { } unsided
                ? $"Option \"conservative\" needs a safe side, and {unsided.Name} declares none. "
                    + "Leave it out with option \"outputs\", " +
                    "or give it 'safe: low' or 'safe: high' in the model file."
            : null;
        return problem is null ? axes : throw OptionError.Of("fit", problem);
    }

    public static async Task<FittedFormula[]> FitAsync(
        DesignTable table, int degree, ISweepExecutor executor, CancellationToken cancellation)
    {
        TableAxis[] axes = Check(table.Request, table.Grid, table.Layout);
        int steps = axes.Length == 1 ? 2048 : 192;
        TableGrid dense = table.Grid.With(
            axes.Select(axis => (axis, Subdivision.List(Crowded(axis.Values.Min(), axis.Values.Max(), steps)))));
        DesignTable solved = await dense.SolveAsync(table.Request, executor, cancellation);
        TableAxis[] fitted = [.. axes.Select(axis => dense.Axis(axis.Name, "fit"))], others = [.. dense.Axes.Except(fitted)];
        List<FittedFormula> formulas = [];
        foreach (int offset in PivotLayout.Offsets(others))
        {
            foreach (TableOutput quantity in solved.Outputs.IntersectBy(Outputs(dense), quantity => quantity.Column))
            {
                cancellation.ThrowIfCancellationRequested();
                int[] rows = [.. PivotLayout.Offsets(fitted).Select(row => offset + row)];
                if (Array.FindIndex(rows, row => !double.IsFinite(quantity.Values[row])) is >= 0 and var bad)
                {
                    throw OptionError.Of(
                        "fit",
                        $"Option \"fit\" needs values over the whole range, and {quantity.Column.Name} has no finite one at " +
                        $"{solved.Where(dense.Axes, rows[bad])}. Narrow the range, or leave it out with option \"outputs\".");
                }

                string scope = string.Join(
                    ", ", fitted.Select(Range).Append(solved.Where(others, offset)).Where(part => part.Length > 0));
                var surface = new Surface(fitted, rows, quantity.Values);
                formulas.Add(
                    Describe(surface, degree, table.Request.Conservative, quantity.Column, fitted) with { Scope = scope });
            }
        }

        return [.. formulas];
    }

    private static IEnumerable<ResultColumn> Outputs(TableGrid grid) =>
        grid.Results.Where(column => column is { Role: ColumnRole.Output, Kind: ColumnKind.Number });

    private static string Range(TableAxis axis) =>
        $"{axis.Name} from {axis.Show(axis.Values[0])} to {axis.Show(axis.Values[^1])} {axis.Column.Unit}".TrimEnd();

    private static IEnumerable<double> Crowded(double low, double high, int steps) => Enumerable.Range(0, steps + 1)
        .Select(step => step == steps ? high
            : Math.Min(low + ((high - low) * Portable.Pow(Portable.SinPi(step / (2.0 * steps)), 2)), high));

    private static FittedFormula Describe(Surface surface, int degree, bool conservative, ResultColumn output, TableAxis[] axes)
    {
        Polynomial polynomial = surface.Fit(degree, conservative ? output.Safe : SafeSide.None);
        (double error, double share, bool over, bool under) = surface.Errors(polynomial);
        if (!double.IsFinite(error) || !polynomial.Terms.All(term => double.IsFinite(term.Coefficient)))
        {
            throw OptionError.Of(
                "fit", $"A polynomial for {output.Name} overflows in this range. Narrow it, or lower the degree.");
        }

        string side = output.Safe == SafeSide.None ? ""
            : (output.Safe == SafeSide.Low ? over : under)
            ? " It errs on the unsafe side in places; option \"conservative\" prevents that."
            : " It is on the safe side at all of them.";
        string cells = axes.Length == 1 ? $"{axes[0].Name} from A2" : $"{axes[0].Name} from A2 and {axes[1].Name} from B2";
        return new(
            output.Name, "", polynomial.Text(axes[0].Name, axes[^1].Name, " "), $"={polynomial.Text("A2", "B2", "")}",
            error, surface.IsRelative ? share : null,
            $"Degree {degree}. The largest error is {InterpolationSummary.Size(error)}" +
            (surface.IsRelative ? $", or at most {InterpolationSummary.Percent(share)}, " : " ") +
            $"over {surface.Count:N0} points, " +
            $"{surface.Unused:N0} of which it was not fitted to.{side} The spreadsheet formula reads {cells}.");
    }
}
