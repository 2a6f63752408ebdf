namespace ClusterSolver.Mechanics.HandMethods.Relaxation;

/// <summary>A joint of the report. Where only EI or the axial force changes, it is a support whose springs are zero.</summary>
internal sealed record RelaxationJoint(string Name, Station Station)
{
    public bool Deflects => double.IsFinite(Station.Lateral);

    public bool Rotates => double.IsFinite(Station.Rotational);

    /// <summary>Its springs, less any that is rigid.</summary>
    public Stiffness Springs => new(
        Deflects ? Station.Lateral : 0, Station.ForcePerRotation, Station.MomentPerDeflection, Rotates ? Station.Rotational : 0);

    /// <summary>Where it stands while locked: a rigid support has already settled.</summary>
    public Pair Locked => new(Deflects ? 0 : Station.Settlement, 0);

    public Pair Applied => new(Station.Force, Station.Moment);

    /// <summary>A, B, ... Z, AA, AB and so on.</summary>
    public static string NameOf(int index) => (index < 26 ? "" : NameOf((index / 26) - 1)) + (char)('A' + (index % 26));

    /// <summary>The force and moment with which its springs resist a movement.</summary>
    public Pair Resistance(Pair movement) => Springs * (movement - new Pair(Station.Settlement, 0));
}
