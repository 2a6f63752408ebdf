using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Mechanics.Buckling;

/// <summary>
/// Finds the n-th buckling load above a stable origin. Only root counts move the bracket, so a mode cannot be skipped,
/// and the search ends only when the bracket itself is narrow. Muller's parabola (1956) picks the trial loads, since it
/// keeps its pace where two roots nearly meet.
/// </summary>
internal sealed class RootSearch<T>(Chain<T> chain, Trial trial)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The relative width at which a bracket with one root is closed. Interpolating in it gives nearly all digits.</summary>
    private const double Closed = 8e-9;

    /// <summary>The same for a bracket with several roots, where interpolation cannot be trusted.</summary>
    private const double ClosedOnMany = 1e-14;

    private const int MostTrials = 400;

    private readonly AlignedArray<Bracket> brackets = new(Column.Length / T.Count);

    /// <summary>Searches the lanes where <see cref="Trial.Enough"/> holds a mode number, and leaves the others' results alone.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Run(
        Column origins, ReadOnlySpan<Origin> atOrigin, Column guesses, Column results, Column faults, int vectors, CancellationToken cancellation)
    {
        Open(origins, atOrigin, guesses, vectors);
        for (int round = 0; trial.ActiveCount > 0; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            chain.Evaluate(trial);
            Record();
            if (round == 0)
            {
                ProposeFromTwo();
            }
            else
            {
                ProposeFromThree();
            }

            Advance(origins, results, faults, round >= MostTrials);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Open(Column origins, ReadOnlySpan<Origin> atOrigin, Column guesses, int vectors)
    {
        Span<Bracket> bracket = brackets.Span;
        Span<T> origin = origins.As<T>(), guess = guesses.As<T>(), mode = trial.Enough.As<T>(), factor = trial.Factor.As<T>();
        trial.ActiveCount = 0;
        for (int v = 0; v < vectors; v++)
        {
            T live = mode[v] > 0;
            if (T.Any(live))
            {
                ref Bracket b = ref bracket[v];
                b.Low = b.RootsLow = b.X1 = b.G1 = b.X2 = 0;
                b.High = b.RootsHigh = b.LastStep = b.StepBefore = double.PositiveInfinity;
                b.G2 = Signed(atOrigin[v].Residual, mode[v] - 1);
                b.Exponent = atOrigin[v].Exponent;
                b.Next = T.Fma(origin[v], -0.5, guess[v]) & live;
                factor[v] = (origin[v] + b.Next) & live;
                trial.Activate(v);
            }
        }
    }

    /// <summary>The characteristic function, signed so that it falls through the wanted root.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Signed(T residual, T rootsPast) =>
        T.Abs(residual) ^ ((T.Floor(rootsPast * 0.5) * 2 < rootsPast) & -0.0);

    [MethodImpl(Jit.Kernel)]
    private void Record()
    {
        Span<Bracket> bracket = brackets.Span;
        Span<Minors<T>> end = chain.Ends;
        Span<T> mode = trial.Enough.As<T>();
        bool rescales = chain.Rescales;
        foreach (int v in trial.Active)
        {
            ref Bracket b = ref bracket[v];
            T roots = end[v].Roots, x = b.Next, past = roots - mode[v] + 1, below = past <= 0;
            (b.X0, b.G0, b.X1, b.G1, b.X2, b.G2) = (b.X1, b.G1, b.X2, b.G2, x, Signed(end[v].E, past));
            if (rescales)
            {
                T scale = LaneMath.TwoTo(LaneMath.Clamp(b.Exponent - end[v].Exponent, -400, 400));
                (b.G0, b.G1, b.Exponent) = (b.G0 * scale, b.G1 * scale, end[v].Exponent);
            }

            b.Past = past;
            b.Low = T.Select(below, x, b.Low);
            b.High = T.Select(below, b.High, x);
            b.RootsLow = T.Select(below, roots, b.RootsLow);
            b.RootsHigh = T.Select(below, b.RootsHigh, roots);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void ProposeFromTwo()
    {
        Span<Bracket> bracket = brackets.Span;
        Span<T> mode = trial.Enough.As<T>();
        foreach (int v in trial.Active)
        {
            // Most columns' characteristic functions are near (1 - t)(1 - 0.45 t), where t is the load over the first root.
            ref Bracket b = ref bracket[v];
            T drop = b.G1 - b.G2, root = T.Sqrt(T.Max(b.G1 * T.Fma(drop, -1.8, b.G1 * 2.1025), 0));
            T ratio = T.Fma(b.G1, 1.45, root) / (drop + drop), higher = (mode[v] > 1) | (b.Past > 1);
            if (T.Any(higher))
            {
                // Higher roots grow roughly as the square of their number.
                T share = (mode[v] + 0.5) / (mode[v] + b.Past);
                ratio = T.Select(higher, share * share, ratio);
            }

            b.Step = T.Fma(b.X2, ratio, -b.X2);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void ProposeFromThree()
    {
        Span<Bracket> bracket = brackets.Span;
        foreach (int v in trial.Active)
        {
            // The divided differences are multiplied through by the gaps, measured in units of the last trial.
            ref Bracket b = ref bracket[v];
            T unit = LaneMath.TwoTo(-LaneMath.Exponent(b.X2));
            T near = (b.X2 - b.X1) * unit, far = (b.X2 - b.X0) * unit;
            T nearRise = (b.G2 - b.G1) * far, farRise = (b.G2 - b.G0) * near, gap = far - near;
            T curve = nearRise - farRise, slope = T.Fma(nearRise, far, -(farRise * near)), height = b.G2 * (near * far * gap);
            T sign = (near * far * gap) & -0.0;
            T root = T.Sqrt(T.Max(T.Fma(curve * -4, height, slope * slope), 0)) ^ sign;

            // This root of the parabola is the one with a falling slope. With no root, its turning point is the best guess.
            T crosses = ~T.Equal(root, 0);
            T step = T.Select(crosses, height + height, slope) / T.Select(crosses, root - slope, curve * -2);
            b.Step = T.Select(T.Abs(b.Past - 0.5) < 2, step * LaneMath.PowerOfTwoBelow(b.X2), double.NaN);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Advance(Column origins, Column results, Column faults, bool giveUp)
    {
        Span<Bracket> bracket = brackets.Span;
        Span<T> origin = origins.As<T>(), result = results.As<T>(), mode = trial.Enough.As<T>(), factor = trial.Factor.As<T>();
        Span<int> active = trial.Active;
        int kept = 0;
        foreach (int v in active)
        {
            ref Bracket b = ref bracket[v];
            T live = mode[v] > 0, x = b.X2, width = b.High - b.Low, narrow = width <= b.Low * Closed;
            T lost = giveUp ? live : live & ~LaneMath.IsFinite(b.G2);
            if (T.Any((narrow & live) | lost))
            {
                T closed = live & narrow & ((b.RootsHigh - b.RootsLow < 2) | (width <= b.Low * ClosedOnMany));
                T estimate = T.Select(T.Equal(b.Step, b.Step), LaneMath.Clamp(x + b.Step, b.Low, b.High), x);
                result[v] = T.Select(closed, origin[v] + estimate, result[v]);
                Faults.Raise(ref faults.As<T>()[v], lost, Fault.RootNotFound);
                live &= ~(closed | lost);
                mode[v] &= live;
                if (!T.Any(live))
                {
                    continue;
                }
            }

            // A step that would land on the root goes a little past it, so that the next count closes the bracket.
            T reach = x * T.Select(narrow, ClosedOnMany, Closed), size = T.Abs(b.Step);
            T step = T.Select(size < reach * 0.85, T.Fma(reach, 0.1, size) ^ ((b.Past > 0) & -0.0), b.Step);
            T next = x + T.Min(x * 7, step), sound = (next > b.Low) & (next < b.High) & (size + size <= b.StepBefore);
            if (T.Any(live & ~sound))
            {
                T middle = T.Select(b.Low > 0, T.Sqrt(b.Low) * T.Sqrt(b.High), b.High * 0.25);
                next = T.Select(sound, next, T.Select(LaneMath.IsFinite(b.High), middle, x * 3));
            }

            (b.StepBefore, b.LastStep, b.Next) = (b.LastStep, T.Abs(next - x), next);
            factor[v] = (origin[v] + next) & live;
            active[kept++] = v;
        }

        trial.ActiveCount = kept;
    }

    /// <summary>The characteristic function at the load from which the search starts.</summary>
    internal struct Origin
    {
        public T Residual, Exponent;
    }

    /// <summary>Loads are measured from the origin. X2 is the latest trial, and G2 its function value.</summary>
    private struct Bracket
    {
        public T Low, High, RootsLow, RootsHigh;
        public T X0, G0, X1, G1, X2, G2, Exponent;

        /// <summary>Roots counted at the latest trial, less those that belong below the wanted one.</summary>
        public T Past;
        public T Step, LastStep, StepBefore, Next;
    }
}
