using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.ClosedForms;

/// <summary>Bekdache's frame at an assumed sway: each column's K1 L, and its base reaction (K2 L)².</summary>
internal readonly record struct SwayedFrame<T>(T RootAB, T BaseAB, T RootCD, T BaseCD)
    where T : unmanaged, ILanes<T>
{
    private const double HalfPi = FrameColumn<T>.HalfPi;

    /// <summary>A stiffer beam gives the same doubles as this one.</summary>
    private const double Rigid = 1e60;

    /// <summary>Solves mode 1 or 2. The other arguments must not be negative.</summary>
    [MethodImpl(Jit.Kernel)]
    public static SwayedFrame<T> Solve(T stiffness, T span, T sway, T mode)
    {
        stiffness = T.Min(stiffness, Rigid);
        T restraint = stiffness * T.Min(span, Rigid) * 3, lean = stiffness * sway * 6, first = mode < 2;

        // Mode 1 has h < π/2 and h tan h > restraint. Mode 2 has h > π/2 and g < π. The bounds leave room for rounding.
        T low = first & -T.Min(1, 2 / restraint), high = ~first & T.Min(T.Select(lean > 0, HalfPi, 2), 5 / lean);
        T ab = new FrameColumn<T>(restraint, lean, 0).Root(1, low, high, 0);
        (T sin, T cos) = Elementary.SinCos(ab);
        T h = ab + HalfPi, shift = (lean > 0) & (-lean * h * sin / cos);

        // The second pole of tan h, at e = π, lies beyond both roots.
        T cd = T.All(T.Equal(shift, 0)) ? ab : new FrameColumn<T>(restraint, 0, shift).Root(mode, -HalfPi, 3.25, 1e-16);
        T other = T.Select(T.Equal(shift, 0), ab, cd) + HalfPi;
        return new(h * 2, ((h * h) - shift) * 4, other * 2, ((other * other) + shift) * 4);
    }
}
