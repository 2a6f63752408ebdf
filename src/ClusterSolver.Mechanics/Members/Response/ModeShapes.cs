using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.VectorMath;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>
/// Finds the shapes of the first member of a solved batch, mode after mode, by inverse iteration: just below a load factor,
/// almost any lateral load bends the member into that mode. A load that does no work on the shapes already found for the
/// same factor gives one that is orthogonal to them, so a double root has two.
/// </summary>
internal sealed class ModeShapes<T>(MemberSolver<T> solver)
    where T : unmanaged, ILanes<T>
{
    private const int FewestElements = 16;
    private const double Neighbours = 1e-4;

    private readonly List<(double Factor, BeamReader Shape)> found = [];
    private readonly BeamSolver beamSolver = new();

    /// <summary>The shape for the next load factor, at any size, or null if it cannot be resolved.</summary>
    public BeamReader? Next(double factor)
    {
        // Held loads may leave a factor of zero, which gives no scale for the distance to other roots.
        double size = Math.Max(Math.Abs(factor), solver.Mesh.Held.Compression[0] / solver.Mesh.Scaled.Compression[0]);
        BeamReader[] twins =
            [.. found.Where(mode => Math.Abs(mode.Factor - factor) <= size * Neighbours).Select(mode => mode.Shape)];
        BeamBuilder<T> builder = solver.CreateBuilder();
        var shape = new BeamReader(builder.Beam);
        foreach (double gap in (double[])[1e-10, 1e-8])
        {
            if (builder.Build(0, factor - (size * gap), loaded: false, FewestElements) && Iterate(shape, twins))
            {
                found.Add((factor, shape));
                return shape;
            }
        }

        return null;
    }

    private bool Iterate(BeamReader shape, BeamReader[] twins)
    {
        Beam beam = shape.Beam;
        double[] positions = [.. Enumerable.Range(0, beam.Count + 1).Select(i => beam.NodeAt(i).X / beam.Scale.Length)];
        List<double[]> avoided = [];
        foreach (BeamReader twin in twins)
        {
            avoided.Add(Orthonormal(Deflections(twin), avoided));
        }

        // A nearly symmetric start splits the double root of a symmetric member into the two shapes that an engineer expects.
        var random = new Random(twins.Length);
        double[] noise = [.. positions.Select(_ => random.NextDouble() - 0.5)];
        double[] loads = [.. noise.Select((own, i) => own + noise[^(i + 1)] + (1e-7 * own))];
        for (int pass = 0; pass < 3; pass++)
        {
            loads = Orthonormal(pass == 0 ? loads : Deflections(shape), avoided);
            for (int i = 0; i < loads.Length; i++)
            {
                beam.NodeAt(i).Force = loads[i];
            }

            if (!beamSolver.Solve(beam))
            {
                return false;
            }
        }

        return true;

        double[] Deflections(BeamReader of) => Array.ConvertAll(positions, x => of.At(StateVector.Deflection, x));
    }

    private static double[] Orthonormal(double[] vector, List<double[]> others)
    {
        double[] rest = ProjectOut(vector, others);
        double length = Norm(rest);
        return Array.ConvertAll(rest, value => value / length);
    }
}
