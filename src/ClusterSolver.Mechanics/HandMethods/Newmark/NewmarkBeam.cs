namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>
/// A member on its supports, by consistent deformations. Two restraints carry a determinate beam. Each of the others is a
/// redundant, with one pass for a unit load in its place.
/// </summary>
internal sealed class NewmarkBeam
{
    private const int MostRedundants = 200;

    private readonly LinearSystem equations;

    private NewmarkBeam(Mesh mesh, Restraint first, Restraint second, Restraint[] redundants)
    {
        (Mesh, First, Second, Redundants) = (mesh, first, second, redundants);
        Units = [.. redundants.Select(redundant => Work(redundant.Unit(mesh)))];
        Flexibility =
            [.. redundants.Select((at, i) => Units.Select((unit, j) => at.Gap(unit) + (i == j ? at.Compliance : 0)).ToArray())];
        equations = new(Flexibility);
    }

    public Mesh Mesh { get; }

    public Restraint First { get; }

    public Restraint Second { get; }

    public Restraint[] Redundants { get; }

    public Pass[] Units { get; }

    /// <summary>The gap at each redundant (row) from a unit of each (column), with the springs' own compliance.</summary>
    public double[][] Flexibility { get; }

    public static NewmarkBeam Of(HandMember member, HandSettings settings)
    {
        Refuse(Array.Exists(member.Bays, bay => bay.OnSoil), MethodRefusedException.Foundation);
        Refuse(Array.Exists(member.Stations, station => station.IsCoupled), MethodRefusedException.Coupling);
        member.RequireApart(member.Stations.Where(station => station.IsRestrained || station.IsHinged), "supports or hinges");
        var mesh = new Mesh(member, settings);
        List<Restraint> all = Restraint.Of(mesh);
        Refuse(all.Count - 2 > MostRedundants,
            $"it has {all.Count - 2} redundants, and a worksheet holds at most {MostRedundants}");

        // The stiffest pair keeps the determinate beam's movements, which the redundants must cancel, small.
        Restraint? first = all.Where(r => r.Kind == RestraintKind.Lateral).MaxBy(r => r.Stiffness);
        Restraint? second = first is null ? null : all.Where(r => r.Kind != RestraintKind.Hinge && r != first).MaxBy(r =>
        {
            double arm = r.Kind == RestraintKind.Lateral ? Math.Abs(mesh.X[r.Point] - mesh.X[first.Point]) : 0;
            return (r.Kind == RestraintKind.Lateral ? r.Stiffness * arm * arm : r.Stiffness, arm);
        });
        Refuse(second is null, "its supports cannot carry a lateral load by themselves");
        return new(mesh, first!, second!, [.. all.Where(r => r != first && r != second)]);
    }

    public NewmarkBeam Without(IEnumerable<Restraint> removed) => new(Mesh, First, Second, [.. Redundants.Except(removed)]);

    public Bending Solve(Loading loading)
    {
        Pass pass = Work(loading);
        double[] gaps = Array.ConvertAll(Redundants, redundant => redundant.Gap(pass));
        return new(this, pass, gaps, equations.Solve(gaps));
    }

    /// <summary>
    /// Müller-Breslau: the influence line of a reaction is the shape that a unit movement of its support gives.
    /// </summary>
    public double[] InfluenceLine(Restraint support) =>
        Solve(new() { Settlements = Loading.Unit(Mesh, support.Point) }).Deflections;

    private static void Refuse(bool condition, string reason)
    {
        if (condition)
        {
            throw new MethodRefusedException(reason);
        }
    }

    private Pass Work(Loading loading) => new(Mesh, First, Second, loading);
}

/// <summary>
/// One loading on the whole structure: its pass on the determinate beam, less the redundants times their unit passes.
/// </summary>
internal sealed record Bending(NewmarkBeam Structure, Pass Pass, double[] Gaps, double[] Redundants)
{
    public double[] Deflections => field ??= Total(static pass => pass.Deflections);

    public double[] Total(Func<Pass, double[]> row)
    {
        double[] total = row(Pass);
        for (int j = 0; j < Redundants.Length; j++)
        {
            total = VectorMath.Add(total, -Redundants[j], row(Structure.Units[j]));
        }

        return total;
    }
}
