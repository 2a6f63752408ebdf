using ClusterSolver.Mechanics.Members.Varying;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>Reads a solved beam in the user's units and signs.</summary>
internal sealed class BeamReader(Beam beam) : IMemberResponse
{
    private readonly StateVector[] series = new StateVector[SeriesSteps.MostTerms];
    private readonly double[] polynomial = new double[SeriesSteps.MostTerms];

    public Beam Beam => beam;

    public double At(int component, double position, bool before = false)
    {
        (int element, double t) = Locate(position, before);
        return (Evaluate(Polynomial(element, component), t) / Scale(component)) + 0.0;
    }

    public double Reaction(double position) =>
        NodeNear(position * beam.Scale.Length) is >= 0 and var node ? Restraint(node).Force / beam.Scale.Force : 0;

    public double Largest(int component) => Math.Abs(Extreme(component).Value);

    /// <summary>The moment of the supports at a position. A positive one opposes a positive applied moment.</summary>
    public double ReactionMoment(double position) =>
        NodeNear(position * beam.Scale.Length) is >= 0 and var node ? Restraint(node).Moment / beam.Scale.Moment : 0;

    /// <summary>The whole force of the foundation.</summary>
    public double SoilReaction()
    {
        double total = 0;
        for (int i = 0; i < beam.Count; i++)
        {
            BeamElement part = beam[i];
            double load = (part.Load[0] + (part.Load[1] / 2)) * part.Length;
            total += part.Foundation.AsSpan().ContainsAnyExcept(0)
                ? AtEnd(i, Shear) - part.State[Shear] + load : 0;
        }

        return total / beam.Scale.Force;
    }

    /// <summary>What the supports at a node carry, in scaled units.</summary>
    public (double Force, double Moment) Restraint(int index)
    {
        BeamNode node = beam.NodeAt(index);
        return (node.Reacts ? Jump(Shear, node.Force) : 0,
            node.Rotational != 0 || node.MomentPerDeflection != 0 ? Jump(Bending, node.Moment) : 0);

        double Jump(int component, double applied)
        {
            double past = index < beam.Count ? beam[index].State[component] : 0;
            return Evaluate([past, index > 0 ? -AtEnd(index - 1, component) : 0, applied], 1);
        }
    }

    /// <summary>A component at the far end of an element, in scaled units.</summary>
    public double AtEnd(int element, int component) => Evaluate(Polynomial(element, component), 1);

    /// <summary>The value of greatest magnitude anywhere along the member, and where it is.</summary>
    public (double Value, double At) Extreme(int component)
    {
        (double Value, double At) best = (0, 0);
        for (int pass = 0; pass < 2; pass++)
        {
            // The first pass looks only at the nodes, so that the second can rule most elements out at once.
            for (int i = 0; i < beam.Count; i++)
            {
                ReadOnlySpan<double> p = Polynomial(i, component);
                double bend = 0, start = p[0], end = Evaluate(p, 1);
                for (int k = 2; k < p.Length && pass == 1; k++)
                {
                    bend += k * (k - 1) * Math.Abs(p[k]);
                }

                Offer(ref best, start, beam[i], 0);
                Offer(ref best, end, beam[i], 1);
                Search(p, bend, (0, start), (1, end), beam[i], ref best);
            }
        }

        return ((best.Value / Scale(component)) + 0.0, best.At / beam.Scale.Length);
    }

    /// <summary>EI and the axial force just past a position, or just before it. At an end they are the values inside.</summary>
    public (double Rigidity, double Force) Properties(double position, bool before = false)
    {
        (int i, double t) = Locate(position, before);
        return (1 / (Evaluate(beam[i].Flexibility, t) * beam.Scale.Moment * beam.Scale.Length),
            Evaluate(beam[i].Force, t) / beam.Scale.Force);
    }

    /// <summary>The series of a component over an element, with the bow. It is overwritten by the next call.</summary>
    public ReadOnlySpan<double> Polynomial(int element, int component)
    {
        BeamElement part = beam[element];
        Span<double> bow = stackalloc double[Beam.BowTerms];
        int terms = part.Expand(in part.State, loaded: true, beam.BowSeries(part, 1, bow), series);
        ReadOnlySpan<double> initial = component <= Rotation ? beam.BowSeries(part, component, bow) : [];
        int length = Math.Max(terms, initial.Length);
        for (int k = 0; k < length; k++)
        {
            polynomial[k] = (k < terms ? series[k][component] : 0) + (k < initial.Length ? initial[k] : 0);
        }

        return polynomial.AsSpan(0, length);
    }

    /// <summary>Horner's rule. A sum that cancels to rounding is zero, as the deflection at a support should be.</summary>
    private static double Evaluate(ReadOnlySpan<double> p, double t)
    {
        double sum = 0, size = 0;
        for (int k = p.Length - 1; k >= 0; k--)
        {
            (sum, size) = ((sum * t) + p[k], (size * t) + Math.Abs(p[k]));
        }

        return Math.Abs(sum) <= size * 4e-15 ? 0 : sum;
    }

    private static void Offer(ref (double Value, double At) best, double value, BeamElement element, double t)
    {
        if (Math.Abs(value) > Math.Abs(best.Value))
        {
            best = (value, element.Start.X + (t * element.Length));
        }
    }

    /// <summary>Branch and bound: between two points a curve exceeds its chord by at most bend width² / 8.</summary>
    private static void Search(
        ReadOnlySpan<double> p, double bend, (double T, double Value) a, (double T, double Value) b, BeamElement element,
        ref (double Value, double At) best)
    {
        double width = b.T - a.T, bound = Math.Max(Math.Abs(a.Value), Math.Abs(b.Value)) + (bend * width * width / 8);
        if (bound > Math.Abs(best.Value) * (1 + 1e-14) && width > 1e-9)
        {
            double t = (a.T + b.T) / 2, value = Evaluate(p, t);
            Offer(ref best, value, element, t);
            bool leftFirst = Math.Abs(a.Value) >= Math.Abs(b.Value);
            Search(p, bend, leftFirst ? a : (t, value), leftFirst ? (t, value) : b, element, ref best);
            Search(p, bend, leftFirst ? (t, value) : a, leftFirst ? b : (t, value), element, ref best);
        }
    }

    private double Scale(int component) => component switch
    {
        Deflection => beam.Scale.Length,
        Rotation => 1,
        Bending => -beam.Scale.Moment,
        _ => beam.Scale.Force,
    };

    /// <summary>The node that a position stands for, or -1. A node with a support is preferred to a plain one.</summary>
    private int NodeNear(double x)
    {
        double reach = beam.Length * Coincidence.Tolerance;
        int found = -1;
        for (int i = beam.Find(x + reach); i >= 0 && beam.NodeAt(i).X >= x - reach; i--)
        {
            found = found < 0 || beam.NodeAt(i).Reacts ? i : found;
        }

        return found;
    }

    private (int Element, double T) Locate(double position, bool before)
    {
        double x = position * beam.Scale.Length, reach = beam.Length * Coincidence.Tolerance;
        int index = beam.Find(before ? x - reach : x + reach);
        if (index == beam.Count)
        {
            return (index - 1, 1);
        }

        double past = x - beam[index].Start.X;
        return (index, beam.NodeAt(index + 1).X - x <= reach ? 1 : past <= reach ? 0 : past / beam[index].Length);
    }
}
