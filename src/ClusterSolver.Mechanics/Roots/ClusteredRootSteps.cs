using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>What is expected of the lowest roots of a structure of many similar parts.</summary>
/// <param name="Gap">The gap between the lowest roots of equal parts, relative to the load. Unequal parts widen it.</param>
/// <param name="Alike">A mask of the lanes in which the parts are equal.</param>
/// <param name="Exact">A mask of the lanes in which the first guess is a root in theory.</param>
internal sealed record RootSpacing(BatchArray Gap, BatchArray Alike, BatchArray Exact);

/// <summary>
/// Picks the trial loads where roots cluster. The lowest roots of n equal spans lie within 1 / n² of each other, and the
/// residual changes by a factor for each span, so a parabola fits it only very near a root.
/// </summary>
internal sealed class ClusteredRootSteps<T>(IRootCounter counter, Trial trial, RootSpacing spacing)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The first step away from a guess that is only rough, relative to the load.</summary>
    private const double RoughStep = 0.08;

    /// <summary>A fit that lands this close to an earlier trial, as a share of the way, is rejected as unreliable.</summary>
    private const double Edge = 0.02;

    private readonly AlignedArray<Bracket> brackets = new(BatchArray.Length / T.Count);

    /// <summary>After <see cref="Choose"/>: the step from the latest trial to the next.</summary>
    public BatchArray Steps { get; } = new();

    [MethodImpl(Jit.Kernel)]
    public void Open(Origin origin)
    {
        Span<Bracket> bracket = brackets.Span;
        foreach (int v in trial.Active)
        {
            bracket[v] = new()
            {
                Low = new() { Size = LogOf(origin.Residual, counter.Rescales ? origin.Exponent : null, v) },
                High = new() { At = double.PositiveInfinity },
            };
        }
    }

    /// <summary>
    /// Updates the bracket and chooses the next step, to the parabola's root if the parabola fits. Where it does not, the bend
    /// is set to NaN, so that the search cannot end on it.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Choose(LastTrials last, BatchArray parabolas, BatchArray bends, int round)
    {
        Span<Bracket> bracket = brackets.Span;
        Span<T> modes = trial.TargetMode.As<T>(), roots = counter.Roots.As<T>(), parabola = parabolas.As<T>(),
            steps = Steps.As<T>();
        Span<T> xa = last.X0.As<T>(), xb = last.X1.As<T>(), xc = last.X2.As<T>();
        Span<T> ga = last.G0.As<T>(), gb = last.G1.As<T>(), bend = bends.As<T>(), gap = spacing.Gap.As<T>();
        (BatchArray residuals, BatchArray? exponents) = (counter.Residual, counter.Rescales ? counter.Exponent : null);
        foreach (int v in trial.Active)
        {
            ref Bracket b = ref bracket[v];
            Probe latest = new() { At = xc[v], Roots = roots[v], Size = LogOf(residuals, exponents, v) };
            T mode = modes[v], x = latest.At, below = latest.Roots < mode, live = mode > 0;
            Probe replaced = Probe.Select(below, in b.Low, in b.High);
            b.Low = Probe.Select(below, in latest, in b.Low);
            b.High = Probe.Select(below, in b.High, in latest);
            b.Near = (b.Near + 1) & (T.Abs(latest.Roots - mode + 0.5) < 2);

            // A parabola fits where the residual, with this root divided out, is much the same at the two earlier trials.
            T step = parabola[v], root = x + step, longest = T.Abs(xb[v] - xa[v]) * 0.5;
            T fits = (b.Near > 2) & Within(ga[v], xa[v], gb[v], xb[v], root) & Within(gb[v], xb[v], ga[v], xa[v], root);
            T fitted = fits & (root >= b.Low.At) & (root <= b.High.At)
                & (T.Abs(step) <= longest) & (b.Fitted | (T.Abs(step) > T.Min(T.Abs(x - xb[v]), T.Abs(x - xa[v])) * Edge));

            // Roots on both sides can hide a bend, so it counts as at least that of a root one gap away.
            T least = 1 / (gap[v] * x);
            bend[v] = T.Select(T.Abs(bend[v]) < least, least, bend[v]) | ~fits;

            // Equal parts far apart, such as two ends, buckle together: roots left in the bracket count as one multiple root.
            T inside = b.High.Roots - b.Low.Roots, repeated = T.Equal(replaced.Roots, latest.Roots);
            b.Short = (b.Short + 1) & below & LaneMath.IsFinite(b.High.At);
            b.Steady = T.Select(below, b.Steady | (b.Short > 2), repeated);
            T alone = live & ~fitted & repeated & ((inside < 3) | b.Steady) & (b.Low.At > 0) & LaneMath.IsFinite(b.High.At);
            if (T.Any(alone))
            {
                Probe across = Probe.Select(below, in b.High, in b.Low);
                T share = ShareToRoot(in latest, in across, in replaced, inside), toRoot = share * (across.At - x);
                alone &= (b.Fitted | (share > Edge)) & (share < 1 - Edge) & (T.Abs(toRoot) <= longest);
                (step, fitted) = (T.Select(alone, toRoot, step), fitted | alone);
            }

            b.Fitted = fitted;
            step = RootSearch<T>.PastRoot(step, x, b.High.At - b.Low.At, below);
            if (T.Any(live & ~fitted))
            {
                T reach = round == 0 ? FirstReach(v, mode, latest.Roots) : RoughStep;
                step = T.Select(fitted, step, FromCounts(in b, in replaced, mode, below, reach) - x);
            }

            steps[v] = step;
        }
    }

    /// <summary>Whether g / (x - root) is at most eight times the other, but for the root's own rounding.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Within(T g, T x, T otherG, T otherX, T root) =>
        T.Abs(g) * T.Fma(root, -1e-15, T.Abs(otherX - root)) <= T.Abs(otherG) * T.Fma(root, 1e-15, T.Abs(x - root)) * 8;

    /// <summary>
    /// The root of a power of a straight line times an exponential, through three trials, as a share of the way from the
    /// middle one across the bracket. This is Ridders' fit (1979), which for unequal gaps needs Newton's method.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static T ShareToRoot(in Probe middle, in Probe across, in Probe behind, T power)
    {
        // The unknown is the logarithm of the line's height across the bracket, over that at the middle trial.
        T ratio = T.Abs((behind.At - middle.At) / (across.At - middle.At)), weight = ratio / (ratio + 1);
        T level = (T.Fma(ratio, across.Size - middle.Size, behind.Size - middle.Size) / power) - Elementary.Log(ratio + 1);
        T height = level / ratio, steep = (level - Elementary.Log(weight)) / (ratio + 1);
        height = T.Select(steep < height, steep, height);
        for (int step = 0; step < 2; step++)
        {
            T sum = T.Fma(weight, Elementary.Exp(height), 1);
            height -= (T.Fma(ratio, height, Elementary.Log(sum)) - level) * sum / T.Fma(ratio + 1, sum, -1);
        }

        return 1 / (Elementary.Exp(height) + 1);
    }

    /// <summary>Above the edge of a band of roots, the square of their count grows linearly with the load.</summary>
    [MethodImpl(Jit.Kernel)]
    private static T FromCounts(in Bracket b, in Probe replaced, T mode, T below, T reach)
    {
        T low = b.Low.At, high = b.High.At, width = high - low, many = b.High.Roots > mode + 1;
        T floor = T.Fma(width, T.Select(many & (b.Short < 2), 0.25, 0.5), low);

        // Aiming at a quarter of the count keeps most trials above the edge, where the count is informative.
        T aim = T.Select(many, T.Max(mode + 0.5, (b.High.Roots + 0.5) * 0.25), mode - 1);
        T between = (b.Low.Roots > 2) & (b.High.Roots > b.Low.Roots + 2);
        T beyond = ~below & (replaced.Roots > T.Max(b.High.Roots, mode + 1));
        Probe other = Probe.Select(between, in b.Low, in replaced);
        T count = b.High.Roots + 0.5, otherCount = other.Roots + 0.5;
        T share = T.Fma(count, count, -(aim * aim)) / T.Fma(count, count, -(otherCount * otherCount));
        T next = T.Fma(T.Select(between, LaneMath.Clamp(share, 0.1, 0.9), share), other.At - high, high);
        next = T.Select(between | (beyond & (next > floor)), next, floor);

        // Until there are trials on both sides, the distance from the guess grows fourfold each time.
        T up = T.Min(T.Max(reach, (low - 1) * 3), 2), down = T.Min(T.Max(reach, ((1 / high) - 1) * 3), 3);
        return T.Select(LaneMath.IsFinite(high), T.Select((low > 0) | beyond, next, high / (down + 1)), T.Fma(low, up, low));
    }

    [MethodImpl(Jit.Inline)]
    private T FirstReach(int v, T mode, T roots)
    {
        T gap = spacing.Gap.As<T>()[v], below = roots < mode, aim = mode - (~below & 1);
        T gaps = T.Fma(T.Abs(T.Fma(roots + 0.5, roots + 0.5, -(aim * aim))), 1.5, below & 4);
        return T.Select(spacing.Exact.As<T>()[v], T.Min(gap * 4e-3, 1e-8),
            T.Select(spacing.Alike.As<T>()[v], gap * gaps, RoughStep));
    }

    /// <summary>The logarithm of a residual's size. Other lanes affect its scaling, so it is normalised first.</summary>
    [MethodImpl(Jit.Inline)]
    private static T LogOf(BatchArray residuals, BatchArray? exponents, int v)
    {
        T size = T.Abs(residuals.As<T>()[v]), twos = LaneMath.Exponent(size) + (exponents is null ? 0 : exponents.As<T>()[v]);
        return T.Select(size > 0, T.Fma(twos, Elementary.Ln2, Elementary.Log(size / LaneMath.PowerOfTwoBelow(size))), -1e9);
    }

    /// <summary>A trial load, the roots below it and the logarithm of its residual's size.</summary>
    private struct Probe
    {
        public T At, Roots, Size;

        [MethodImpl(Jit.Inline)]
        public static Probe Select(T mask, in Probe a, in Probe b) => new()
        {
            At = T.Select(mask, a.At, b.At),
            Roots = T.Select(mask, a.Roots, b.Roots),
            Size = T.Select(mask, a.Size, b.Size),
        };
    }

    private struct Bracket
    {
        public Probe Low, High;

        // The latest trials in a row that fell within two roots of the wanted one, and whether a fit chose the last.
        public T Near, Fitted;

        // The latest trials in a row that fell below the bracket's roots, and whether those roots seem to be all in one place.
        public T Short, Steady;
    }
}
