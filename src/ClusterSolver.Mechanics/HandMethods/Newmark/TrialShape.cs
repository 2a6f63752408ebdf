using ClusterSolver.Numerics;

namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>A shape from which the cycles start.</summary>
internal sealed record TrialShape(string Name, double[] Ordinates)
{
    /// <summary>Ching's figure 4: mostly antisymmetric, nearly wholly so, mostly symmetric, and a parabola.</summary>
    public static double[] Ching(int number) => number switch
    {
        1 => [0, 0.586, 0.944, 1.075, 0.978, 0.653, 0.1, -0.459, -0.8, -0.925, -0.834, -0.526, 0],
        2 => [0, 0.559, 0.895, 1.007, 0.898, 0.566, 0.01, -0.546, -0.88, -0.992, -0.883, -0.553, 0],
        3 => [0, 0.36, 0.645, 0.85, 0.978, 1.027, 1, 0.917, 0.8, 0.65, 0.467, 0.25, 0],
        _ => [0, 0.305, 0.556, 0.75, 0.889, 0.972, 1, 0.972, 0.889, 0.75, 0.556, 0.305, 0],
    };

    /// <summary>Equally spaced ordinates, joined by straight lines where the panel points fall between them.</summary>
    public static TrialShape Given(Mesh mesh, IReadOnlyList<double> ordinates) => new("given", Array.ConvertAll(mesh.X, x =>
    {
        double place = Math.Round(x / mesh.Member.Length * (ordinates.Count - 1), 11);
        int before = Math.Min((int)place, ordinates.Count - 2);
        return Portable.Lerp(ordinates[before], ordinates[before + 1], place - before);
    }));

    /// <summary>
    /// A parabola and a cubic for a pinned column, which together have a component of every mode. On other supports, the
    /// deflections under a symmetric and an antisymmetric load.
    /// </summary>
    public static IEnumerable<TrialShape> Defaults(NewmarkBeam structure)
    {
        Mesh mesh = structure.Mesh;
        bool pinned = structure is { Redundants: [], First: { Point: 0, Compliance: 0 } }
            && structure.Second is { Kind: RestraintKind.Lateral, Compliance: 0 } && structure.Second.Point == mesh.Panels;
        return new[] { Make("symmetric", _ => 1), Make("antisymmetric", t => 1 - (2 * t)) }.OfType<TrialShape>();

        TrialShape? Make(string name, Func<double, double> weight)
        {
            double length = mesh.Member.Length;
            double[] shape = pinned ? Array.ConvertAll(mesh.X, x => x * (length - x) * weight(x / length))
                : structure.Solve(new() { Spread = mesh.Ordinates((_, x) => weight(x / length)) }).Deflections;
            double largest = shape.MaxBy(Math.Abs);
            return largest == 0 ? null : new(name, VectorMath.Times(1 / (pinned ? Math.Abs(largest) : largest), shape));
        }
    }

    /// <summary>
    /// Removes the rounding error from a shape that is symmetric or antisymmetric. Left in, it would grow from cycle to cycle
    /// into a mode that the engineer never assumed.
    /// </summary>
    public static double[] Symmetrised(double[] shape)
    {
        double plus = 0, minus = 0;
        for (int i = 0; i < shape.Length; i++)
        {
            plus = Math.Max(plus, Math.Abs(shape[i] + shape[^(i + 1)]));
            minus = Math.Max(minus, Math.Abs(shape[i] - shape[^(i + 1)]));
        }

        int sign = minus < plus * 1e-12 ? 1 : plus < minus * 1e-12 ? -1 : 0;
        return sign == 0 ? shape : [.. shape.Select((y, i) => (y + (sign * shape[^(i + 1)])) / 2)];
    }
}
