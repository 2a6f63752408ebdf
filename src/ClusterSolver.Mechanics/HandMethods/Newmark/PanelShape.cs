using ClusterSolver.Numerics;

namespace ClusterSolver.Mechanics.HandMethods.Newmark;

/// <summary>Reads a worksheet between its panel points: deflections by a quintic, and shears and moments by statics.</summary>
internal sealed class PanelShape(SuccessiveDeflections solved) : BentShape(solved.Structure.Mesh.Member, solved.Structure.Mesh.X)
{
    private const double GaussPoint = 0.7745966692414834;

    private readonly Mesh mesh = solved.Structure.Mesh;
    private readonly double[] deflections = solved.Total(pass => pass.Deflections);
    private readonly double[] rotations = solved.Total(pass => pass.Rotations);
    private readonly double[] moments = solved.Total(pass => pass.Moments), shears = solved.Total(pass => pass.Shears);

    protected override SectionState Within(int piece, double t)
    {
        Bay bay = mesh.Bays[piece];
        double h = mesh.Width(piece), a = bay.Load.At(bay.End - mesh.X[piece]), b = bay.Load.At(bay.End - mesh.X[piece + 1]);
        double shear = shears[piece] + (h * ((a * ((1.0 / 3) - t + (t * t / 2))) + (b * ((1.0 / 6) - (t * t / 2)))));
        double moment = Portable.Lerp(moments[2 * piece], moments[(2 * piece) + 1], t)
            + (h * h * t * (1 - t) * ((a * (2 - t)) + (b * (1 + t))) / 6);
        if (!bay.Held.IsZero || !bay.Scaled.IsZero)
        {
            moment += AxialMoment(piece, t) - (t * AxialMoment(piece, 1));
        }

        (double deflection, double rotation) = Curve(piece, t);
        return new(deflection, rotation, moment, shear);
    }

    /// <summary>The integral of N y' from the panel's start, by Gauss's three-point rule.</summary>
    private double AxialMoment(int panel, double t)
    {
        double h = mesh.Width(panel);
        return h * t * ((5 * Tilt(-GaussPoint)) + (8 * Tilt(0)) + (5 * Tilt(GaussPoint))) / 18;

        double Tilt(double offset)
        {
            double s = t * (1 + offset) / 2;
            return mesh.Bays[panel].Force(mesh.X[panel] + (s * h), held: 1, scaled: 1) * Curve(panel, s).Rotation;
        }
    }

    /// <summary>Hermite's quintic through the deflection, slope and curvature at both points, plus the bow.</summary>
    private (double Deflection, double Rotation) Curve(int panel, double t)
    {
        int i = 2 * panel;
        double h = mesh.Width(panel), slope = rotations[i] * h, bend = -moments[i] / mesh.Rigidity[i] * h * h;
        double rise = deflections[panel + 1] - deflections[panel] - slope - (bend / 2);
        double turn = (rotations[i + 1] * h) - slope - bend;
        double change = (-moments[i + 1] / mesh.Rigidity[i + 1] * h * h) - bend;
        double cubic = (10 * rise) - (4 * turn) + (change / 2), quartic = (7 * turn) - (15 * rise) - change;
        double quintic = (6 * rise) - (3 * turn) + (change / 2);
        double y = t == 1 ? deflections[panel + 1]
            : deflections[panel] + (t * (slope + (t * ((bend / 2) + (t * (cubic + (t * (quartic + (t * quintic)))))))));
        double rotation = (slope + (t * (bend + (t * ((3 * cubic) + (t * ((4 * quartic) + (t * 5 * quintic)))))))) / h;
        (double sin, double cos) = Member.Bow == 0 ? (0, 0) : Portable.SinCosPi((mesh.X[panel] + (t * h)) / Member.Length);
        return (y + (Member.Bow * sin), rotation + (Member.Bow * cos * Math.PI / Member.Length));
    }
}
