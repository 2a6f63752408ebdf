namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>
/// One pass of the procedure for a statically determinate beam: from loads to moments, and from moments to deflections. Each
/// half starts from zero at x = 0 and then gets a linear correction.
/// </summary>
internal sealed class Pass
{
    private readonly Mesh mesh;
    private readonly Restraint first, second;

    /// <summary>Works a loading on a lateral support and a second restraint, which is lateral or rotational.</summary>
    public Pass(Mesh mesh, Restraint first, Restraint second, Loading loading)
    {
        (this.mesh, this.first, this.second, Loading) = (mesh, first, second, loading);
        int panels = mesh.Panels;
        LoadShares = loading.Spread is null ? null : mesh.Concentrate(loading.Spread, breaks: null);
        (Shears, Slopes, Deflections) = (new double[panels], new double[panels], new double[panels + 1]);
        (Moments, Curvatures, Rotations) = (new double[2 * panels], new double[2 * panels], new double[2 * panels]);
        FindMoments();

        Breaks = [.. loading.Breaks ?? mesh.Steps];
        Breaks[first.Point] = Breaks[second.Point] = true;
        for (int point = 1; point < panels; point++)
        {
            Breaks[point] |= (loading.Forces?[point] ?? 0) != 0 || (loading.Couples?[point] ?? 0) != 0;
        }

        AngleShares = mesh.Concentrate(Curvatures, Breaks);
        FindDeflections();
    }

    public Loading Loading { get; }

    /// <summary>Each panel's distributed load, shared between its two points.</summary>
    public double[]? LoadShares { get; }

    /// <summary>The mean shear in each panel.</summary>
    public double[] Shears { get; }

    /// <summary>Ordinates, as are the curvatures, the shares and the rotations.</summary>
    public double[] Moments { get; }

    /// <summary>-M / EI.</summary>
    public double[] Curvatures { get; }

    /// <summary>The points at which the concentrations are one-sided.</summary>
    public bool[] Breaks { get; }

    public double[] AngleShares { get; }

    /// <summary>The mean slope of each panel.</summary>
    public double[] Slopes { get; }

    public double[] Rotations { get; }

    public double[] Deflections { get; }

    /// <summary>The two reactions, which make the correction to the moments.</summary>
    public (double First, double Second) Reactions { get; private set; }

    /// <summary>The correction to the deflections: its value at x = 0 and its slope.</summary>
    public (double Offset, double Slope) Correction { get; private set; }

    /// <summary>The force at a point, with its share of the distributed load.</summary>
    public double Load(int point) => (Loading.Forces?[point] ?? 0) + (LoadShares is null ? 0 : Mesh.Gathered(LoadShares, point));

    /// <summary>What the reactions add to a panel's shear.</summary>
    public double ShearCorrection(int panel) =>
        (panel >= first.Point ? Reactions.First : 0)
        + (panel >= second.Point && second.Kind == RestraintKind.Lateral ? Reactions.Second : 0);

    /// <summary>What the reactions add to an ordinate of the moment.</summary>
    public double MomentCorrection(int ordinate)
    {
        double x = mesh.X[(ordinate + 1) / 2], arm = second.Kind == RestraintKind.Lateral ? x - mesh.X[second.Point] : -1;
        return (ordinate / 2 >= first.Point ? Reactions.First * (x - mesh.X[first.Point]) : 0)
            + (ordinate / 2 >= second.Point ? Reactions.Second * arm : 0);
    }

    private void FindMoments()
    {
        double shear = 0, moment = 0;
        for (int p = 0; p < mesh.Panels; p++)
        {
            Shears[p] = shear -= Load(p);
            moment += Loading.Couples?[p] ?? 0;
            Moments[2 * p] = moment + (Loading.AxialMoments?[p] ?? 0);
            moment += shear * mesh.Width(p);
            Moments[(2 * p) + 1] = moment + (Loading.AxialMoments?[p + 1] ?? 0);
        }

        // The reactions leave no shear and no moment past the far end.
        double total = Load(mesh.Panels) - shear, from = mesh.X[first.Point];
        double left = Moments[^1] + (Loading.Couples?[^1] ?? 0) + (total * (mesh.X[^1] - from));
        double other = second.Kind == RestraintKind.Lateral ? left / (mesh.X[second.Point] - from) : left;
        Reactions = (second.Kind == RestraintKind.Lateral ? total - other : total, other);
        for (int i = 0; i < Moments.Length; i++)
        {
            Shears[i / 2] += i % 2 == 0 ? ShearCorrection(i / 2) : 0;
            Moments[i] += MomentCorrection(i);
            Curvatures[i] = -Moments[i] / mesh.Rigidity[i];
        }
    }

    private void FindDeflections()
    {
        double slope = 0;
        for (int p = 0; p < mesh.Panels; p++)
        {
            Rotations[2 * p] = slope += Loading.Kinks?[p] ?? 0;
            Slopes[p] = slope += AngleShares[2 * p];
            Rotations[(2 * p) + 1] = slope += AngleShares[(2 * p) + 1];
            Deflections[p + 1] = Deflections[p] + (Slopes[p] * mesh.Width(p));
        }

        double from = mesh.X[first.Point], shift = (Reactions.First * first.Compliance) - first.Gap(this);
        double missed = (Reactions.Second * second.Compliance) - second.Gap(this);
        double turn = second.Kind == RestraintKind.Lateral ? (missed - shift) / (mesh.X[second.Point] - from) : missed;
        Correction = (shift - (turn * from), turn);
        for (int p = 0; p < mesh.Panels; p++)
        {
            Slopes[p] += turn;
            Rotations[2 * p] += turn;
            Rotations[(2 * p) + 1] += turn;
        }

        for (int point = 0; point < Deflections.Length; point++)
        {
            Deflections[point] += shift + (turn * (mesh.X[point] - from));
        }
    }
}
