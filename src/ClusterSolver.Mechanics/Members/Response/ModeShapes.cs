using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>
/// Finds the shapes of the first member of a solved batch, mode after mode, by inverse iteration: just below a load factor,
/// almost any lateral load bends the member into that mode. A load that does no work on the shapes already found for the
/// same factor gives one that is orthogonal to them, so a double root has two.
/// </summary>
internal sealed class ModeShapes<T>(MemberSolver<T> solver)
    where T : unmanaged, ILanes<T>
{
    private const int FewestStretches = 16;
    private const double Neighbours = 1e-4;

    private readonly List<(double Factor, BeamReader Shape)> found = [];

    /// <summary>The shape for the next load factor, at any size, or null if it cannot be resolved.</summary>
    public BeamReader? Next(double factor)
    {
        // Held loads may leave a factor of zero, which is no measure of what is near it.
        double size = Math.Max(Math.Abs(factor), solver.Layout.Held.Compression[0] / solver.Layout.Scaled.Compression[0]);
        BeamReader[] twins =
            [.. found.Where(mode => Math.Abs(mode.Factor - factor) <= size * Neighbours).Select(mode => mode.Shape)];
        foreach (double gap in (double[])[1e-10, 1e-8])
        {
            if (solver.Builder.Build(0, factor - (size * gap), loaded: false, FewestStretches) && Iterate(twins))
            {
                found.Add((factor, new(solver.Builder.Beam.Copy())));
                return found[^1].Shape;
            }
        }

        return null;
    }

    private bool Iterate(BeamReader[] twins)
    {
        Beam beam = solver.Builder.Beam;
        double[] positions = [.. Enumerable.Range(0, beam.Count + 1).Select(i => beam.NodeAt(i).X / beam.Scale.Length)];
        List<double[]> avoided = [];
        foreach (BeamReader twin in twins)
        {
            avoided.Add(UnitAcross(Deflections(twin), avoided));
        }

        // A nearly symmetric start splits the double root of a symmetric member into the two shapes that an engineer expects.
        var random = new Random(twins.Length);
        double[] noise = [.. positions.Select(_ => random.NextDouble() - 0.5)];
        double[] loads = [.. noise.Select((own, i) => own + noise[^(i + 1)] + (1e-7 * own))];
        for (int pass = 0; pass < 3; pass++)
        {
            loads = UnitAcross(pass == 0 ? loads : Deflections(solver.Reader), avoided);
            for (int i = 0; i < loads.Length; i++)
            {
                beam.NodeAt(i).Force = loads[i];
            }

            if (!solver.SolveBeam())
            {
                return false;
            }
        }

        return true;

        double[] Deflections(BeamReader shape) => Array.ConvertAll(positions, x => shape.At(StateVector.Deflection, x));
    }

    /// <summary>One step of Gram-Schmidt, in place.</summary>
    private static double[] UnitAcross(double[] vector, List<double[]> others)
    {
        foreach (double[] other in others)
        {
            double along = Dot(vector, other);
            for (int i = 0; i < vector.Length; i++)
            {
                vector[i] -= along * other[i];
            }
        }

        double length = Math.Sqrt(Dot(vector, vector));
        return Array.ConvertAll(vector, value => value / length);

        static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
    }
}
