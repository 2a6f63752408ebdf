using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.ClosedForms;

/// <summary>The end stiffnesses of a uniform beam-column in units of EI and L: 4, 2, 6 and 12 with no axial load.</summary>
internal static class StabilityFunctions
{
    /// <summary>At u = L sqrt(P / EI), which is negative for tension.</summary>
    [MethodImpl(Jit.Kernel)]
    public static (T Near, T Far, T Coupling, T Sway) At<T>(T u)
        where T : unmanaged, ILanes<T>
    {
        T h = u * 0.5, w = h * T.Abs(h);
        Stumpff<T> half = Stumpff<T>.AnyTension(w);
        T beyond = w > Stumpff<T>.Greatest;
        if (T.Any(beyond))
        {
            (T sin, T cos) = Elementary.SinCos(h);
            half.S = T.Select(beyond, sin / h, half.S);
            half.C = T.Select(beyond, cos, half.C);
            half.J = T.Select(beyond, (half.S - cos) / w, half.J);
        }

        // The stiffnesses against equal and against opposite end rotations.
        T equal = half.S / half.J, opposite = half.C / half.S;

        // In strong tension their difference cancels, so it comes from sinh u - u instead.
        T far = T.Select(w < Stumpff<T>.Least, (half.One - (half.S * half.C)) / (w * half.S * half.J), equal - opposite);
        return (equal + opposite, far, equal * 2, half.C * 4 / half.J);
    }
}
