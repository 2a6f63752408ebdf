using ClusterSolver.Mechanics.Members;
using ClusterSolver.Mechanics.Members.Response;

namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>The state of a member at one place, in the signs of a model file.</summary>
internal readonly record struct SectionState(double Deflection, double Rotation, double Moment, double Shear)
{
    public double this[int component] => ((ReadOnlySpan<double>)[Deflection, Rotation, Moment, Shear])[component];
}

/// <summary>A member solved by a hand method, which is smooth between its cuts.</summary>
internal abstract class BentShape(HandMember member, double[] cuts) : IMemberResponse
{
    private const int Samples = 8, Refinements = 36;
    private const double Golden = 0.6180339887498949;

    public HandMember Member => member;

    public double At(int component, double position, bool before = false) => At(position, before)[component] + 0.0;

    /// <summary>The state just past a position, or just before it. At an end it is the state inside.</summary>
    public SectionState At(double x, bool before = false)
    {
        double reach = member.Length * Coincidence.Tolerance;
        int found = Array.BinarySearch(cuts, before ? x - reach : x + reach);
        int piece = Math.Clamp(found < 0 ? ~found - 1 : found, 0, cuts.Length - 2);
        (double start, double end) = (cuts[piece], cuts[piece + 1]);
        return Within(piece, x - start <= reach ? 0 : end - x <= reach ? 1 : (x - start) / (end - start));
    }

    /// <summary>The state between two cuts, with t from 0 to 1.</summary>
    protected abstract SectionState Within(int piece, double t);

    public double Reaction(double x)
    {
        Station? station = Array.Find(member.Stations, s => Math.Abs(s.X - x) <= member.Length * Coincidence.Tolerance);
        return station is null || (station.Lateral == 0 && station.ForcePerRotation == 0) ? 0
            : station.Force + (station.X < member.Length ? At(x).Shear : 0) - (station.X > 0 ? At(x, before: true).Shear : 0)
                + 0.0;
    }

    /// <summary>Samples every piece, then refines each peak that could be the highest.</summary>
    public double Largest(int component)
    {
        double[] sampled = new double[(cuts.Length - 1) * (Samples + 1)];
        for (int i = 0; i < sampled.Length; i++)
        {
            sampled[i] = Math.Abs(Within(i / (Samples + 1), (double)(i % (Samples + 1)) / Samples)[component]);
        }

        double best = sampled.Max(), worthwhile = best * 0.8;
        for (int i = 0; i < sampled.Length; i++)
        {
            (int piece, int step) = Math.DivRem(i, Samples + 1);
            (int low, int high) = (Math.Max(step - 1, 0), Math.Min(step + 1, Samples));
            if (sampled[i] > worthwhile && sampled[i] >= sampled[i - step + low] && sampled[i] >= sampled[i - step + high])
            {
                best = Math.Max(
                    best, Peak(t => Math.Abs(Within(piece, t)[component]), (double)low / Samples, (double)high / Samples));
            }
        }

        return best;
    }

    /// <summary>Golden-section search.</summary>
    private static double Peak(Func<double, double> size, double from, double to)
    {
        double inner = from + (Golden * (to - from)), best = size(inner);
        for (int i = 0; i < Refinements; i++)
        {
            double other = to + (Golden * (from - to)), value = size(other);
            (from, to, inner, best) = value > best ? (from, inner, other, value) : (to, other, inner, best);
        }

        return best;
    }
}
