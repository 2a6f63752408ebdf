using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Numerics;

namespace ClusterSolver.DesignTables.Interpolation;

/// <summary>Chooses the steps to halve so that a table comes within a tolerance.</summary>
internal static class GridRefiner
{
    public const int MostRounds = 30, MostValues = 4000, MostEntries = 500_000;

    /// <summary>
    /// The values of each axis that gains some. There are none if the tolerance holds, or no step can be halved.
    /// </summary>
    public static List<(TableAxis Axis, double[] Values)> Next(InterpolationCheck probe, double tolerance)
    {
        // At a kink, points that cut a step into n parts can miss 1/n of the error.
        double target = tolerance * (1 - (1.0 / probe.Parts));
        List<(TableAxis, double[])> blamed = Halve(
            probe, (axis, step) => axis.Within[step] > target && axis.Along[step] > target / (probe.Dimensions + 0.5));
        return blamed.Count > 0 ? blamed
            : Halve(probe, (axis, step) => axis.Within[step] > target && !probe.Axes.Any(a => a.Along.Max() > target));
    }

    /// <summary>Whether the table would still be small enough to use, and to try.</summary>
    public static bool Fits(InterpolationCheck probe, TableGrid grid, List<(TableAxis Axis, double[] Values)> next)
    {
        double rows = next.Aggregate((double)grid.Plan.Rows, (count, axis) => count / axis.Axis.Count * axis.Values.Length);
        return next.All(axis => axis.Values.Length <= MostValues) && rows <= MostEntries
            && rows * grid.Results.Length <= TableGrid.MostCells
            && rows * grid.EffortPerRow * Portable.Pow(4, probe.Dimensions) <= InterpolationCheck.MostEffort;
    }

    private static List<(TableAxis, double[])> Halve(InterpolationCheck probe, Func<AxisIntervals, int, bool> tooLong)
    {
        List<(TableAxis, double[])> halved = [];
        foreach (AxisIntervals axis in probe.Axes)
        {
            double[] middles =
            [
                .. Enumerable.Range(0, axis.Values.Length - 1).Where(step => tooLong(axis, step))
                    .Select(step => (From: axis.Values[step], To: axis.Values[step + 1]))
                    .Where(step => step.To - step.From > 1e-6 * Math.Abs(step.To))
                    .Select(step => Subdivision.RoundMiddle(step.From, step.To)),
            ];
            if (middles.Length > 0)
            {
                IEnumerable<double> all = axis.Values.Concat(middles);
                halved.Add((axis.Axis, [.. axis.Axis.Values[0] > axis.Axis.Values[^1] ? all.OrderDescending() : all.Order()]));
            }
        }

        return halved;
    }
}
