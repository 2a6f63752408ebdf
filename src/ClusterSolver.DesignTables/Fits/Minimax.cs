using ClusterSolver.DesignTables.Pivots;
using MathNet.Numerics.LinearAlgebra;

namespace ClusterSolver.DesignTables.Fits;

/// <summary>A solved point, and the size that its error is measured against.</summary>
internal readonly record struct FitPoint(double X, double Y, double Value, double Size);

/// <summary>
/// Nearly the polynomial whose largest error is least, by Lawson's reweighted least squares on a Chebyshev basis.
/// </summary>
internal static class Minimax
{
    private const int Rounds = 24;

    public static Polynomial Fit(FitPoint[] samples, int degree)
    {
        Range x = new(samples.Min(s => s.X), samples.Max(s => s.X)), y = new(samples.Min(s => s.Y), samples.Max(s => s.Y));
        (int X, int Y)[] powers =
        [
            .. Enumerable.Range(0, degree + 1)
                .SelectMany(total => Enumerable.Range(0, total + 1).Select(j => (X: total - j, Y: j)))
                .Where(power => power.Y == 0 || y.High > y.Low),
        ];
        Matrix<double> basis = Matrix<double>.Build.Dense(samples.Length, powers.Length, (row, term) =>
            x.Chebyshev(powers[term].X, samples[row].X) * y.Chebyshev(powers[term].Y, samples[row].Y) / samples[row].Size);
        Vector<double> best = Solve(
            basis, Vector<double>.Build.Dense(samples.Length, row => samples[row].Value / samples[row].Size));

        double[][] across = x.Expansions(degree), up = y.Expansions(degree);
        return new((x.Origin, y.Origin),
        [
            .. powers.Select(power => (power.X, power.Y, powers.Select((term, place) =>
                best[place] * across[term.X].ElementAtOrDefault(power.X) * up[term.Y].ElementAtOrDefault(power.Y)).Sum())),
        ]);
    }

    private static Vector<double> Solve(Matrix<double> basis, Vector<double> wanted)
    {
        Vector<double> weights = Vector<double>.Build.Dense(wanted.Count, 1),
            best = Vector<double>.Build.Dense(basis.ColumnCount);
        double least = double.PositiveInfinity;
        for (int round = 0; round < Rounds && least > 1e-13 * wanted.AbsoluteMaximum(); round++)
        {
            Vector<double> roots = weights.PointwiseSqrt();
            Vector<double> trial = basis.MapIndexed((row, _, value) => value * roots[row]).QR()
                .Solve(wanted.PointwiseMultiply(roots));
            Vector<double> errors = ((basis * trial) - wanted).PointwiseAbs();
            if (errors.Maximum() < least)
            {
                (best, least) = (trial, errors.Maximum());
            }

            weights = weights.PointwiseMultiply(errors);
            weights = (weights / weights.Maximum()) + 1e-12;
        }

        return best;
    }

    private readonly record struct Range(double Low, double High)
    {
        /// <summary>Plain powers read best, but far from zero they cancel, so then the origin moves into the range.</summary>
        public double Origin => Math.Min(Math.Abs(Low), Math.Abs(High)) <= High - Low ? 0 : Subdivision.RoundMiddle(Low, High);

        public double Chebyshev(int order, double value)
        {
            double t = Math.Clamp(((2 * value) - Low - High) / (High - Low), -1, 1), last = 1, next = t;
            for (int step = 0; step < order; step++)
            {
                (last, next) = (next, (2 * t * next) - last);
            }

            return last;
        }

        /// <summary>Each Chebyshev polynomial of the range, in powers of the distance from the origin.</summary>
        public double[][] Expansions(int degree)
        {
            double width = High > Low ? High - Low : 1;
            List<MathNet.Numerics.Polynomial> series = [new(1.0), new(((2 * Origin) - Low - High) / width, 2 / width)];
            while (series.Count <= degree)
            {
                series.Add((2 * series[1] * series[^1]) - series[^2]);
            }

            return [.. series.Select(polynomial => polynomial.Coefficients)];
        }
    }
}
