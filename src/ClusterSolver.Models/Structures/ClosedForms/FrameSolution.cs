using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>
/// A bifurcation of the frame. The second column moves with the first in a sway mode, and mirrors it otherwise.
/// </summary>
internal sealed record FrameMode(bool Symmetric, Mode Column)
{
    public string Name => Symmetric ? "symmetric" : $"sway {Column.Number}";

    public double TotalLoad => 2 * Column.LoadFactor;
}

/// <summary>The first two sway modes of the catalogue's frame, then its first symmetric mode.</summary>
internal sealed record FrameSolution(double Span, IReadOnlyList<FrameMode> Modes) : StructureSolution
{
    public FrameMode? Governing => Modes.MinBy(mode => mode.TotalLoad);

    public static FrameSolution Of<T>(double stiffness, double span, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        return new(span, [.. Find(symmetric: false, 2), .. Find(symmetric: true, 1)]);

        IEnumerable<FrameMode> Find(bool symmetric, int modes)
        {
            var restraint = BatchArray.Of(stiffness * span * BekdacheFrameStructure.BeamRestraint(symmetric));
            return MemberSolution.Of<T>(BekdacheFrameStructure.ColumnOf(restraint, symmetric), modes, bent: false, cancellation)
                .Modes.Select(mode => new FrameMode(symmetric, mode));
        }
    }
}
