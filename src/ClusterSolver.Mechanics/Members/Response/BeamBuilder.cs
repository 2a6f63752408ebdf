using ClusterSolver.Mechanics.Members.Varying;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>
/// Takes one member out of a batch, and cuts it at its lateral loads and into elements short enough for a series.
/// </summary>
internal sealed class BeamBuilder<T>(MemberDiscretization<T> mesh, Panels? panels, LateralLoads<T> loads)
    where T : unmanaged, ILanes<T>
{
    private readonly List<double> cuts = [];
    private readonly BeamElement whole = new(panels?.FlexibilityTerms ?? 1, panels?.FoundationTerms ?? 0);

    public Beam Beam { get; } = new(panels?.FlexibilityTerms ?? 1, panels?.FoundationTerms ?? 0);

    /// <summary>
    /// Builds the member with its scaled axial loads times a factor, and tells whether it fits in the steps allowed.
    /// </summary>
    /// <param name="point">Which member of the batch.</param>
    /// <param name="factor">The multiple of the scaled axial loads.</param>
    /// <param name="loaded">Whether to apply lateral loads, settlements and the bow.</param>
    /// <param name="fewest">The fewest elements to cut the whole length into, or 0 to cut only where something changes.</param>
    public bool Build(int point, double factor, bool loaded, int fewest = 1)
    {
        Scales scales = mesh.Scales;
        Beam.Clear();
        Beam.Scale = (scales.Length[point], scales.Moment[point], scales.Force[point]);
        Beam.End = NodeOf(mesh.Joints[mesh.PieceCount], point, loaded);
        Beam.Bow = loaded ? (mesh.Member.Bow?[point] ?? 0) * Beam.Scale.Length : 0;
        cuts.Clear();
        if (loaded)
        {
            loads.Positions(point, Beam.Scale.Length, cuts);
        }

        BeamNode start = default;
        for (int p = 0; p < mesh.PieceCount; p++)
        {
            // Of the joints at one place only the first holds anything, and the piece that leaves it may come later.
            Joint joint = mesh.Joints[p];
            start = p == 0 || joint.OwnedAt[point] >= 0 ? NodeOf(joint, point, loaded) : start;
            if (mesh.Pieces[p].Length[point] > 0 && !AddPiece(p, point, factor, start, fewest))
            {
                return false;
            }
        }

        if (loaded)
        {
            loads.Apply(point, Beam);
        }

        return true;
    }

    private BeamNode NodeOf(Joint joint, int point, bool loaded) => new()
    {
        X = joint.At[point] * Beam.Scale.Length,
        Lateral = joint.Lateral[point],
        Rotational = joint.Rotational[point],
        ForcePerRotation = joint.ForcePerRotation[point],
        MomentPerDeflection = joint.MomentPerDeflection[point],
        HingeFlexibility = joint.Hinge[point],
        Settlement = loaded && !double.IsNaN(joint.Settlement[point]) ? joint.Settlement[point] * Beam.Scale.Length : 0,
    };

    private bool AddPiece(int index, int point, double factor, BeamNode start, int fewest)
    {
        Piece piece = mesh.Pieces[index];
        double first = start.X, length = piece.Length[point];
        bool spread = mesh.Member.DistributedAxial.Count > 0;
        for (int i = 0; i < (panels?.Count(index) ?? 1); i++)
        {
            Panel? panel = panels?[index, i];
            whole.Length = panel?.Length[point] ?? length;
            if (whole.Length == 0)
            {
                break;
            }

            double back = panel?.Back[point] ?? length;
            whole.Start = i == 0 ? start : new() { X = first + (length - back) };
            whole.Force[0] = piece.Held.End[point] + (factor * piece.Scaled.End[point]);
            whole.Force[1] = spread ? piece.Held.Slope[point] + (factor * piece.Scaled.Slope[point]) : 0;
            whole.Force[2] = spread ? piece.Held.Curve[point] + (factor * piece.Scaled.Curve[point]) : 0;
            double atEnd = Math.Abs(whole.Force[0]);
            BeamElement.Shift(whole.Force, back, -whole.Length);
            if (first < mesh.Member.Anchor?[point] * Beam.Scale.Length && Math.Abs(whole.Force[0]) <= atEnd * 4e-15)
            {
                // Before the anchor a distributed load starts from no force, which rounding must not turn into tension.
                whole.Force[0] = 0;
            }

            for (int k = 0; k < whole.Flexibility.Length; k++)
            {
                whole.Flexibility[k] = (panel?.Flexibility[k] ?? piece.Flexibility)[point];
            }

            for (int k = 0; k < whole.Foundation.Length; k++)
            {
                whole.Foundation[k] = panel!.Foundation[k][point];
            }

            double force = Math.Abs(whole.Force[0]) + Math.Abs(whole.Force[1]) + Math.Abs(whole.Force[2]);
            double flexibility = (panel?.GreatestFlexibility ?? piece.Flexibility)[point];
            whole.Waves = fewest == 0
                ? 0 : SeriesSteps.WaveNumber<Scalar>(force, flexibility, panel?.GreatestFoundation[point] ?? 0).Value;
            if (!AddPanel(first, first + length, fewest))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Cuts the panel in <see cref="whole"/> at the loads on it. A load beside a joint or the last cut is at that place.
    /// </summary>
    private bool AddPanel(double pieceStart, double pieceEnd, int fewest)
    {
        double reach = Beam.Length * Coincidence.Tolerance, from = 0, x = whole.Start.X, last = pieceStart;
        int next = cuts.BinarySearch(x);
        for (next = next < 0 ? ~next : next; next < cuts.Count && cuts[next] < x + whole.Length; next++)
        {
            if (cuts[next] - last > reach && pieceEnd - cuts[next] > reach && cuts[next] > x)
            {
                last = cuts[next];
                if (!AddSteps(from, last - x, fewest))
                {
                    return false;
                }

                from = last - x;
            }
        }

        return AddSteps(from, whole.Length, fewest);
    }

    private bool AddSteps(double from, double to, int fewest)
    {
        double steps = Math.Floor((to - from) * Math.Max(whole.Waves / SeriesSteps.Phase, (fewest - 0.5) / Beam.Length)) + 1;
        if (!(Beam.Count + steps <= SeriesSteps.Most))
        {
            return false;
        }

        for (int i = 0; i < steps; i++)
        {
            BeamElement element = Beam.Append();
            element.Length = (to - from) / steps;
            double offset = from + (i * element.Length);
            element.Start = offset == 0 ? whole.Start : new() { X = whole.Start.X + offset };
            element.Waves = whole.Waves;
            Array.Clear(element.Load);
            Copy(whole.Flexibility, element.Flexibility);
            Copy(whole.Foundation, element.Foundation);
            Copy(whole.Force, element.Force);

            void Copy(double[] source, double[] target)
            {
                source.CopyTo(target, 0);
                BeamElement.Shift(target, offset / whole.Length, element.Length / whole.Length);
            }
        }

        return true;
    }
}
