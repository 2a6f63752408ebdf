namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>The cycles from one trial shape. Only the first few and the last are kept.</summary>
internal sealed record BucklingRun(TrialShape Start, IReadOnlyList<BucklingCycle> Cycles, bool Converged)
{
    public BucklingCycle Last => Cycles[^1];

    public double LoadFactor => Last.LoadFactor;
}

/// <summary>One assumed shape, the shape derived from it, and the load that brings the two closest.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Assumed">The shape w.</param>
/// <param name="Axial">The bending from the scaled loads on w, without Ching's springs. Its deflections are a.</param>
/// <param name="Held">The deflections from the held loads on w, without the springs, if there are such loads.</param>
/// <param name="Springs">The deflections s from the springs' reactions to w, if there are such springs.</param>
/// <param name="Derived">The deflections from the scaled loads on w with every support at work.</param>
/// <param name="Target">The part of w that the scaled loads must account for: all of it, unless loads are held.</param>
/// <param name="LoadFactor">The least-squares fit P.</param>
/// <param name="Fit">P a + s, with the held loads' part.</param>
/// <param name="Misfit">The size of w less the fit, over that of w.</param>
internal sealed record BucklingCycle(
    int Number,
    double[] Assumed,
    Bending Axial,
    double[]? Held,
    double[]? Springs,
    double[] Derived,
    double[] Target,
    double LoadFactor,
    double[] Fit,
    double Misfit)
{
    /// <summary>The load that each point gives by itself, or NaN where the shape has a node.</summary>
    public double[] PointRatios
    {
        get
        {
            double least = Derived.Max(Math.Abs) * 1e-6;
            return [.. Target.Zip(Derived, (w, y) => Math.Abs(y) > least ? w / y : double.NaN)];
        }
    }

    /// <summary>Newmark's usual estimate. It is NaN where ordinates of both signs cancel most of the sum.</summary>
    public double RatioOfSums => Math.Abs(Derived.Sum()) > Derived.Sum(Math.Abs) / 2 ? Target.Sum() / Derived.Sum() : double.NaN;
}
