using System.Numerics;
using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Effects;

/// <summary>A set of things that a value can depend on: analyses of the structure, and parameters by their index.</summary>
internal readonly record struct Uses(BigInteger Bits)
{
    /// <summary>The low bits are those of <see cref="ResultDefinition.Needs"/>.</summary>
    private const int Analyses = 8;

    public static Uses operator |(Uses a, Uses b) => new(a.Bits | b.Bits);

    public static Uses Parameter(int place) => new(BigInteger.One << (Analyses + place));

    /// <summary>All that some items use.</summary>
    public static Uses Of<TItem>(IEnumerable<TItem> items, Func<TItem, Uses> uses) =>
        items.Aggregate(default(Uses), (all, item) => all | uses(item));

    public bool Overlaps(Uses other) => !(Bits & other.Bits).IsZero;
}
