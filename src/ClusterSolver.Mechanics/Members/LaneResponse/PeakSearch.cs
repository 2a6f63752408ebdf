using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.LaneResponse;

/// <summary>
/// Finds the largest magnitude of a polynomial from 0 to 1, with no stack, so that each lane goes at its own pace. Bounds on the
/// derivatives prove that over each step it is monotonic or stays below the best so far. So no peak can lie between samples.
/// </summary>
internal static class PeakSearch<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The share by which a peak may exceed the result.</summary>
    private const double Tolerance = 1e-15;

    private const double LeastStep = 1e-9;

    /// <summary>Raises the best magnitude so far, which already covers t = 0, in some lanes. Overflow makes it NaN.</summary>
    [MethodImpl(Jit.Kernel)]
    public static T Raise(T best, ReadOnlySpan<T> p, T lanes)
    {
        // Horner's rule at t = 1 on the magnitudes bounds half the second derivative and a sixth of the third.
        T end = 0, size = 0, first = 0, second = 0, third = 0;
        for (int k = p.Length - 1; k >= 0; k--)
        {
            third += second;
            second += first;
            first += size;
            size += T.Abs(p[k]);
            end += p[k];
        }

        end = lanes & T.Abs(LaneSeries<T>.Cancel(end, size));
        best = T.Select(end > best, end, best) | (lanes & ~LaneMath.IsFinite(T.Fma(third, 6, first + size)));

        // A curve exceeds its chord by at most an eighth of its second derivative.
        T open = lanes & (T.Fma(second, 0.25, T.Max(T.Abs(p[0]), end)) > best * (1 + Tolerance));
        return T.Any(open) ? March(best, p, open, second * 2, third * 6) : best;
    }

    [MethodImpl(Jit.Kernel)]
    private static T March(T best, ReadOnlySpan<T> p, T open, T secondBound, T thirdBound)
    {
        // In units of the bound on the second derivative no square overflows.
        T unit = 1 / T.Max(secondBound, 1e-300), third = T.Fma(thirdBound, unit, 1e-9);
        T t = 0, value = p[0], slope = p[1], halfCurve = p[2];
        while (true)
        {
            // The slope keeps its sign until |slope| + away s - third s² / 2 = 0. This nears a peak as fast as Newton's method.
            T steep = T.Abs(slope) * unit, away = ((halfCurve + halfCurve) * unit) ^ (slope & -0.0), leaving = away >= 0;
            T sum = T.Sqrt(T.Fma(away, away, (third + third) * steep)) + T.Abs(away);
            T monotonic = T.Select(leaving, sum, steep + steep) / T.Select(leaving, third, sum);

            // Over this step |slope| s + s² / 2 stays within the room below the best, which carries the search past a peak.
            T room = T.Fma(best, Tolerance, best - T.Abs(value)) * unit, below = room / (steep + T.Sqrt(room * 0.5));
            T step = T.Select(monotonic > LeastStep, monotonic, LeastStep);
            t += T.Select(below > step, below, step);
            open &= t < 1;
            if (!T.Any(open))
            {
                return best;
            }

            t &= open;
            (value, slope, halfCurve) = (0, 0, 0);
            for (int k = p.Length - 1; k >= 0; k--)
            {
                halfCurve = T.Fma(halfCurve, t, slope);
                slope = T.Fma(slope, t, value);
                value = T.Fma(value, t, p[k]);
            }

            best = T.Select(open & (T.Abs(value) > best), T.Abs(value), best);
        }
    }
}
