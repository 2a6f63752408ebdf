using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Solutions;

/// <summary>One case in full. Its outputs and its fault are those that a sweep gives for the same point.</summary>
internal sealed record Solution(
    Model Model, IReadOnlyList<(Parameter Parameter, double Value)> Parameters,
    IReadOnlyList<(Output Output, double Value)> Outputs,
    Fault Fault)
{
    public const int UsualModes = 3, MostModes = 50;

    /// <summary>The warnings of the request that asked for it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Null for a model that is not one member.</summary>
    public MemberSolution? Member { get; init; }

    /// <summary>Null for any model but a sound frame.</summary>
    public FrameSolution? Frame { get; init; }

    /// <summary>Solves a calculation in which nothing varies, by the exact engine.</summary>
    public static Solution Of(Calculation calculation, int modes = UsualModes, CancellationToken cancellation = default) =>
        LaneWidths.Chosen.Create(new Solver(calculation, modes, cancellation));

    /// <summary>
    /// The member of such a calculation with no load factor or response sought, or null if there is no valid one.
    /// </summary>
    public static ResolvedMember? SketchOf(Calculation calculation, CancellationToken cancellation = default) =>
        calculation.Model.Member is null ? null : LaneWidths.Chosen.Create(new Drawer(calculation, cancellation));

    // These use the sweeps' own lanes for one point, since other lanes would compile the engine a second time.
    private sealed class Drawer(Calculation calculation, CancellationToken cancellation) : ILaneFactory<ResolvedMember?>
    {
        public ResolvedMember? Create<T>()
            where T : unmanaged, ILanes<T> =>
            calculation.Member<T>() is { } member ? MemberSolution.Of<T>(member, 0, bent: false, cancellation).Member : null;
    }

    private sealed class Solver(Calculation calculation, int modes, CancellationToken cancellation) : ILaneFactory<Solution>
    {
        public Solution Create<T>()
            where T : unmanaged, ILanes<T>
        {
            Model model = calculation.Model;
            Evaluator evaluator = calculation.CreateEvaluator();
            evaluator.Evaluate(1, cancellation);
            var fault = (Fault)evaluator.Faults[0];
            return new(
                model, [.. model.Parameters.Select(parameter => (parameter, ValueOf(parameter.Name)))],
                [.. calculation.Outputs.Select((output, i) => (output, evaluator.Outputs[i][0]))], fault)
            {
                Member = fault != Fault.OutOfRange && model.Member is { } member && calculation.Member<T>() is { } columns
                    ? MemberSolution.Of<T>(columns, member.HasScaledLoads ? modes : 0, member.IsBent, cancellation) : null,
                Frame = model.Kernel is BekdacheFrameStructure && fault == Fault.None
                    ? FrameSolution.Of<T>(ValueOf("R"), ValueOf("b"), cancellation) : null,
            };
        }

        private double ValueOf(string parameter) => calculation.ValueOf(new Name(NameKind.Parameter, parameter));
    }
}
