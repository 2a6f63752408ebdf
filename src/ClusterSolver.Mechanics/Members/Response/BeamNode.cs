namespace ClusterSolver.Mechanics.Members.Response;

/// <summary>What acts at one place on one member, in scaled units.</summary>
internal struct BeamNode
{
    public double X;
    public double Lateral, Rotational, ForcePerRotation, MomentPerDeflection, HingeFlexibility, Settlement;
    public double Force, Moment;

    public readonly bool Reacts => Lateral != 0 || ForcePerRotation != 0;
}
