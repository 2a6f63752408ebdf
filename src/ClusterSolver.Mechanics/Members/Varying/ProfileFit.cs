using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>Fits one property, 1 / EI or the foundation, over a trial panel, and tests the fit.</summary>
internal sealed class ProfileFit<T>(bool isRigidity, Scales scales)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The tail allowed, relative to the local value. The error of the fit is some thirty times less.</summary>
    private const double Tolerance = 2e-9;

    /// <summary>A panel with a kink is accepted once its greatest possible error is this share of the piece's total.</summary>
    private const double Negligible = 1e-11;

    /// <summary>Coefficients below this share of the value are the samples' rounding errors.</summary>
    private const double Rounding = 4e-15;

    private readonly ChebyshevFit fit = new();
    private readonly BatchArray least = new(), greatest = new(), integral = new(), smooth = new();
    private Enclosure enclosure;
    private SegmentProperty? property;

    /// <summary>Starts on a piece of a segment whose property is this, or zero if null.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Begin(SegmentProperty? along, BatchArray live, BatchArray faults, int vectors)
    {
        property = along;
        least.Fill<T>(double.PositiveInfinity);
        greatest.Fill<T>(0);
        integral.Fill<T>(0);
        if (along?.Profile is null)
        {
            smooth.Fill<T>(0);
            fit.Mean.Fill<T>(0);
            if (along is not null)
            {
                Convert(along.Uniform!, fit.Mean, live, faults, vectors);
            }
        }
    }

    public void Sample(int node, BatchArray x, BatchArray s, BatchArray live, BatchArray faults, int vectors)
    {
        if (property?.Profile is { } profile)
        {
            Convert(profile.Sample(x, s, vectors), fit.Samples[node], live, faults, vectors);
        }
    }

    public void Enclose(BatchArray xFrom, BatchArray xTo, BatchArray sFrom, BatchArray sTo, int vectors)
    {
        if (property?.Profile is { } profile)
        {
            enclosure = profile.Enclose(xFrom, xTo, sFrom, sTo, vectors);
        }
    }

    /// <summary>A mask of the lanes whose fit is accepted, and the factor by which the next panel's width may change.</summary>
    [MethodImpl(Jit.Kernel)]
    public (T Fits, T Growth) TestFit(int v, T width)
    {
        if (property?.Profile is null)
        {
            return (~(T)0, 4);
        }

        fit.Fit<T>(v);
        T low = Scale(enclosure.Low.As<T>()[v], v), high = Scale(enclosure.High.As<T>()[v], v);
        T rough = isRigidity ? enclosure.Rough.As<T>()[v] | ~(enclosure.Low.As<T>()[v] > 0) : enclosure.Rough.As<T>()[v];

        // Soil may fade to nothing, where it is measured against the member's own stiffness instead.
        T floor = isRigidity ? 0 : T.Min(greatest.As<T>()[v], 1);
        T allowed = ((isRigidity ? fit.Least.As<T>()[v] : fit.Greatest.As<T>()[v]) + floor) * Tolerance,
            tail = fit.Tail.As<T>()[v];
        T resolved = ~rough & (tail <= allowed);
        T total = T.Max(least.As<T>()[v] + floor, integral.As<T>()[v]);
        T slight = (width * T.Abs(high - low) <= total * Negligible) & (isRigidity ? (low > 0) & (high > 0) : ~(T)0);
        smooth.As<T>()[v] = resolved;
        if (T.Any(resolved))
        {
            fit.Expand(v, (isRigidity ? fit.Least : fit.Greatest).As<T>()[v] * Rounding);
        }

        // The tail goes as the tenth power of the width or so. Square roots give powers on the safe side of that.
        T eighthRoot = T.Sqrt(T.Sqrt(T.Sqrt(T.Select(tail > 0, allowed / tail, 1e30))));
        T growth = T.Select(resolved, T.Min(T.Sqrt(eighthRoot), 4), T.Select(slight, 2, T.Max(eighthRoot * 0.9, 0.2)));
        return (resolved | slight, T.Select(rough & ~slight, 0.5, growth));
    }

    /// <summary>Whether EI came so near zero that this, and not roughness, is why the piece could not be fitted.</summary>
    [MethodImpl(Jit.Inline)]
    public T NearlyVanishes(int v) => greatest.As<T>()[v] > least.As<T>()[v] * 1e6;

    /// <summary>Copies the accepted fits of some lanes to a panel. A panel accepted for being negligible gets its mean.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Keep(int v, T lanes, T width, BatchArray[] coefficients, BatchArray degree, BatchArray bound)
    {
        T isSmooth = smooth.As<T>()[v], mean = fit.Mean.As<T>()[v];
        for (int k = 0; k < coefficients.Length; k++)
        {
            ref T kept = ref coefficients[k].As<T>()[v];
            kept = T.Select(lanes, T.Select(isSmooth, fit.Coefficients[k].As<T>()[v], k == 0 ? mean : 0), kept);
        }

        degree.As<T>()[v] = T.Select(lanes, isSmooth & fit.Degree.As<T>()[v], degree.As<T>()[v]);
        bound.As<T>()[v] = T.Select(lanes, T.Select(isSmooth, fit.Greatest.As<T>()[v], mean), bound.As<T>()[v]);
        integral.As<T>()[v] += lanes & (width * mean);
    }

    [MethodImpl(Jit.Inline)]
    private T Scale(T value, int v) =>
        isRigidity ? scales.Rigidity.As<T>()[v] / value : value * scales.Lateral.As<T>()[v] / scales.Length.As<T>()[v];

    [MethodImpl(Jit.Kernel)]
    private void Convert(BatchArray given, BatchArray converted, BatchArray lives, BatchArray faults, int vectors)
    {
        Span<T> value = given.As<T>(), result = converted.As<T>(), live = lives.As<T>(), fault = faults.As<T>();
        Span<T> low = least.As<T>(), high = greatest.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            // Soil that fades to nothing at an end may round to just below it.
            T scaled = Scale(value[v], v);
            T valid = LaneMath.IsFinite(scaled) & (isRigidity ? scaled > 0 : scaled >= T.Max(high[v], 1) * -1e-14);
            if (!T.All(valid))
            {
                Faults.Raise(ref fault[v], live[v] & ~valid, isRigidity ? Fault.BadRigidity : Fault.BadFoundation);
                scaled = T.Select(valid, scaled, 1);
            }

            scaled = T.Max(scaled, 0);
            (result[v], low[v], high[v]) = (scaled, T.Min(low[v], scaled), T.Max(high[v], scaled));
        }
    }
}
