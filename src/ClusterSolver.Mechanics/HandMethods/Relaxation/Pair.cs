namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>
/// A force and a moment, or a deflection and a rotation. As in NACA TN 1150, both are positive down and clockwise.
/// </summary>
internal readonly record struct Pair(double Along, double About)
{
    public static Pair operator +(Pair a, Pair b) => new(a.Along + b.Along, a.About + b.About);

    public static Pair operator -(Pair a, Pair b) => new(a.Along - b.Along, a.About - b.About);

    public static Pair operator -(Pair a) => default(Pair) - a;
}

/// <summary>
/// The force and moment that a deflection and a rotation call for. Its inverse gives the movement from the actions.
/// </summary>
internal readonly record struct Stiffness(
    double ForcePerDeflection, double ForcePerRotation, double MomentPerDeflection, double MomentPerRotation)
{
    public double Determinant => (ForcePerDeflection * MomentPerRotation) - (ForcePerRotation * MomentPerDeflection);

    public Stiffness Transposed => this with { ForcePerRotation = MomentPerDeflection, MomentPerDeflection = ForcePerRotation };

    public static Stiffness operator +(Stiffness a, Stiffness b) => Of(a.Shifted + b.Shifted, a.Turned + b.Turned);

    public static Stiffness operator -(Stiffness a, Stiffness b) => Of(a.Shifted - b.Shifted, a.Turned - b.Turned);

    public static Stiffness operator *(Stiffness a, Stiffness b) => Of(a * b.Shifted, a * b.Turned);

    public static Pair operator *(Stiffness k, Pair movement) => new(
        (k.ForcePerDeflection * movement.Along) + (k.ForcePerRotation * movement.About),
        (k.MomentPerDeflection * movement.Along) + (k.MomentPerRotation * movement.About));

    private Pair Shifted => new(ForcePerDeflection, MomentPerDeflection);

    private Pair Turned => new(ForcePerRotation, MomentPerRotation);

    /// <summary>The balancing equations, numbers 1, 2, 8 and 9 of the report. A movement that is not free stays zero.</summary>
    public Stiffness Inverse(bool deflects = true, bool rotates = true)
    {
        double d = Determinant;
        return deflects && rotates
            ? new(MomentPerRotation / d, -ForcePerRotation / d, -MomentPerDeflection / d, ForcePerDeflection / d)
            : new(deflects ? 1 / ForcePerDeflection : 0, 0, 0, rotates ? 1 / MomentPerRotation : 0);
    }

    /// <summary>How many independent free movements meet a negative stiffness.</summary>
    public int Negatives(bool deflects = true, bool rotates = true) =>
        deflects && rotates ? (Determinant < 0 ? 1 : ForcePerDeflection + MomentPerRotation < 0 ? 2 : 0)
        : (deflects && ForcePerDeflection < 0) || (rotates && MomentPerRotation < 0) ? 1 : 0;

    private static Stiffness Of(Pair shifted, Pair turned) => new(shifted.Along, turned.Along, shifted.About, turned.About);
}
