using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>
/// A beam element of high order: the four Hermite cubics, and bubbles whose curvatures are Legendre polynomials
/// (Szabó and Babuška, 1991). Its first four freedoms are the deflection and rotation at each end.
/// </summary>
internal sealed class Element
{
    public const int Size = 16;

    private readonly TestMember member;

    public Element(TestMember member, double from, double to, int[] freedoms)
    {
        (this.member, From, To, Freedoms) = (member, from, to, freedoms);
        Segment = member.Segments.First(segment => segment.To > (from + to) / 2);
        var rule = new GaussLegendreRule(from, to, 20);
        foreach ((double x, double weight) in rule.Abscissas.Zip(rule.Weights))
        {
            (Vector<double> y, Vector<double> slope, Vector<double> curve) = Shapes(x);
            Bending += curve.OuterProduct(curve * (weight * Along(Segment.Rigidity, x)));
            Soil += y.OuterProduct(y * (weight * Along(Segment.Foundation, x)));
            Held += slope.OuterProduct(slope * (weight * member.AxialForce(x, held: true)));
            Scaled += slope.OuterProduct(slope * (weight * member.AxialForce(x, held: false)));
            double push = (member.AxialForce(x, held: true) + member.AxialForce(x, held: false)) * BowSlope(x);
            Load += weight * ((y * member.Spreads.Sum(load => load.At(x))) + (slope * push));
        }
    }

    public double From { get; }

    public double To { get; }

    public int[] Freedoms { get; }

    public TestSegment Segment { get; }

    public Matrix<double> Bending { get; } = Matrix<double>.Build.Dense(Size, Size);

    public Matrix<double> Soil { get; } = Matrix<double>.Build.Dense(Size, Size);

    public Matrix<double> Held { get; } = Matrix<double>.Build.Dense(Size, Size);

    public Matrix<double> Scaled { get; } = Matrix<double>.Build.Dense(Size, Size);

    public Vector<double> Load { get; } = Vector<double>.Build.Dense(Size);

    public Vector<double> Own(Vector<double> all) => Vector<double>.Build.Dense(Size, i => all[Freedoms[i]]);

    public double BowSlope(double x) => member.Bow * Math.PI / member.Length * Math.Cos(Math.PI * x / member.Length);

    public double Movement(Vector<double> all, double x) => Shapes(x).Value * Own(all);

    public double Deflection(Vector<double> all, double x) =>
        Movement(all, x) + (member.Bow * Math.Sin(Math.PI * x / member.Length));

    public double Moment(Vector<double> all, double x) => -Along(Segment.Rigidity, x) * (Shapes(x).Curve * Own(all));

    /// <summary>Minus the shear and the moment at the start, then the shear and minus the moment at the end.</summary>
    public Vector<double> EndForces(Vector<double> all) => ((Bending + Soil - Held - Scaled) * Own(all)) - Load;

    private double Along(Varying? property, double x) => property?.At(x, (x - Segment.From) / (Segment.To - Segment.From)) ?? 0;

    private (Vector<double> Value, Vector<double> Slope, Vector<double> Curve) Shapes(double x)
    {
        double h = To - From, t = (x - From) / h, u = 1 - t;
        List<double> value = [u * u * (1 + (2 * t)), h * t * u * u, t * t * (1 + (2 * u)), -h * t * t * u];
        List<double> slope = [-6 * t * u / h, u * (1 - (3 * t)), 6 * t * u / h, t * (1 - (3 * u))];
        List<double> curve = [6 * (t - u) / (h * h), ((6 * t) - 4) / h, 6 * (u - t) / (h * h), ((6 * t) - 2) / h];
        List<double> legendre = [1, t - u];
        for (int n = 1; n < Size; n++)
        {
            legendre.Add(((((2 * n) + 1) * (t - u) * legendre[n]) - (n * legendre[n - 1])) / (n + 1));
        }

        for (int n = 2; value.Count < Size; n++)
        {
            value.Add((Integral(n + 1) - Integral(n - 1)) / ((2 * n) + 1));
            slope.Add(Integral(n) * 2 / h);
            curve.Add(legendre[n] * 4 / (h * h));
        }

        return (CreateVector.DenseOfEnumerable(value), CreateVector.DenseOfEnumerable(slope),
            CreateVector.DenseOfEnumerable(curve));

        double Integral(int n) => (legendre[n + 1] - legendre[n - 1]) / ((2 * n) + 1);
    }
}
