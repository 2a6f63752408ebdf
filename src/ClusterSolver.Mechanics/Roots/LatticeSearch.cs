using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>
/// Finds a first root that lies well apart from the others. The lattice is the doubles with 25 bits of fraction. One of its cells
/// has no root below it and a change of sign across it, and the result is interpolated there. So an estimate needs no safeguard,
/// and may come from other points: it changes the time taken, and no bit of the result.
/// </summary>
internal sealed class LatticeSearch<T>(IFirstRootFunction function)
    where T : unmanaged, ILanes<T>
{
    private const int FractionBits = 25;

    /// <summary>A cell's width over the power of two below it.</summary>
    private const double Width = 1.0 / (1 << FractionBits);

    /// <summary>
    /// The least slope across a cell, over that of the chord from no load. The interpolation's relative error is below
    /// Width² / 4 divided by this share, which falls to zero as other roots come near.
    /// </summary>
    private const double LeastSlope = 1.0 / 256;

    /// <summary>The product of the last three trials' relative errors at which the next is likely to be in the cell.</summary>
    private const double Converged = 3e-8;

    /// <summary>A cell that misses the root by this share of the load is given up.</summary>
    private const double Far = 3e-3;

    private const int MostCells = 3, MostRetreats = 4, MostTrials = 8;

    private readonly BatchArray atRest = function.AtRest, limits = function.Limit;
    private readonly BatchArray estimates = new(), lows = new(), highs = new(), atLows = new(), atHighs = new();
    private readonly LastTrials last = new();
    private readonly int[] active = new int[BatchArray.Length], going = new int[BatchArray.Length];

    // A mask of the lanes whose cell is still sought.
    private readonly BatchArray sought = new();
    private int activeCount;

    // Whether any root has been left to another search. Until then, counting roots at the first guess does not pay.
    private bool hasMissed;

    /// <summary>Whether any lane's cell is still sought.</summary>
    public bool IsOpen => activeCount > 0;

    private Span<int> Active => active.AsSpan(0, activeCount);

    /// <summary>Estimates the roots from those of the batch before, if they allow it.</summary>
    public bool TryPredict(BatchArray before, int vectors) => RootPredictor.TryPredict<T>(before, estimates, vectors);

    /// <summary>Starts on the lanes that want mode 1. Later steps set the mode to zero in each lane that they solve.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Open(BatchArray modes, int vectors)
    {
        Span<T> mode = modes.As<T>()[..vectors], limit = limits.As<T>(), seek = sought.As<T>();
        Span<int> list = active;
        int count = 0;
        for (int v = 0; v < mode.Length; v++)
        {
            if (T.Any(seek[v] = T.Equal(mode[v], 1) & (limit[v] > 0)))
            {
                list[count++] = v;
            }
        }

        activeCount = count;
    }

    /// <summary>Estimates the roots by iteration from first guesses.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Approach(BatchArray guesses, int vectors)
    {
        Span<T> guess = guesses.As<T>(), limit = limits.As<T>(), first = last.X1.As<T>();
        foreach (int v in Active)
        {
            first[v] = T.Min(guess[v], limit[v]);
        }

        for (int round = 0; round < MostRetreats && IsOpen; round++)
        {
            function.Evaluate(Active, last.X1, last.G1, counted: hasMissed);
            StepFromTwo();
        }

        Reactivate(vectors);
        for (int round = 1; round < MostTrials && IsOpen; round++)
        {
            function.Evaluate(Active, last.X2, last.G2, counted: false);
            if (round == 1)
            {
                StepFromThree();
            }
            else
            {
                Refine();
            }

            last.Shift();
        }

        Reactivate(vectors);
    }

    /// <summary>Tries the cells of the estimates, and after a miss the cell to which the secant points.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Close(BatchArray modes, BatchArray results, int vectors)
    {
        bool givenUp = false;
        for (int round = 0; round < MostCells && IsOpen; round++)
        {
            PlaceCells();
            function.Evaluate(Active, lows, atLows, counted: true);
            function.Evaluate(Active, highs, atHighs, counted: false);
            givenUp |= Interpolate(modes, results);
        }

        if (givenUp)
        {
            Reactivate(vectors);
        }
    }

    /// <summary>
    /// Takes roots that another search found as estimates. Where one has a cell, the cell must give the result, as it would have
    /// after a better estimate.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Adopt(BatchArray roots, int vectors)
    {
        hasMissed = true;
        Span<T> root = roots.As<T>(), estimate = estimates.As<T>(), seek = sought.As<T>();
        foreach (int v in Active)
        {
            seek[v] &= LaneMath.IsFinite(estimate[v] = root[v]);
        }

        Reactivate(vectors);
    }

    [MethodImpl(Jit.Kernel)]
    private void Reactivate(int vectors)
    {
        Span<T> seek = sought.As<T>()[..vectors];
        Span<int> list = active;
        int count = 0;
        for (int v = 0; v < seek.Length; v++)
        {
            if (T.Any(seek[v]))
            {
                list[count++] = v;
            }
        }

        activeCount = count;
    }

    /// <summary>Keeps the vectors active whose guess was past the second root, to start again from a lower one.</summary>
    [MethodImpl(Jit.Kernel)]
    private void StepFromTwo()
    {
        Span<T> xa = last.X0.As<T>(), xb = last.X1.As<T>(), xc = last.X2.As<T>(), ga = last.G0.As<T>(), gb = last.G1.As<T>();
        Span<T> start = atRest.As<T>(), limit = limits.As<T>(), seek = sought.As<T>();
        Span<int> list = Active;
        int kept = 0;
        foreach (int v in list)
        {
            T past = seek[v] & LaneMath.IsNaN(gb[v]);
            (xa[v], ga[v]) = (0, start[v]);
            xc[v] = T.Min(xb[v] * RootSearch<T>.FirstRootOverTrial(start[v], gb[v]), limit[v]);
            if (T.Any(past))
            {
                xb[v] *= T.Select(past, 0.5, 1);
                list[kept++] = v;
            }
        }

        activeCount = kept;
    }

    /// <summary>Muller's step, which heads for the first root even from beside the second.</summary>
    [MethodImpl(Jit.Kernel)]
    private void StepFromThree()
    {
        Span<T> xa = last.X0.As<T>(), xb = last.X1.As<T>(), xc = last.X2.As<T>(), limit = limits.As<T>();
        Span<T> ga = last.G0.As<T>(), gb = last.G1.As<T>(), gc = last.G2.As<T>();
        foreach (int v in Active)
        {
            T x = xc[v], step = RootSearch<T>.StepToRoot(xa[v], xb[v], x, ga[v], gb[v], gc[v], out _);
            xa[v] = LaneMath.Clamp(x + (step & T.Equal(step, step)), x * 0.25, limit[v]);
        }
    }

    /// <summary>Halley's step on the same parabola, which near the root is as good and needs no square root.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Refine()
    {
        Span<T> xa = last.X0.As<T>(), xb = last.X1.As<T>(), xc = last.X2.As<T>(), estimate = estimates.As<T>();
        Span<T> ga = last.G0.As<T>(), gb = last.G1.As<T>(), gc = last.G2.As<T>(), limit = limits.As<T>(), seek = sought.As<T>();
        Span<int> goes = going;
        foreach (int v in Active)
        {
            T x = xc[v], g = gc[v], near = x - xb[v], far = x - xa[v], rise = g - gb[v], both = g * (near * far);
            T nearRise = rise * far, farRise = (g - ga[v]) * near, slope = T.Fma(nearRise, far, -(farRise * near));
            T height = both * (near - far), step = height * slope / T.Fma(nearRise - farRise, height, slope * slope);
            goes[v] = T.Any(seek[v] & (T.Abs(both * near) > T.Abs(rise) * (x * x * (x * Converged)))) ? 1 : 0;

            // A lane that has converged repeats its trial, and divides zero by zero.
            xa[v] = estimate[v] = T.Min(x + (step & (T.Abs(step) < x)), limit[v]);
        }

        KeepGoing();
    }

    /// <summary>A loop of its own: a store whose address waits for a long sum holds up every later load.</summary>
    [MethodImpl(Jit.Inline)]
    private void KeepGoing()
    {
        Span<int> list = Active, goes = going;
        int kept = 0;
        foreach (int v in list)
        {
            list[kept] = v;
            kept += goes[v];
        }

        activeCount = kept;
    }

    [MethodImpl(Jit.Kernel)]
    private void PlaceCells()
    {
        Span<T> estimate = estimates.As<T>(), low = lows.As<T>(), high = highs.As<T>();
        T leading = BitConverter.Int64BitsToDouble(-1L << (52 - FractionBits));
        foreach (int v in Active)
        {
            // Lanes that are not sought may hold anything, and subnormal numbers would slow the others.
            T x = T.Max(estimate[v], 1e-60) & leading;
            (low[v], high[v]) = (x, T.Fma(LaneMath.PowerOfTwoBelow(x), Width, x));
        }
    }

    /// <summary>Keeps the vectors active that have another cell to try, and tells whether any lane missed.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool Interpolate(BatchArray modes, BatchArray results)
    {
        Span<T> low = lows.As<T>(), high = highs.As<T>(), atLow = atLows.As<T>(), atHigh = atHighs.As<T>();
        Span<T> start = atRest.As<T>(), limit = limits.As<T>(), seek = sought.As<T>(), estimate = estimates.As<T>();
        Span<T> mode = modes.As<T>(), result = results.As<T>();
        Span<int> list = Active;
        int kept = 0;
        bool missed = false;
        foreach (int v in list)
        {
            T x = low[v], width = high[v] - x, g = atLow[v], drop = g - atHigh[v], root = T.Fma(g / drop, width, x);
            T below = (g > 0) & (x < limit[v]), found = seek[v] & below & (atHigh[v] <= 0);
            T solved = found & (drop * x > start[v] * width * LeastSlope), left = seek[v] & ~found;
            (result[v], mode[v], seek[v]) = (T.Select(solved, root, result[v]), mode[v] & ~solved, left);
            if (T.Any(left))
            {
                // A root within rounding of the cell's end must still lead out of the cell.
                estimate[v] = T.Select(below, T.Max(root, high[v]), T.Min(root, T.Fma(width, -0.25, x)));
                missed = true;
                if (T.Any(left & (T.Abs(root - x) < x * Far)))
                {
                    list[kept++] = v;
                }
            }
        }

        activeCount = kept;
        return missed;
    }
}
