using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>
/// Finds the n-th buckling load above a stable origin. Only root counts move the bracket, and a result is accepted only within a
/// millionth of a trial whose count shows it to be root n, so a mode cannot be skipped. Muller's parabola (1956) picks the
/// trial loads, since it still converges quickly where two roots nearly meet.
/// </summary>
internal sealed class RootSearch<T>(IRootCounter counter, Trial trial, ClusteredRootSteps<T>? clustered)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// The longest last step, relative to the load. Roots on both sides can hide a bend, so higher modes allow less.
    /// </summary>
    private const double LastStep = 1e-6, LastStepOfHigherMode = 4e-9;

    /// <summary>The bound on the relative error of the last parabola. The error itself is about ten times less.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The most that the slope may change between the last two trials.</summary>
    private const double Straight = 0.02;

    /// <summary>The shortest step, and the relative width at which a bracket is closed around a multiple root.</summary>
    private const double Nudge = 1e-9, Closed = 1e-14;

    private const int MostTrials = 400;

    // Read once, since an interface call in a kernel spills its registers.
    private readonly BatchArray counts = counter.Roots, residuals = counter.Residual;
    private readonly LastTrials last = new();
    private readonly BatchArray low = new(), high = new(), unit = new(), sign = new(), exponent = new(), steps = new(),
        bends = new();

    // The latest trials in a row that fell just below or above the wanted root. A parabola across a triple root looks straight.
    private readonly BatchArray streaks = new();

    /// <summary>A step that would land on the root goes a little past it, so that the next count closes the bracket.</summary>
    [MethodImpl(Jit.Inline)]
    public static T PastRoot(T step, T x, T width, T below)
    {
        T size = T.Abs(step), reach = x * T.Select(width <= x * (8 * Nudge), Closed / 8, Nudge);
        return T.Select(size < reach * 7, (size + reach) ^ (~below & -0.0), step);
    }

    /// <summary>Most columns' residuals are near (1 - t)(1 - 0.45 t), where t is the load over the first root.</summary>
    [MethodImpl(Jit.Inline)]
    public static T FirstRootOverTrial(T atOrigin, T atTrial)
    {
        T drop = atOrigin - atTrial, root = T.Sqrt(T.Max(atOrigin * T.Fma(drop, -1.8, atOrigin * 2.1025), 0));
        return T.Fma(atOrigin, 1.45, root) / (drop + drop);
    }

    /// <summary>
    /// The step from xc to the root of the parabola through three trials. The bend is its curvature over its slope, or NaN if it
    /// does not fall there.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T StepToRoot(T xa, T xb, T xc, T ga, T gb, T gc, out T bend)
    {
        // The divided differences are multiplied through by the gaps.
        T near = xc - xb, far = xc - xa, gaps = near * far * (xb - xa), nearRise = (gc - gb) * far, farRise = (gc - ga) * near;
        T curve = nearRise - farRise, slope = T.Fma(nearRise, far, -(farRise * near)), height = gc * (gaps + gaps);
        T square = T.Fma(curve * -2, height, slope * slope), crosses = square > 0;
        bend = (curve / slope) | (slope * gaps >= 0);

        // This root of the parabola is the one with a falling slope. With no root, its turning point is the best guess.
        return T.Select(crosses, height, slope) / T.Select(crosses, (T.Sqrt(square) ^ (gaps & -0.0)) - slope, curve * -2);
    }

    /// <summary>
    /// Searches the lanes where <see cref="Trial.TargetMode"/> holds a mode number, and leaves the others' results alone.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Run(
        Origin origin, BatchArray guesses, BatchArray results, BatchArray faults, int vectors, CancellationToken cancellation)
    {
        Open(origin, guesses, vectors);
        clustered?.Open(origin);
        for (int round = 0; trial.ActiveCount > 0; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            counter.Evaluate(trial);
            if (counter.Rescales)
            {
                MatchScale();
            }

            if (round == 0)
            {
                ProposeFromTwo();
            }
            else
            {
                ProposeFromThree();
            }

            clustered?.Choose(last, steps, bends, round);
            Advance(origin.Factor, results, faults, round);
            last.Shift();
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Open(Origin origin, BatchArray guesses, int vectors)
    {
        Span<T> start = origin.Factor.As<T>(), residual = origin.Residual.As<T>(), guess = guesses.As<T>();
        Span<T> mode = trial.TargetMode.As<T>(), factor = trial.Factor.As<T>(), lows = low.As<T>(), highs = high.As<T>();
        Span<T> units = unit.As<T>(), signs = sign.As<T>(), before = last.X1.As<T>(), first = last.X2.As<T>();
        Span<T> value = last.G1.As<T>(), streak = streaks.As<T>();
        trial.ActiveCount = 0;
        for (int v = 0; v < vectors; v++)
        {
            T live = mode[v] > 0;
            if (T.Any(live))
            {
                // The residual is signed so that it falls through the wanted root.
                signs[v] = ~LaneMath.IsOdd(mode[v]) & -0.0;
                value[v] = residual[v] ^ signs[v];
                (lows[v], highs[v], before[v], first[v], units[v]) = (0, double.PositiveInfinity, 0, 1, guess[v]);
                streak[v] = (mode[v] < 2) & 1;
                factor[v] = (start[v] + guess[v]) & live;
                trial.Activate(v);
            }
        }

        if (counter.Rescales)
        {
            origin.Exponent.CopyTo<T>(exponent);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void MatchScale()
    {
        Span<T> before = exponent.As<T>(), now = counter.Exponent.As<T>(), oldest = last.G0.As<T>(), older = last.G1.As<T>();
        foreach (int v in trial.Active)
        {
            T scale = LaneMath.TwoTo(LaneMath.Clamp(before[v] - now[v], -400, 400));
            (oldest[v], older[v], before[v]) = (oldest[v] * scale, older[v] * scale, now[v]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void ProposeFromTwo()
    {
        Span<T> mode = trial.TargetMode.As<T>(), roots = counts.As<T>(), residual = residuals.As<T>(),
            signs = sign.As<T>();
        Span<T> atOrigin = last.G1.As<T>(), latest = last.G2.As<T>(), step = steps.As<T>(), bend = bends.As<T>();
        foreach (int v in trial.Active)
        {
            T ratio = FirstRootOverTrial(atOrigin[v], latest[v] = residual[v] ^ signs[v]), higher = T.Max(mode[v], roots[v]) > 1;
            if (T.Any(higher))
            {
                // Higher roots grow roughly as the square of their number, but those of many spans cluster.
                T share = (mode[v] + 0.75) / (roots[v] + 0.5 + ((roots[v] < mode[v]) & 0.5));
                ratio = T.Select(higher, T.Max(share * share, 0.25), ratio);
            }

            (step[v], bend[v]) = (ratio - 1, double.NaN);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void ProposeFromThree()
    {
        Span<T> residual = residuals.As<T>(), signs = sign.As<T>(), step = steps.As<T>(), bend = bends.As<T>();
        Span<T> xa = last.X0.As<T>(), xb = last.X1.As<T>(), xc = last.X2.As<T>();
        Span<T> ga = last.G0.As<T>(), gb = last.G1.As<T>(), gc = last.G2.As<T>();
        foreach (int v in trial.Active)
        {
            step[v] = StepToRoot(xa[v], xb[v], xc[v], ga[v], gb[v], gc[v] = residual[v] ^ signs[v], out T curved);
            bend[v] = curved;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Advance(BatchArray origins, BatchArray results, BatchArray faults, int round)
    {
        Span<T> origin = origins.As<T>(), result = results.As<T>(), mode = trial.TargetMode.As<T>(),
            factor = trial.Factor.As<T>();
        Span<T> roots = counts.As<T>(), lows = low.As<T>(), highs = high.As<T>(), units = unit.As<T>(),
            proposed = steps.As<T>();
        Span<T> xa = last.X0.As<T>(), xb = last.X1.As<T>(), xc = last.X2.As<T>(), bend = bends.As<T>();
        Span<T> latest = last.G2.As<T>(), fault = faults.As<T>();
        Span<T> streak = streaks.As<T>(), chosen = clustered is null ? [] : clustered.Steps.As<T>();
        Span<int> active = trial.Active;
        int kept = 0;
        foreach (int v in active)
        {
            T wanted = mode[v], live = wanted > 0, x = xc[v], step = proposed[v], size = T.Abs(step);
            T below = roots[v] < wanted, away = T.Abs(roots[v] - wanted + 0.5);
            T least = lows[v] = T.Select(below, x, lows[v]), most = highs[v] = T.Select(below, highs[v], x);
            T tiny = size <= x * LastStep, inRow = streak[v] = (streak[v] + 1) & (away < 1);
            if (T.Any(tiny & live))
            {
                T near = T.Abs(x - xb[v]) + size, far = T.Abs(x - xa[v]) + size, rate = T.Max(T.Abs(bend[v]) * x, 1);

                // Trials much closer together than the step is long give a parabola of rounding errors.
                T apart = size <= T.Min(T.Abs(x - xb[v]), T.Abs(xb[v] - xa[v])) * 2;
                T done = live & tiny & apart & (inRow > 2) & T.Equal(bend[v], bend[v]) & (near * rate <= x * Straight)
                    & (size * near * far * rate * rate <= x * x * x * Tolerance)
                    & ((wanted < 2) | (size <= x * LastStepOfHigherMode));
                result[v] = T.Select(done, T.Fma(x + step, units[v], origin[v]), result[v]);
                mode[v] = wanted & ~done;
                live &= ~done;
                if (!T.Any(live))
                {
                    continue;
                }

                step = PastRoot(step, x, most - least, below);
            }

            T next = x + T.Min(x * 7, chosen.IsEmpty ? step : chosen[v]);

            // A count that failed covers only part of the structure, so the search must not go on from it.
            T valid = (next > least) & (next < most) & T.Equal(latest[v], latest[v]);
            if (round > 0 && chosen.IsEmpty)
            {
                // Late steps must halve every second round, and a parabola is unreliable from several roots away.
                valid &= (away < 2) & (size + size <= (round > 4 ? T.Abs(xb[v] - xa[v]) : double.PositiveInfinity));
            }

            if (T.Any(live & ~valid) || round > 6)
            {
                T middle = T.Select(least > 0, T.Sqrt(least) * T.Sqrt(most), most * 0.25);
                T stuck = round > 6 ? live : live & ~valid, closed = stuck & (most - least <= least * Closed);
                T lost = round < MostTrials ? stuck & ~LaneMath.IsFinite(latest[v]) : live;
                result[v] = T.Select(closed, T.Fma(T.Select(valid, next, x), units[v], origin[v]), result[v]);
                next = T.Select(valid, next, T.Select(LaneMath.IsFinite(most), middle, x * 3));
                Faults.Raise(ref fault[v], lost, Fault.RootNotFound);
                live &= ~(closed | lost);
                mode[v] = wanted & live;
                if (!T.Any(live))
                {
                    continue;
                }
            }

            xa[v] = next;
            factor[v] = T.Fma(next, units[v], origin[v]) & live;
            active[kept++] = v;
        }

        trial.ActiveCount = kept;
    }
}

/// <summary>The stable load from which a search starts, and the characteristic function there.</summary>
internal sealed record Origin(BatchArray Factor, BatchArray Residual, BatchArray Exponent);
