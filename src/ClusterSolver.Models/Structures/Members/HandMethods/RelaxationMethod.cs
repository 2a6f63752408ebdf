using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Relaxation;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Models.Structures.Members.HandMethods;

internal sealed class RelaxationMethod : WorkedMethod
{
    public static RelaxationMethod Shared { get; } = new();

    public override string Title => "Relaxation";

    public override IReadOnlyList<Parameter> Settings { get; } = [Tolerance, MaxCycles];

    public override double Cost(IReadOnlyList<double> settings) => 500 + (5 * Math.Min(settings[1], 100));

    public override HandCase Begin(Func<bool, HandMember> read, HandSettings settings, bool stable) =>
        new RelaxationCase(read, settings, stable);

    protected override string? Obstacle(MemberBatch member, IReadOnlyList<Query> queries) =>
        member.Segments.Exists(segment => segment.Rigidity.Profile is not null) ? MethodRefusedException.Taper
        : member.DistributedAxial.Exists(load => IsAlways(load.Start) || IsAlways(load.End)) ? MethodRefusedException.SpreadThrust
        : IsAlways(member.Bow) ? MethodRefusedException.Bow
        : queries.All(query => query is not ResponseQuery)
            ? "only its buckling load is asked for, so there are no lateral loads to balance. "
                + "Use option \"method: newmark\" or exact"
        : null;
}
