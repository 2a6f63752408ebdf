using System.Numerics;

namespace ClusterSolver.Models.Effects;

/// <summary>A set of things that a value can depend on: kinds of result of the member, and parameters by their place.</summary>
internal readonly record struct Uses(BigInteger Bits)
{
    private const int Kinds = 3;

    /// <summary>Any result of the member.</summary>
    public static Uses Member { get; } = new(1);

    /// <summary>A deflection, rotation, moment, shear or reaction.</summary>
    public static Uses Response { get; } = new(2);

    public static Uses Reaction { get; } = new(4);

    public static Uses operator |(Uses a, Uses b) => new(a.Bits | b.Bits);

    public static Uses Parameter(int place) => new(BigInteger.One << (Kinds + place));

    public bool Overlaps(Uses other) => !(Bits & other.Bits).IsZero;
}
