using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>The Taylor series of one component over a solved element, with the bow, in t from 0 to 1.</summary>
internal sealed class LaneSeries<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The next term is below 1e-17 of the sum over π radians. Every lane takes them all.</summary>
    private const int MostTerms = 30;

    private readonly AlignedArray<T> coefficients = new(MostTerms);
    private readonly double[] shares = [.. Enumerable.Range(0, MostTerms).Select(k => 1.0 / ((k + 1) * (k + 2)))];

    /// <summary>Horner's rule. A sum that cancels to rounding is zero, as the deflection at a support should be.</summary>
    [MethodImpl(Jit.Kernel)]
    public static T Evaluate(ReadOnlySpan<T> p, T t)
    {
        T sum = 0, size = 0;
        for (int k = p.Length - 1; k >= 0; k--)
        {
            sum = T.Fma(sum, t, p[k]);
            size = T.Fma(size, t, T.Abs(p[k]));
        }

        return Cancel(sum, size);
    }

    /// <summary>A sum, or zero if it is only the rounding of terms whose magnitudes add up to this size.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Cancel(T sum, T size) => sum & ~(T.Abs(sum) <= size * 4e-15);

    /// <summary>The first coefficient.</summary>
    [MethodImpl(Jit.Inline)]
    public static T AtStart(in LaneElement<T> element, int component) => component switch
    {
        Deflection => element.State.W + element.Bow,
        Rotation => element.State.Phi + element.BowSlope,
        Bending => element.State.M,
        _ => element.State.V,
    };

    /// <summary>The coefficients, which the next call overwrites.</summary>
    [MethodImpl(Jit.Kernel)]
    public ReadOnlySpan<T> Expand(in LaneElement<T> element, int component, T bowWave)
    {
        Span<T> p = coefficients.Span;
        T l = element.Length;
        p[0] = AtStart(in element, component);
        if (component == Shear)
        {
            (p[1], p[2]) = (-(element.Load * l), element.LoadRise * l * -0.5);
            return p[..3];
        }

        // The moment's even and odd terms each follow from m'' = q - N (m / EI + bow''), and the deflection's from those.
        double[] share = shares;
        T bend = element.Flexibility * l * l, pull = -element.Force, minusY = -(bowWave * l * (bowWave * l));
        T tilt = element.State.Phi + element.BowSlope, slope = -(T.Fma(element.Force, tilt, element.State.V) * l);
        T even = element.State.M, odd = slope, evenBow = element.Bow, oddBow = element.BowSlope * l;
        T evenLoad = element.Load * l * l, oddLoad = element.LoadRise * l * l;
        bool moment = component == Bending;
        p[1] = moment ? slope : tilt * l;
        for (int k = 0; k + 3 < p.Length; k += 2)
        {
            T evenShare = share[k], oddShare = share[k + 1];
            evenBow *= minusY * evenShare;
            oddBow *= minusY * oddShare;
            T evenShape = T.Fma(bend * evenShare, even, evenBow), oddShape = T.Fma(bend * oddShare, odd, oddBow);
            even = T.Fma(pull, evenShape, evenLoad * evenShare);
            odd = T.Fma(pull, oddShape, oddLoad * oddShare);
            (evenLoad, oddLoad) = (0, 0);
            if (moment)
            {
                (p[k + 2], p[k + 3]) = (even, odd);
            }
            else
            {
                (p[k + 2], p[k + 3]) = (evenShape, oddShape);
            }
        }

        if (component != Rotation)
        {
            return p;
        }

        T perLength = 1 / l, power = 2;
        for (int k = 2; k < p.Length; k++, power += 1)
        {
            p[k - 1] = p[k] * power * perLength;
        }

        return p[..^1];
    }
}
