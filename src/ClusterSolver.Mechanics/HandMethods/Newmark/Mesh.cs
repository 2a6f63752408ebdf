namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>
/// A member cut into panels, equal within each bay. A row of "ordinates" has two values a panel, at its start and at its end,
/// so that it can jump at a panel point.
/// </summary>
internal sealed class Mesh
{
    private const int MostPanels = 5000;

    private readonly Concentration concentration;

    public Mesh(HandMember member, HandSettings settings)
    {
        (Member, concentration) = (member, settings.Concentration);
        List<double> points = [];
        List<Bay> bays = [];
        PointOf = new int[member.Stations.Length];
        for (int b = 0; b < member.Bays.Length; b++)
        {
            // A parabola needs three ordinates, unless the diagram of M/EI is straight.
            Bay bay = member.Bays[b];
            bool curved = bay.Tapers || !bay.Load.IsZero || !bay.Held.IsZero || !bay.Scaled.IsZero;
            int count = Math.Max(curved ? 2 : 1, (int)((settings.Panels * bay.Length / member.Length) + 0.5));
            for (int i = 0; i < count; i++)
            {
                points.Add(bay.Start + (bay.Length * i / count));
                bays.Add(bay);
            }

            PointOf[b + 1] = bays.Count;
        }

        if (bays.Count > MostPanels)
        {
            throw new MethodRefusedException(
                $"this member needs {bays.Count} panels, and a worksheet holds at most {MostPanels}");
        }

        (X, Bays) = ([.. points, member.Length], [.. bays]);
        Rigidity = Ordinates((bay, x) => bay.Rigidity(x));
        Steps = new bool[X.Length];
        Steps[0] = Steps[^1] = true;
        for (int s = 1; s < member.Bays.Length; s++)
        {
            (int point, Bay before, Bay after) = (PointOf[s], member.Bays[s - 1], member.Bays[s]);
            Steps[point] = before.Part != after.Part || Math.Abs(Width(point) - Width(point - 1)) > Width(point) * 1e-9;
        }
    }

    public HandMember Member { get; }

    /// <summary>The panel points, both ends included.</summary>
    public double[] X { get; }

    /// <summary>The bay that holds each panel.</summary>
    public Bay[] Bays { get; }

    /// <summary>The panel point of each station.</summary>
    public int[] PointOf { get; }

    /// <summary>The ordinates of EI.</summary>
    public double[] Rigidity { get; }

    /// <summary>
    /// The points that no parabola may cross whatever the loads: the ends, and a step in EI or in the panels' length.
    /// </summary>
    public bool[] Steps { get; }

    public int Panels => Bays.Length;

    public double Width(int panel) => X[panel + 1] - X[panel];

    public double[] Ordinates(Func<Bay, double, double> value)
    {
        double[] ordinates = new double[2 * Panels];
        for (int i = 0; i < ordinates.Length; i++)
        {
            ordinates[i] = value(Bays[i / 2], X[(i + 1) / 2]);
        }

        return ordinates;
    }

    /// <summary>Marks, besides <see cref="Steps"/>, the stations at which a diagram has a kink or a jump.</summary>
    public bool[] Breaks(Func<Bay, Station, Bay, bool> kinks)
    {
        bool[] breaks = [.. Steps];
        for (int s = 1; s < Member.Bays.Length; s++)
        {
            breaks[PointOf[s]] |= kinks(Member.Bays[s - 1], Member.Stations[s], Member.Bays[s]);
        }

        return breaks;
    }

    /// <summary>
    /// The share of each panel's area that goes to its two points, by Newmark (1943). On a smooth parabola the two shares at a
    /// point add up to h (a + 10 b + c) / 12, and beside a break one is h (7 a + 6 b - c) / 24. A trapezoid gives
    /// h (2 a + b) / 6.
    /// </summary>
    public double[] Concentrate(double[] ordinates, bool[]? breaks)
    {
        double[] shares = new double[ordinates.Length];
        bool parabolic = breaks is not null && concentration == Concentration.Parabolic;
        for (int p = 0, i = 0; p < Panels; p++, i += 2)
        {
            double a = ordinates[i], b = ordinates[i + 1], width = Width(p) / 24;
            double? behind = parabolic && !breaks![p] ? ordinates[i - 2] : null;
            double? ahead = parabolic && !breaks![p + 1] ? ordinates[i + 3] : null;
            shares[i] = width * Share(behind, a, b, ahead);
            shares[i + 1] = width * Share(ahead, b, a, behind);
        }

        return shares;

        static double Share(double? behind, double here, double next, double? beyond) =>
            (10 * here) + (3 * next) - behind ?? (7 * here) + (6 * next) - beyond ?? (8 * here) + (4 * next);
    }

    /// <summary>The sum at a point of the shares on both its sides.</summary>
    public static double Gathered(double[] shares, int point) =>
        (point > 0 ? shares[(2 * point) - 1] : 0) + (2 * point < shares.Length ? shares[2 * point] : 0);
}
