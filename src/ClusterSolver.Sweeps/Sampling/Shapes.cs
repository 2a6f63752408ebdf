using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Numerics.Simd.LaneMath;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>
/// A quantile function on lanes. MathNet's call the platform's logarithm, whose last bit would make the workers of a mixed
/// cluster disagree, and its normal quantile takes 60 ns where ours takes 13. The tests hold these to MathNet's.
/// </summary>
internal interface IShape
{
    /// <summary>The value below which a share of the distribution lies, for a share strictly between 0 and 1.</summary>
    T Quantile<T>(T share)
        where T : unmanaged, ILanes<T>;
}

internal readonly record struct Uniform(double Low, double High) : IShape
{
    [MethodImpl(Jit.Inline)]
    public T Quantile<T>(T share)
        where T : unmanaged, ILanes<T> => T.Fma(share, High - Low, Low);
}

internal readonly record struct Triangular(double Low, double Mode, double High) : IShape
{
    [MethodImpl(Jit.Inline)]
    public T Quantile<T>(T share)
        where T : unmanaged, ILanes<T>
    {
        double width = High - Low, peak = (Mode - Low) / width;
        T rising = share < peak, distance = width * T.Sqrt(T.Select(rising, share * peak, (1 - share) * (1 - peak)));
        return T.Select(rising, Low + distance, High - distance);
    }
}

/// <summary>A value whose logarithm has another shape.</summary>
internal readonly record struct Logarithmic<TShape>(TShape Logarithm) : IShape
    where TShape : struct, IShape
{
    [MethodImpl(Jit.Inline)]
    public T Quantile<T>(T share)
        where T : unmanaged, ILanes<T> => Elementary.Exp(Logarithm.Quantile(share));
}

/// <summary>By the rational approximations of Wichura's algorithm AS 241 (1988), good to about 1e-16.</summary>
internal readonly record struct Normal(double Mean, double Deviation) : IShape
{
    private static ReadOnlySpan<double> MiddleAbove =>
    [
        3.3871328727963666080, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
        45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727,
    ];

    private static ReadOnlySpan<double> MiddleBelow =>
    [
        1, 42.313330701600911252, 687.18700749205790830, 5394.1960214247511077,
        21213.794301586595867, 39307.895800092710610, 28729.085735721942674, 5226.4952788528545610,
    ];

    private static ReadOnlySpan<double> TailAbove =>
    [
        1.42343711074968357734, 4.63033784615654529590, 5.76949722146069140550, 3.64784832476320460504,
        1.27045825245236838258, 0.241780725177450611770, 2.27238449892691845833e-2, 7.74545014278341407640e-4,
    ];

    private static ReadOnlySpan<double> TailBelow =>
    [
        1, 2.05319162663775882187, 1.67638483018380384940, 0.689767334985100004550,
        0.148103976427480074590, 1.51986665636164571966e-2, 5.47593808499534494600e-4, 1.05075007164441684324e-9,
    ];

    /// <summary>
    /// The algorithm's third region, for shares within 1.4e-11 of 0 or 1, is beyond <see cref="UnitSequence.Edge"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public T Quantile<T>(T share)
        where T : unmanaged, ILanes<T>
    {
        T offset = share - 0.5, near = T.Fma(offset, -offset, 0.180625), inTail = T.Abs(offset) > 0.425;
        T above = offset * Polynomial(near, MiddleAbove), below = Polynomial(near, MiddleBelow);
        if (T.Any(inTail))
        {
            T far = T.Sqrt(-Elementary.Log(T.Min(share, 1 - share))) - 1.6;
            above = T.Select(inTail, Polynomial(far, TailAbove) ^ (offset & -0.0), above);
            below = T.Select(inTail, Polynomial(far, TailBelow), below);
        }

        return T.Fma(above / below, Deviation, Mean);
    }
}
