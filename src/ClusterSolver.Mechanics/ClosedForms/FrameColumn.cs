using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.ClosedForms;

/// <summary>
/// One column of Bekdache's frame (2003, chapter 2). With h = K1 L / 2 and g = K2 L / 2 his equation is
/// h tan h - g cot g = restraint, where g² = h² + shift - lean h cot h. The left side rises from each pole to the next, so
/// counting poles counts roots. The unknown is e = h - π/2, which keeps the digits of cot h under a stiff beam.
/// It has its own search, since its unknown may be negative and is needed to the last bit.
/// </summary>
internal readonly struct FrameColumn<T>(T restraint, T lean, T shift)
    where T : unmanaged, ILanes<T>
{
    public const double HalfPi = Math.PI / 2;

    private const int MostRounds = 400;

    /// <summary>The number of roots up to e, and the size of the equation with its poles multiplied out.</summary>
    [MethodImpl(Jit.Kernel)]
    public (T Roots, T Size) At(T e)
    {
        (T sin, T cos) = Elementary.SinCos(e);
        T h = e + HalfPi, square = (h * (h + ((lean > 0) & (lean * sin / cos)))) + shift;
        var lower = Stumpff<T>.AnyTension(T.Min(square, Stumpff<T>.Greatest));
        T poles = T.Floor(e / Math.PI) + 1, far = square > Stumpff<T>.Greatest;
        if (T.Any(far))
        {
            T g = T.Sqrt(far & square);
            (T sinG, T cosG) = Elementary.SinCos(g);
            (lower.S, lower.C) = (T.Select(far, sinG / g, lower.S), T.Select(far, cosG, lower.C));
            poles += T.Floor(g / Math.PI);
        }

        T value = (((h * cos) + (restraint * sin)) * lower.S) + (sin * lower.C);
        T odd = LaneMath.IsOdd(poles);
        return (poles + ((T.Select(odd, -value, value) > 0) & 1), T.Abs(value));
    }

    /// <summary>
    /// The n-th root between two values of e, or NaN if the search does not close. The count keeps the bracket, and the
    /// Illinois rule (Dowell and Jarratt, 1971) narrows it once it holds one root.
    /// </summary>
    /// <param name="n">Which root, counting from <paramref name="low"/>.</param>
    /// <param name="low">Where counting starts.</param>
    /// <param name="high">A value beyond the root.</param>
    /// <param name="floor">An error in e that does not matter however small e is.</param>
    [MethodImpl(Jit.Kernel)]
    public T Root(T n, T low, T high, double floor)
    {
        (T below, T lowSize) = At(low);
        (T above, T highSize) = At(high);
        T wanted = below + n, lastSide = 0, earlierWidth = double.PositiveInfinity;
        for (int round = 0; ; round++)
        {
            T width = high - low, tolerance = (T.Max(T.Abs(low), T.Abs(high)) * 2.3e-16) + floor, open = width > tolerance * 2;
            if (!T.Any(open) || round == MostRounds)
            {
                return T.Select(~open & LaneMath.IsFinite(lowSize + highSize), low + (width * 0.5), double.NaN);
            }

            T share = lowSize / (lowSize + highSize), trusted = T.Equal(above - below, 1) & LaneMath.IsFinite(share);
            if (round % 4 == 3)
            {
                (trusted, earlierWidth) = (trusted & (width < earlierWidth * 0.5), width);
            }

            T trial = LaneMath.Clamp(low + (width * T.Select(trusted, share, 0.5)), low + tolerance, high - tolerance);
            (T roots, T size) = At(trial);
            T lowers = open & (roots >= wanted), raises = open & ~lowers;
            lowSize = T.Select(raises, size, T.Select(lowers & (lastSide > 0), lowSize * 0.5, lowSize));
            highSize = T.Select(lowers, size, T.Select(raises & (lastSide < 0), highSize * 0.5, highSize));
            (low, below) = (T.Select(raises, trial, low), T.Select(raises, roots, below));
            (high, above) = (T.Select(lowers, trial, high), T.Select(lowers, roots, above));
            lastSide = T.Select(lowers, 1, -1);
        }
    }
}
