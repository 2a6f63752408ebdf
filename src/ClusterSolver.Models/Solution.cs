using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models;

/// <summary>All that can be told of one case of a structure. Each kind of structure has its own.</summary>
internal abstract record StructureSolution;

/// <summary>One case in full. Its outputs and its fault are those that a sweep gives for the same point.</summary>
internal sealed record Solution(
    Model Model, IReadOnlyList<(Parameter Parameter, double Value)> Parameters,
    IReadOnlyList<(Output Output, double Value)> Outputs, Fault Fault, StructureSolution? Details)
{
    public const int UsualModes = 3, MostModes = 50;

    /// <summary>The warnings of the request that asked for it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Solves a calculation in which nothing varies, by the exact engine.</summary>
    public static Solution Of(Calculation calculation, int modes = UsualModes, CancellationToken cancellation = default) =>
        LaneWidths.Chosen.Create(new Solver(calculation, modes, cancellation));

    /// <summary>One point runs at the vector width of sweeps, since another width would compile the engine again.</summary>
    private sealed class Solver(Calculation point, int modes, CancellationToken cancellation) : ILaneFactory<Solution>
    {
        public Solution Create<T>()
            where T : unmanaged, ILanes<T>
        {
            Evaluator evaluator = point.CreateEvaluator();
            evaluator.Evaluate(1, cancellation);
            var fault = (Fault)evaluator.Faults[0];
            return new(
                point.Model, [.. point.Model.Parameters.Select(parameter => (parameter, point.ValueOf(parameter.Name)))],
                [.. point.Outputs.Select((output, i) => (output, evaluator.Outputs[i][0]))], fault,
                fault == Fault.OutOfRange ? null : point.Model.Structure?.Solve<T>(point, fault, modes, cancellation));
        }
    }
}
