using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>One output on either side of a point, at steps that double, and the derivative that they show.</summary>
internal sealed class Neighbourhood
{
    private const double Accuracy = 1e-6;
    private const int NoiseSteps = 8;

    /// <summary>
    /// A kink within about so many doublings of the finest step is at the point, as far as seven typed digits can say.
    /// </summary>
    private const int KinkSteps = 9;

    private readonly double at, value, finest, scale, size, noise;

    // Difference quotients from the point to each step.
    private readonly double[] down, up;

    /// <param name="at">The parameter.</param>
    /// <param name="value">The output there.</param>
    /// <param name="finest">The first step.</param>
    /// <param name="below">The output at each step down, as far as the parameter's range allows.</param>
    /// <param name="above">The same upward.</param>
    /// <param name="rounding">The least relative rounding to expect in a value.</param>
    public Neighbourhood(
        double at, double value, double finest, ReadOnlySpan<double> below, ReadOnlySpan<double> above, NoiseLevel rounding)
    {
        (this.at, this.value, this.finest, scale) = (at, value, finest, at == 0 ? 1 : Math.Abs(at));
        (down, up) = (Quotients(below, -finest), Quotients(above, finest));
        size = Math.Abs(value) + Math.Max(Rise(down), Rise(up));

        // Noise is alike on both sides, so what only one side shows is a kink close by.
        double[] seen = [.. new[] { down, up }.Where(side => side.Length > 0).Select(Noise).DefaultIfEmpty(0)];
        noise = Math.Max(Math.Max(rounding.Usual * Math.Abs(value), seen.Min()), Math.Min(seen.Max(), 1e-12 * size));
    }

    public Derivative Derivative()
    {
        (Slope left, Slope right) = (Side(down), Side(up));
        bool twoSided = down.Length > 0 && up.Length > 0, jumps = twoSided && double.IsNaN(left.Value + right.Value);
        if (!jumps && at != 0 && Sides(Beyond(down), Beyond(up)) is { Shape: LocalShape.Kink } near)
        {
            return near;
        }

        if (jumps || Part(left, right))
        {
            return Sides(left, right);
        }

        Slope central = Slope.Extrapolate([.. down.Zip(up, (a, b) => (a + b) / 2)], finest, noise / 4, 4);
        Slope best = (left.Error < right.Error ? left : right).Or(central);
        double slope = Sure(best);
        return double.IsNaN(slope) ? Sensitivities.Derivative.None(at, value, LocalShape.Rough) : new(
            slope, down.Length > 0 ? slope : double.NaN, up.Length > 0 ? slope : double.NaN, best.Error, at, value,
            twoSided ? LocalShape.Smooth : LocalShape.Edge);
    }

    private static bool Part(Slope left, Slope right) =>
        left.Differs(right) && Math.Abs(left.Value - right.Value) > Accuracy / 4 * Math.Abs(left.Value);

    private Derivative Sides(Slope left, Slope right) => Part(left, right) && !double.IsNaN(Sure(left) + Sure(right))
        ? new(double.NaN, Sure(left), Sure(right), Math.Max(left.Error, right.Error), at, value, LocalShape.Kink)
        : new(double.NaN, Sure(left), Sure(right), double.NaN, at, value, LocalShape.Rough);

    /// <summary>The first step must land where the slope says, or the output jumps or is vertical there.</summary>
    private Slope Side(double[] side) => Slope.Extrapolate(side, finest, noise, 2) is var slope && side.Length > 0
        && Math.Abs(side[0] - slope.Value) * finest <= 1e-7 * size ? slope : Slope.Unknown;

    /// <summary>The slope from each step to the next, which leaves out the point itself and any kink very near it.</summary>
    private Slope Beyond(double[] side) => Slope.Extrapolate(
        [.. side.Zip(side.Skip(1), (near, far) => (2 * far) - near).Skip(KinkSteps)], Math.ScaleB(finest, KinkSteps), noise, 2);

    /// <summary>
    /// A slope that is accurate enough, or NaN. One near zero has no relative accuracy, so its elasticity is judged.
    /// </summary>
    private double Sure(Slope slope) =>
        slope.Error <= Accuracy * Math.Abs(slope.Value) || slope.Error * scale <= Accuracy / 10 * size
        ? (Math.Abs(slope.Value) <= slope.Error ? 0 : slope.Value) : double.NaN;

    /// <summary>The quotients as far as the output has values, or none if that is too short a way to judge.</summary>
    private double[] Quotients(ReadOnlySpan<double> values, double step)
    {
        List<double> quotients = [];
        for (int i = 0; i < values.Length && double.IsFinite(values[i]); i++, step *= 2)
        {
            quotients.Add((values[i] - value) / (at + step - at));
        }

        return quotients.Count < NoiseSteps ? [] : [.. quotients];
    }

    /// <summary>The most that the output changes nearby, which gives it a size where it is zero at the point.</summary>
    private double Rise(double[] side) => side.Select((quotient, i) => (Quotient: quotient, Step: Math.ScaleB(finest, i)))
        .TakeWhile(near => near.Step <= scale / 64).Select(near => Math.Abs(near.Quotient * near.Step)).DefaultIfEmpty(0).Max();

    /// <summary>What is left at the finest steps once a slope and a curvature are taken out.</summary>
    private double Noise(double[] side) => Enumerable.Range(0, NoiseSteps - 2)
        .Max(i => Math.Abs((2 * side[i]) - (3 * side[i + 1]) + side[i + 2]) * Math.ScaleB(finest, i - 1));
}
