using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Solutions;

/// <summary>One segment at buckling, at its most compressed section.</summary>
/// <param name="Segment">Which one.</param>
/// <param name="At">Where that section is: the first, if the force is the same all along.</param>
/// <param name="Rigidity">EI there.</param>
/// <param name="Force">The compression there.</param>
/// <param name="Energy">The share of the mode's strain energy that its bending stores.</param>
internal sealed record ModeSegment(ResolvedSegment Segment, double At, double Rigidity, double Force, double Energy)
{
    /// <summary>Infinite with no force, and NaN in tension.</summary>
    public double EffectiveLength => Math.PI * Math.Sqrt(Rigidity / (Force + 0.0));
}

/// <summary>A buckling mode. Its largest deflection is 1, and its shares of strain energy add up to 1.</summary>
internal sealed class Mode
{
    private readonly BeamReader shape;
    private readonly double peak;

    /// <summary>
    /// The shape was found just below the load factor, so axial forces are read from a beam built at the factor itself.
    /// </summary>
    public Mode(int number, double loadFactor, ResolvedMember member, BeamReader shape, BeamReader forces)
    {
        (Number, LoadFactor, this.shape) = (number, loadFactor, shape);
        (peak, double peakAt) = shape.Extreme(StateVector.Deflection);
        X = Positions.Fine(member, shape.Beam, peakAt);

        // Of equal peaks the first is made positive, even if rounding makes another the largest.
        peak *= Math.Sign(X.Select(DeflectionAt).First(y => Math.Abs(y) >= 0.97));
        Deflection = [.. X.Select(DeflectionAt)];

        var energy = new StrainEnergy(shape);
        int[] elements = [.. Enumerable.Range(0, shape.Beam.Count)];
        double[] bending = Array.ConvertAll(elements, energy.Bending);
        double soil = elements.Sum(energy.Soil), splices = elements.Sum(energy.Splice);
        double springs = elements.Append(elements.Length).Sum(energy.Springs), total = bending.Sum() + soil + splices + springs;
        double inSeries = member.Hinges is [.., var hinge] && hinge.At == member.Length ? energy.EndSplice(hinge.Size) : 0;
        (SpringEnergy, SpliceEnergy, SoilEnergy) = ((springs - inSeries) / total, (splices + inSeries) / total, soil / total);

        double[] ends = [.. member.Segments.Select(segment => segment.To)];
        ILookup<int, int> within = elements.ToLookup(
            i => Array.BinarySearch(ends, (NodeAt(i) + NodeAt(i + 1)) / 2) is var found && found < 0 ? ~found : found);
        Segments = [.. member.Segments.Select((segment, s) =>
            Describe(segment, forces, within[s], within[s].Sum(i => bending[i]) / total))];
    }

    public int Number { get; }

    public double LoadFactor { get; }

    public IReadOnlyList<double> X { get; }

    /// <summary>The shape at each of <see cref="X"/>.</summary>
    public IReadOnlyList<double> Deflection { get; }

    public IReadOnlyList<ModeSegment> Segments { get; }

    public double SpringEnergy { get; }

    public double SpliceEnergy { get; }

    public double SoilEnergy { get; }

    public double DeflectionAt(double x) => (shape.At(StateVector.Deflection, x) / peak) + 0.0;

    public double RotationAt(double x) => (shape.At(StateVector.Rotation, x) / peak) + 0.0;

    private double NodeAt(int node) => shape.Beam.NodeAt(node).X / shape.Beam.Scale.Length;

    private ModeSegment Describe(ResolvedSegment segment, BeamReader forces, IEnumerable<int> elements, double energy)
    {
        ModeSegment? most = null;
        foreach ((double at, bool before) in elements.SelectMany(Candidates).Prepend((segment.From, false)))
        {
            (double rigidity, double force) = forces.Properties(at, before);
            if (most is null || force - most.Force > 1e-12 * Math.Abs(force))
            {
                most = new(segment, at, rigidity, force, energy);
            }
        }

        return most!;
    }

    /// <summary>The force is at most a parabola along an element, so it is greatest at an end or at the vertex.</summary>
    private IEnumerable<(double At, bool Before)> Candidates(int element)
    {
        double[] force = shape.Beam[element].Force;
        double from = NodeAt(element), to = NodeAt(element + 1), vertex = -force[1] / (2 * force[2]);
        return [(from, false), (vertex is > 0 and < 1 ? Portable.Lerp(from, to, vertex) : from, false), (to, true)];
    }
}
