using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;

namespace ClusterSolver.DesignTables.Fits;

/// <summary>
/// One output on a dense grid. A few of its points shape the fit, every second sets a safe margin, and the rest only test it.
/// </summary>
internal sealed class Surface
{
    private readonly FitPoint[] samples;
    private readonly int width;

    /// <param name="axes">One or two axes, each of an even number of steps.</param>
    /// <param name="rows">The rows of the grid's points, with the last axis fastest.</param>
    /// <param name="values">The output in every row.</param>
    public Surface(TableAxis[] axes, int[] rows, double[] values)
    {
        width = axes.Length == 2 ? axes[1].Count : 1;
        double largest = rows.Max(row => Math.Abs(values[row]));
        IsRelative = rows.All(row => values[row] > 1e-6 * largest) || rows.All(row => values[row] < -1e-6 * largest);
        samples =
        [
            .. rows.Select(
                row => new FitPoint(
                    axes[0].At(row), width > 1 ? axes[1].At(row) : 0, values[row], IsRelative ? Math.Abs(values[row]) : 1)),
        ];
    }

    /// <summary>Whether errors count as shares of the value, as they can if it stays clear of zero.</summary>
    public bool IsRelative { get; }

    public int Count => samples.Length;

    public int Unused => Count - Every(2).Count();

    /// <summary>The fit with the fewest digits that cost it no accuracy, moved wholly to one side if one is given.</summary>
    public Polynomial Fit(int degree, SafeSide side)
    {
        FitPoint[] shaping = [.. Every(width > 1 ? 6 : 4).Select(place => samples[place])];
        Polynomial exact = Minimax.Fit(shaping, degree);
        double allowed = (1.02 * Worst(exact)) + (1e-12 * shaping.Max(sample => Math.Abs(sample.Value) / sample.Size));
        int digits = Enumerable.Range(4, 12).FirstOrDefault(count => Worst(Round(exact, count)) <= allowed, 15);
        if (side == SafeSide.None)
        {
            return Round(exact, digits);
        }

        // A factor removes the relative error, and a constant then removes what rounding adds.
        int sign = side == SafeSide.Low ? 1 : -1;
        double excess = IsRelative ? Math.Clamp(Excess(exact, sign, relative: true), 0, 0.9) : 0;
        Polynomial moved = Round(
            exact.Map(coefficient => coefficient / (1 + (sign * Math.Sign(samples[0].Value) * excess))), digits + 1);
        moved = moved.Plus(
            -sign * (Math.Max(Excess(moved, sign, relative: false), 0) + (1e-9 * samples.Min(sample => Math.Abs(sample.Value)))));
        double constant = new Rounder(new(Math.Min(digits + 2, 15)), side).Value(moved.Terms[0].Coefficient);
        return moved with { Terms = [(0, 0, constant), .. moved.Terms[1..]] };

        double Worst(Polynomial trial) =>
            shaping.Max(sample => Math.Abs(trial.At(sample.X, sample.Y) - sample.Value) / sample.Size);
    }

    /// <summary>The largest error at any point, the largest share, and whether it is ever too high or too low.</summary>
    public (double Error, double Share, bool Over, bool Under) Errors(Polynomial polynomial)
    {
        double[] errors = [.. samples.Select(sample => polynomial.At(sample.X, sample.Y) - sample.Value)];
        double[] shares = [.. errors.Select((error, place) => error / samples[place].Size)];
        return (errors.Select(Math.Abs).Aggregate(Math.Max), shares.Max(Math.Abs), shares.Max() > 1e-12, shares.Min() < -1e-12);
    }

    private static Polynomial Round(Polynomial polynomial, int digits) =>
        polynomial.Map(coefficient => Subdivision.Shortened(coefficient, Math.Min(digits, 15)));

    private IEnumerable<int> Every(int step) =>
        Enumerable.Range(0, Count).Where(place => place / width % step == 0 && place % width % step == 0);

    /// <summary>
    /// How far it can stray to the unsafe side. Between points, even at a kink, it rises by at most half a second difference.
    /// </summary>
    private double Excess(Polynomial polynomial, int sign, bool relative)
    {
        double[] errors = new double[Count];
        foreach (int place in Every(2))
        {
            FitPoint sample = samples[place];
            errors[place] = sign * (polynomial.At(sample.X, sample.Y) - sample.Value) / (relative ? sample.Size : 1);
        }

        return Every(2).Max(
            place => errors[place] + Bend(place, place / width, Count / width, width) + Bend(place, place % width, width, 1));

        double Bend(int place, int along, int length, int stride)
        {
            int middle = length == 1 ? 0 : place + ((Math.Clamp(along, 2, length - 3) - along) * stride);
            return length == 1 ? 0
                : Math.Abs(errors[middle - (2 * stride)] - (2 * errors[middle]) + errors[middle + (2 * stride)]) / 2;
        }
    }
}
