using System.Globalization;
using ClusterSolver.Mechanics;

namespace ClusterSolver.Sweeps.Inverse;

/// <summary>
/// The search at one point. It scans the whole range, searches each peak that nearly meets the condition for a narrow window,
/// and then bisects on whether the condition holds, which a plateau cannot mislead. It yields each value to try, and is told the
/// result.
/// </summary>
internal sealed class Search(SearchGoal goal)
{
    private const double Closed = 1e-13, GoldenCut = 0.3819660112501051;
    private const int MostBisections = 160, MostCuts = 48, MostPeaks = 8, Digits = 12;

    private readonly double[] margins = new double[goal.Scan.Length];
    private double margin, slack, size, fails, unknownAt;
    private bool holds;
    private Fault fault, unknown;

    /// <summary>The least value that meets the condition, if there is no fault.</summary>
    public double Found { get; private set; }

    public bool HoldsAbove { get; private set; }

    /// <summary>Why nothing was found.</summary>
    public Fault Fault { get; private set; }

    /// <summary>Takes the two sides of the condition at the value just yielded.</summary>
    public void Tell(double value, double greater, double lesser, Fault raised)
    {
        (margin, fault) = (Condition.Margin(greater, lesser), raised);

        // In a comparison with zero the sides give no scale, so the first margin is used.
        size = double.IsNaN(size) && double.IsFinite(margin) ? (greater == 0 || lesser == 0 ? Math.Abs(margin) : 0) : size;
        slack = goal.Condition.Slack(margin, lesser, double.IsNaN(size) ? 0 : size);
        holds = goal.Condition.Holds(margin, slack);
        if (raised.Status() == PointStatus.NotConverged && value < unknownAt)
        {
            (unknownAt, unknown) = (value, raised);
        }
    }

    public IEnumerable<double> Trials()
    {
        double[] scan = goal.Scan;
        (size, unknownAt, Found, HoldsAbove, Fault) = (double.NaN, double.PositiveInfinity, double.NaN, true, Fault.None);
        (int first, bool anyValue) = (scan.Length, false);
        for (int step = 0; step < scan.Length; step++)
        {
            yield return scan[step];
            margins[step] = margin;
            anyValue |= !double.IsNaN(margin);
            (first, Found) = holds && step < first ? (step, scan[step]) : (first, Found);
            HoldsAbove &= holds || step < first;
        }

        Fault ifNone = anyValue || fault == Fault.None ? Fault.ConditionNotMet : fault;
        fails = scan[Math.Max(first - 1, 0)];
        foreach (int peak in Enumerable.Range(0, first).Where(IsPeak).Take(MostPeaks))
        {
            double inside = double.NaN;
            foreach (double value in Climb(peak))
            {
                yield return inside = value;
            }

            if (holds && !double.IsNaN(inside))
            {
                (fails, Found, HoldsAbove) = (scan[inside > scan[peak] ? peak : peak - 1], inside, false);
                break;
            }
        }

        foreach (double value in Found > scan[0] ? Refine() : [])
        {
            yield return value;
        }

        // A value that could not be solved might have met the condition sooner.
        Fault = double.IsFinite(unknownAt) && !(Found < unknownAt) ? unknown : double.IsNaN(Found) ? ifNone : Fault.None;
    }

    /// <summary>The least number of twelve significant digits that is not below a value.</summary>
    private static double RoundUp(double value)
    {
        string nearest = value.ToString($"E{Digits - 1}", CultureInfo.InvariantCulture);
        int exponent = int.Parse(nearest.AsSpan(nearest.IndexOf('E') + 1), CultureInfo.InvariantCulture) - Digits + 1;
        long whole = long.Parse(nearest[..nearest.IndexOf('E')].Replace(".", ""), CultureInfo.InvariantCulture);
        return Read(whole) >= value ? Read(whole) : Read(whole + 1);

        double Read(long leading) => double.Parse($"{leading}e{exponent}", CultureInfo.InvariantCulture);
    }

    /// <summary>Whether a step comes nearer to the condition than its neighbours do, by more than rounding.</summary>
    private bool IsPeak(int step)
    {
        double before = margins[Math.Max(step - 1, 0)], after = margins[Math.Min(step + 1, margins.Length - 1)];
        double here = margins[step], clear = here - (1e-6 * Math.Abs(here));
        return double.IsFinite(here) && !(before > here) && !(after > here) && !(before >= clear && after >= clear);
    }

    /// <summary>Golden section about a peak of the scan. It stops at the first value that meets the condition.</summary>
    private IEnumerable<double> Climb(int peak)
    {
        double low = goal.Scan[Math.Max(peak - 1, 0)], high = goal.Scan[Math.Min(peak + 1, margins.Length - 1)];
        double top = goal.Scan[peak], best = margins[peak];
        for (int cut = 0; cut < MostCuts; cut++)
        {
            double value = top + (GoldenCut * ((high - top > top - low ? high : low) - top));
            value = goal.Parameter.IsInteger ? Math.Round(value) : value;
            if (value <= low || value >= high || value == top)
            {
                yield break;
            }

            yield return value;
            if (holds)
            {
                yield break;
            }

            (low, top, high, best) = margin > best ? (value > top ? (top, value, high, margin) : (low, value, top, margin))
                : value > top ? (low, top, value, best) : (value, top, high, best);
        }
    }

    /// <summary>Closes in on the least value, from one that fails and one that meets the condition.</summary>
    private IEnumerable<double> Refine()
    {
        double met = Found, width = Found - fails;
        foreach (double value in Bisect(double.NegativeInfinity))
        {
            yield return value;
        }

        if (goal.Parameter.IsInteger)
        {
            yield break;
        }

        // The slack is for plateaus. Where the margin goes on rising, the condition can be met without it, and on a
        // plateau with a small part of it.
        double loose = Found, beyond = Math.Min(Found + (1e-6 * Math.Max(width, Math.Abs(Found))), goal.Scan[^1]);
        yield return beyond;
        double least = margin > slack || (beyond == met && margin >= 0) ? 0 : -slack / 8;
        (least, Found) = holds && margin >= least ? (least, beyond) : (double.NegativeInfinity, Found);
        foreach (double value in Bisect(least))
        {
            yield return value;
        }

        // The two slacks show how far off the corner of a plateau still is, and the answer goes just past it.
        double first = least < 0 && Found > loose ? Found + ((Found - loose) / 4) : fails;

        // Digits past the twelfth are noise, and without them x>=3 gives 3.
        foreach (double rounded in new[] { RoundUp(first), RoundUp(Found) }.Where(value => value <= goal.Scan[^1]))
        {
            yield return rounded;
            if (holds && margin >= least)
            {
                Found = rounded;
                yield break;
            }
        }
    }

    /// <summary>Bisects on whether the condition holds with at least this margin.</summary>
    private IEnumerable<double> Bisect(double least)
    {
        bool whole = goal.Parameter.IsInteger;
        for (int step = 0; step < MostBisections && Found - fails > (whole ? 1 : Closed * Math.Abs(Found)); step++)
        {
            // Zero is tried itself, because no relative test would ever close on it.
            double middle = fails < 0 && Found > 0 ? 0 : fails + ((Found - fails) / 2);
            yield return middle = whole ? Math.Floor(middle) : middle;
            (fails, Found) = holds && margin >= least ? (fails, middle) : (middle, Found);
        }
    }
}
