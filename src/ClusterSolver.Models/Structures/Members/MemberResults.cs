using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members.Response;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.Members.Response.StateVector;

namespace ClusterSolver.Models.Structures.Members;

/// <summary>A result of a member, and how the mechanics is asked for it, given its argument and the array to fill.</summary>
internal sealed class MemberResult(string name, Func<BatchArray?, BatchArray, Query> ask, params ResultArgument[] arguments)
    : ResultDefinition(name, arguments)
{
    public Query Ask(BatchArray? argument, BatchArray values) => ask(argument, values);
}

/// <summary>Every result of a member. One that reads the response needs only a row here, for every method.</summary>
internal static class MemberResults
{
    /// <summary>The bits of <see cref="ResultDefinition.Needs"/>: any analysis, the response, and the supports' forces.</summary>
    public const byte NeedsMember = 1, NeedsResponse = 2, NeedsReaction = 4;

    private static readonly ResultArgument Position = new("position", Measure.Distance);

    public static MemberResult ModeFactor { get; } = new("mode_factor", (n, values) => new ModeQuery(n!, values), [new("mode")])
    {
        IsLoadFactor = true,
        HasHandValue = true,
        Needs = NeedsMember,
    };

    public static ResultTable Table { get; } = new(
        [
            ModeFactor,
            new MemberResult("effective_length", (x, values) => new EffectiveLengthQuery(x!, values), Position)
            {
                Dimension = Measure.Distance,
                MayBeEmpty = true, // A part in tension has none.
                HasHandValue = true,
                Needs = NeedsMember,
            },
            Response("deflection", [Position], Measure.Distance, ResponseReading.At(Deflection)),
            Response("rotation", [Position], Measure.Pure, ResponseReading.At(Rotation)),
            Response("rotation_before", [Position], Measure.Pure, ResponseReading.At(Rotation, before: true)),
            Response("moment", [Position], Measure.Moment, ResponseReading.At(Bending)),
            Response("moment_before", [Position], Measure.Moment, ResponseReading.At(Bending, before: true)),
            Response("shear", [Position], Measure.Load, ResponseReading.At(Shear)),
            Response("shear_before", [Position], Measure.Load, ResponseReading.At(Shear, before: true)),
            Response("reaction", [Position], Measure.Load, ResponseReading.Reaction, NeedsReaction),
            Response("max_deflection", [], Measure.Distance, ResponseReading.Largest(Deflection)),
            Response("max_moment", [], Measure.Moment, ResponseReading.Largest(Bending)),
        ],
        ("load_factor", new(ModeFactor, new Constant(1))));

    /// <summary>A query for the result of this name.</summary>
    public static Query Ask(string name, BatchArray? argument, BatchArray values) =>
        ((MemberResult)Table.All.First(result => result.Name == name)).Ask(argument, values);

    private static MemberResult Response(
        string name, ResultArgument[] arguments, Measure dimension, ResponseReading reading, byte also = 0) =>
        new(name, (x, values) => new ResponseQuery(reading, x, values), arguments)
        {
            Dimension = dimension,
            HasHandValue = true,
            Needs = (byte)(NeedsMember | NeedsResponse | also),
        };
}
