using ClusterSolver.Mechanics.ClosedForms;
using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>
/// A span of uniform EI and axial force between two stations. A hinge at its left end is folded into its stiffness.
/// </summary>
internal sealed class BeamSpan
{
    private readonly HandMember member;
    private readonly Stiffness unhingedLeft, unhingedCarry;
    private readonly double splice;

    public BeamSpan(HandMember member, int from, int to, double factor)
    {
        (this.member, From, To, splice) = (member, from, to, member.Stations[from].Splice);
        Bay bay = member.Bays[from];
        (Length, Rigidity, Force) =
            (member.Stations[to].X - bay.Start, bay.Rigidity(bay.Start), bay.Force(bay.End, held: 1, factor));
        U = double.CopySign(Length * Math.Sqrt(Math.Abs(Force) / Rigidity), Force) + 0.0;
        (Scalar Near, Scalar Far, Scalar Coupling, Scalar Sway) unit = StabilityFunctions.At<Scalar>(U);
        double k = Rigidity / Length, near = unit.Near.Value * k, far = unit.Far.Value * k;
        double coupling = unit.Coupling.Value * k / Length, sway = unit.Sway.Value * k / (Length * Length);
        Left = unhingedLeft = new(sway, coupling, coupling, near);
        Carry = unhingedCarry = new(-sway, coupling, -coupling, far);
        Right = new(sway, -coupling, -coupling, near);
        ClampedModes = ModesBelow(U);
        if (double.IsFinite(splice))
        {
            Stiffness give = HingeFlexibility;
            (Left, Carry, Right) =
                (Left - (Left * give * Left), Carry - (Left * give * Carry), Right - (Carry.Transposed * give * Carry));
            ClampedModes += near + splice < 0 ? 1 : 0;
        }
    }

    public int From { get; }

    public int To { get; }

    public double Length { get; }

    public double Rigidity { get; }

    public double Force { get; }

    /// <summary>The report's L/j, made negative for tension.</summary>
    public double U { get; }

    /// <summary>The actions at the left end from its own movement.</summary>
    public Stiffness Left { get; }

    public Stiffness Right { get; }

    /// <summary>The actions at the left end from a movement of the right. The transpose goes the other way.</summary>
    public Stiffness Carry { get; }

    /// <summary>How many buckling loads the span has passed even with both its joints locked.</summary>
    public int ClampedModes { get; }

    public SpanCurve Curve => field ??= new(member, From, To, Rigidity, Force);

    /// <summary>The turn of the hinge under a moment on it, with the joints locked.</summary>
    private Stiffness HingeFlexibility => new(0, 0, 0, 1 / (unhingedLeft.MomentPerRotation + splice));

    /// <summary>The shears and moments on the span's ends once its joints have moved: the report's equations 14 to 17.</summary>
    public (Pair Left, Pair Right) EndForces(Pair left, Pair right) => Read(Fit(left, right));

    /// <summary>The constants of <see cref="Curve"/> once the joints have moved.</summary>
    public double[] Fit(Pair left, Pair right)
    {
        if (double.IsFinite(splice))
        {
            left -= HingeFlexibility * (Read(Curve.Fit(default, default)).Left + (unhingedLeft * left) + (unhingedCarry * right));
        }

        return Curve.Fit(left, right);
    }

    /// <summary>A clamped span buckles where sin(u/2) = 0 and where tan(u/2) = u/2.</summary>
    private static int ModesBelow(double u)
    {
        double half = Math.Min(u / 2, 1e6), waves = Math.Floor(half / Math.PI);
        bool pastSecond = half - (waves * Math.PI) >= Math.PI / 2 || Portable.Tan(half) > half;
        return waves < 1 ? 0 : (2 * (int)waves) - (pastSecond ? 0 : 1);
    }

    private (Pair Left, Pair Right) Read(double[] constants)
    {
        SectionState left = Curve.At(constants, From, member.Stations[From].X);
        SectionState right = Curve.At(constants, To - 1, member.Stations[To].X);
        return (new(-left.Shear, left.Moment), new(right.Shear, -right.Moment));
    }
}
