using ClusterSolver.Documents;
using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Effects;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Models.Structures.Members.Effects;
using ClusterSolver.Models.Structures.Members.HandMethods;
using ClusterSolver.Models.Structures.Members.Reports;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.Members.Analysis;

/// <summary>One straight member: the structure under the key 'member'.</summary>
internal sealed class MemberStructure(Member member) : Structure
{
    /// <summary>A root of a member that varies along its length costs about this many roots of a uniform one.</summary>
    private const int VaryingCost = 50;

    public override string Noun => "member";

    public override ResultTable Results => MemberResults.Table;

    public override IReadOnlyList<Part> Parts => member.Parts;

    public override IEnumerable<Expression?> Expressions => [member.Bow, member.Anchor];

    public override IEnumerable<Output> DefaultOutputs => new[]
    {
        member.HasScaledLoads ? Offer("load_factor", SafeSide.Low, "multiple of the axial loads at which it buckles") : null,
        member.IsBent ? Offer("max_deflection", SafeSide.High, "largest deflection") : null,
        member.IsBent ? Offer("max_moment", SafeSide.High, "largest bending moment") : null,
    }.OfType<Output>();

    public override string NeededForOutputs => "loads on its member, or 'outputs'";

    private int RootCost { get; } = member.Varies ? VaryingCost : 1;

    /// <summary>The member of a calculation in which nothing varies, or null if it has no valid member.</summary>
    public static ResolvedMember? Resolve(Calculation point, CancellationToken cancellation) =>
        point.Model.Structure is MemberStructure structure
            ? LaneWidths.Chosen.Create(new Resolver(structure, point, cancellation)) : null;

    public override HandMethod HandMethodFor(Method method) => method switch
    {
        Method.Newmark => NewmarkMethod.Shared,
        Method.Relaxation => RelaxationMethod.Shared,
        _ => throw new InputException($"There is no method '{method}'."),
    };

    public override int WorkPerPart(ResultDefinition result) => result.IsLoadFactor ? RootCost : 1;

    public override double Cost(Calculation point, IReadOnlyList<ResultDefinition> asked)
    {
        double parts = Parts.Sum(
            part => part.Count is null ? 1 : point.ValueOf(part.Count) is >= 1 and <= Limits.Parts and var n ? n : 1);
        double roots = asked.Count(result => (result.Needs & MemberResults.NeedsResponse) == 0);

        // Stored sweeps depend on these costs, so a response is charged as if it ran one point at a time.
        double scalar = asked.Any(result => !result.IsLoadFactor) ? 40 : 0;
        return parts / 8 * ((roots * RootCost) + scalar);
    }

    public override IEnumerable<Effect> Effects(SymbolicEvaluator evaluator, Uses offered) =>
        PartEffects.Of(member, evaluator, offered);

    public override IEnumerable<IBatchSolver> CreateSolvers<T>(Compiler compiler, IReadOnlyList<int> counts)
    {
        (Query[] exact, var hand) = (Queries(byHand: false), (WorkedMethod?)compiler.Calculation.Hand);
        if (exact.Length == 0 && hand is null)
        {
            yield break;
        }

        MemberBatch batch = new MemberCompiler<T>(compiler).Compile(member, counts);
        yield return new MemberSolver<T>(batch, exact);
        if (hand is not null)
        {
            BatchArray[] status = [.. HandMethod.Status.Select(result => compiler.ValuesOf(result) ?? new())];
            BatchArray[] settings = [.. hand.Settings.Select(setting => compiler.Compile(setting).Values)];
            yield return hand.CreateSolver<T>(batch, Queries(byHand: true), settings, new(status[0], status[1], status[2]));
        }

        Query[] Queries(bool byHand) =>
        [
            .. compiler.Queries.Where(query => query.ByHand == byHand && query.Result is MemberResult)
                .Select(query => ((MemberResult)query.Result).Ask(query.Arguments.FirstOrDefault(), query.Values)),
        ];
    }

    public override StructureSolution? Solve<T>(Calculation point, Fault fault, int modes, CancellationToken cancellation) =>
        Solve<T>(point, member.HasScaledLoads ? modes : 0, member.IsBent, cancellation);

    public override string? Draw(
        Model model, IReadOnlyDictionary<Parameter, double> values, double width, CancellationToken cancellation) =>
        Resolve(new(model, [], values, model.Outputs), cancellation) is { } resolved ? MemberDrawing.Svg(resolved, width) : null;

    public override IEnumerable<DocumentPart> Report(Solution solution) => solution.Details is MemberSolution solved
        ? MemberReport.Parts(solved, solution.Fault, UnitNames.Of(solution.Model)) : [];

    private Output Offer(string name, SafeSide safe, string about) =>
        new(name, Results.Names[name]) { Safe = safe, About = about };

    private MemberSolution? Solve<T>(Calculation point, int modes, bool bent, CancellationToken cancellation)
        where T : unmanaged, ILanes<T> => point.WholeCounts(point.Counts.Select(point.ValueOf)) is { } counts
            ? MemberSolution.Of<T>(new MemberCompiler<T>(new(point, [])).Compile(member, counts), modes, bent, cancellation)
            : null;

    private sealed class Resolver(MemberStructure structure, Calculation point, CancellationToken cancellation)
        : ILaneFactory<ResolvedMember?>
    {
        public ResolvedMember? Create<T>()
            where T : unmanaged, ILanes<T> => structure.Solve<T>(point, modes: 0, bent: false, cancellation)?.Member;
    }
}
