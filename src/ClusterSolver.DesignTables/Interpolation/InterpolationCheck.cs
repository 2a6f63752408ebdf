using System.Runtime.CompilerServices;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.DesignTables.Interpolation;

/// <summary>Solves between a table's entries and compares with interpolating them, linearly along every axis at once.</summary>
internal sealed class InterpolationCheck
{
    /// <summary>Effort is counted in points solved.</summary>
    public const double MostEffort = 1e8;

    private const double UsualEffort = 20_000;
    private const int MostParts = 32;

    private readonly TableGrid grid;
    private readonly double[] point;
    private readonly int[] corners;
    private readonly double[] weights;

    /// <param name="table">The table to try.</param>
    /// <param name="leastParts">Into how many parts, at least, to cut each step.</param>
    /// <param name="earlier">A probe of the same table before it was refined, whose measure of error to keep.</param>
    public InterpolationCheck(DesignTable table, int leastParts, InterpolationCheck? earlier = null)
    {
        grid = table.Grid;
        Axes = [.. grid.Axes.Select(axis => new AxisIntervals(axis))];
        Misses =
        [
            .. table.Outputs.Where(quantity => quantity.Column is { Role: ColumnRole.Output, Kind: ColumnKind.Number })
                .Select((quantity, place) =>
                    new OutputError(quantity, earlier?.Misses[place].Floor ?? OutputError.FloorOf(quantity))),
        ];
        for (Parts = MostParts; Parts > leastParts && Effort(Parts) > UsualEffort;)
        {
            Parts /= 2;
        }

        point = new double[Axes.Length];
        corners = new int[IsAffordable ? 1 << Dimensions : 0];
        weights = new double[corners.Length];
    }

    public AxisIntervals[] Axes { get; }

    public OutputError[] Misses { get; }

    /// <summary>Into how many parts each step is cut.</summary>
    public int Parts { get; }

    public int Dimensions => Axes.Count(axis => axis.IsContinuous);

    public bool IsAffordable => Effort(Parts) <= MostEffort;

    /// <summary>The points solved that are not entries.</summary>
    public long Solved { get; private set; }

    /// <summary>Solves on a finer grid.</summary>
    public Task SurveyAsync(ISweepExecutor executor, CancellationToken cancellation) => SolveAsync(
        Axes.Where(axis => axis.IsContinuous).Select(axis => (axis.Axis, Subdivision.Text(axis.Values, Parts))), executor,
        cancellation);

    /// <summary>
    /// Closes in on the worst points, since the peak of an error, above all at a change of mode, lies between those surveyed.
    /// </summary>
    public async Task CloseInAsync(ISweepExecutor executor, CancellationToken cancellation)
    {
        int parts = Dimensions switch { 1 => 128, 2 => 32, 3 => 8, 4 or 5 => 4, _ => 2 };
        IEnumerable<double[]?> peaks = Misses.Where(miss => !miss.IsWhole)
            .SelectMany(miss => new[] { miss.Over.At, miss.Under.At });
        foreach (double[] peak in peaks.OfType<double[]>().DistinctBy(Subdivision.List).ToList())
        {
            await SolveAsync(
                Axes.Zip(peak, (axis, value) => (axis.Axis, axis.Around(value, 1.0 / Parts, parts))), executor, cancellation);
        }
    }

    private double Effort(int parts) =>
        Axes.Aggregate(grid.EffortPerRow,
            (rows, axis) => rows * (axis.IsContinuous ? ((axis.Values.Length - 1.0) * parts) + 1 : axis.Axis.Count));

    private async Task SolveAsync(IEnumerable<(TableAxis, string)> axes, ISweepExecutor executor, CancellationToken cancellation)
    {
        int[] axisColumns = [.. Axes.Select(axis => grid.ColumnOf(axis.Axis.Column))];
        int[] outputColumns = [.. Misses.Select(miss => grid.ColumnOf(miss.Quantity.Column))];
        await foreach (RowBlock block in executor.RunAsync(grid.PlanWith(axes), null, cancellation))
        {
            Compare([.. axisColumns.Select(block.NumbersIn)], [.. outputColumns.Select(block.NumbersIn)], block.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(double[][] axes, double[][] solved, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            for (int axis = 0; axis < axes.Length; axis++)
            {
                Axes[axis].Locate(point[axis] = axes[axis][row]);
            }

            int count = FindCorners();
            if (count == 1)
            {
                continue;
            }

            double worst = 0;
            for (int output = 0; output < solved.Length; output++)
            {
                double[] entries = Misses[output].Quantity.Values;
                double interpolated = 0;
                for (int corner = 0; corner < count; corner++)
                {
                    interpolated += weights[corner] * entries[corners[corner]];
                }

                worst = Math.Max(worst, Misses[output].Add(interpolated, solved[output][row], point));
            }

            Record(worst, alongOne: count == 2);
        }
    }

    /// <summary>Lists the entries around the point located, with their weights, and returns how many there are.</summary>
    private int FindCorners()
    {
        int count = 1;
        (corners[0], weights[0]) = (0, 1);
        foreach (AxisIntervals axis in Axes)
        {
            for (int corner = 0; corner < count; corner++)
            {
                corners[corner] += axis.Offset;
                if (axis.Share > 0)
                {
                    (corners[count + corner], weights[count + corner]) =
                        (corners[corner] + axis.ToNext, weights[corner] * axis.Share);
                    weights[corner] *= 1 - axis.Share;
                }
            }

            count *= axis.Share > 0 ? 2 : 1;
        }

        return count;
    }

    private void Record(double error, bool alongOne)
    {
        Solved++;
        foreach (AxisIntervals axis in Axes)
        {
            if (axis.Share > 0)
            {
                axis.Within[axis.Step] = Math.Max(axis.Within[axis.Step], error);
                axis.Along[axis.Step] = Math.Max(axis.Along[axis.Step], alongOne ? error : 0);
            }
        }
    }
}
