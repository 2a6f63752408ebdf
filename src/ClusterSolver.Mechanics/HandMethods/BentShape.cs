using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Mechanics.HandMethods;

/// <summary>The state of a member at one place, in the signs of a model file.</summary>
internal readonly record struct SectionState(double Deflection, double Rotation, double Moment, double Shear);

/// <summary>A member solved by a hand method, which is smooth between its cuts.</summary>
internal abstract class BentShape(HandMember member, double[] cuts)
{
    private const int Samples = 8, Refinements = 36;
    private const double Golden = 0.6180339887498949;

    public HandMember Member => member;

    public double Read(ResultKind quantity, double x) => 0.0 + quantity switch
    {
        ResultKind.Deflection => At(x).Deflection,
        ResultKind.Rotation or ResultKind.RotationBefore => At(x, quantity == ResultKind.RotationBefore).Rotation,
        ResultKind.Moment or ResultKind.MomentBefore => At(x, quantity == ResultKind.MomentBefore).Moment,
        ResultKind.Shear or ResultKind.ShearBefore => At(x, quantity == ResultKind.ShearBefore).Shear,
        ResultKind.Reaction => Reaction(x),
        ResultKind.MaxDeflection => Largest(static reading => Math.Abs(reading.Deflection)),
        _ => Largest(static reading => Math.Abs(reading.Moment)),
    };

    /// <summary>The state just past a position, or just before it. At an end it is the state inside.</summary>
    public SectionState At(double x, bool before = false)
    {
        double reach = member.Length * Stations.Coincident;
        int found = Array.BinarySearch(cuts, before ? x - reach : x + reach);
        int piece = Math.Clamp(found < 0 ? ~found - 1 : found, 0, cuts.Length - 2);
        (double start, double end) = (cuts[piece], cuts[piece + 1]);
        return Within(piece, x - start <= reach ? 0 : end - x <= reach ? 1 : (x - start) / (end - start));
    }

    /// <summary>The state between two cuts, with t from 0 to 1.</summary>
    protected abstract SectionState Within(int piece, double t);

    private double Reaction(double x)
    {
        Station? station = Array.Find(member.Stations, s => Math.Abs(s.X - x) <= member.Length * Stations.Coincident);
        return station is null || (station.Lateral == 0 && station.ForcePerRotation == 0) ? 0
            : station.Force + (station.X < member.Length ? At(x).Shear : 0) - (station.X > 0 ? At(x, before: true).Shear : 0);
    }

    /// <summary>Samples every piece, then closes in on each peak that could be the highest.</summary>
    private double Largest(Func<SectionState, double> size)
    {
        double[] sampled = new double[(cuts.Length - 1) * (Samples + 1)];
        for (int i = 0; i < sampled.Length; i++)
        {
            sampled[i] = size(Within(i / (Samples + 1), (double)(i % (Samples + 1)) / Samples));
        }

        double best = sampled.Max(), worthwhile = best * 0.8;
        for (int i = 0; i < sampled.Length; i++)
        {
            (int piece, int step) = Math.DivRem(i, Samples + 1);
            (int low, int high) = (Math.Max(step - 1, 0), Math.Min(step + 1, Samples));
            if (sampled[i] > worthwhile && sampled[i] >= sampled[i - step + low] && sampled[i] >= sampled[i - step + high])
            {
                best = Math.Max(best, Peak(t => size(Within(piece, t)), (double)low / Samples, (double)high / Samples));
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
