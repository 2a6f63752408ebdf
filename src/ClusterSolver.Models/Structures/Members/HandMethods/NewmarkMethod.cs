using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Models.Structures.Members.HandMethods;

internal sealed class NewmarkMethod : WorkedMethod
{
    public static NewmarkMethod Shared { get; } = new();

    public override string Title => "Newmark's procedure";

    public override IReadOnlyList<Parameter> Settings { get; } = [Tolerance, MaxCycles, Panels, Concentrations];

    public override double Cost(IReadOnlyList<double> settings) => 100 + (10 * settings[2] * Math.Min(settings[1], 20));

    public override HandCase Begin(Func<bool, HandMember> read, HandSettings settings, bool stable) =>
        new NewmarkCase(read, settings, stable);

    protected override string? Obstacle(MemberBatch member, IReadOnlyList<Query> queries) =>
        member.Supports.Exists(s => IsAlways(s.ForcePerRotation) || IsAlways(s.MomentPerDeflection))
            ? MethodRefusedException.Coupling : null;
}
