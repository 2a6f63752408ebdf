using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Mechanics.HandMethods.Relaxation;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.HandMethods;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>Works one case through the same code as a sweep, and writes down each step.</summary>
/// <param name="Given">A member under a hand method, or the catalogue's newmark-braced, with nothing left to vary.</param>
internal sealed record WorksheetMaker(Calculation Given)
{
    public const int MostShownCycles = 200, MostOrdinates = HandSettings.MostPanels + 1;

    public IReadOnlyList<double>? Shape { get; init; }

    public IReadOnlyList<string>? Order { get; init; }

    /// <summary>
    /// How many cycles to show in full. By default Newmark's first and last, or the report's four of relaxation.
    /// </summary>
    public int? ShownCycles { get; init; }

    /// <exception cref="InputException">The method cannot take the member.</exception>
    public Worksheet Make(CancellationToken cancellation)
    {
        var ching = Given.Model.Structure as ChingStructure;
        bool newmark = Given.Method != Method.Relaxation;
        int shown = ShownCycles ?? (newmark ? 1 : 4);
        Worked? worked = null;
        var choices = new HandSettings { Shape = Shape, Order = Order, KeptCycles = Math.Max(shown, newmark ? 10 : 20) };
        WorkedMethod method = newmark ? new NewmarkMethod { Choices = choices, Observer = point => worked = point }
            : new RelaxationMethod { Choices = choices, Observer = point => worked = point };
        Calculation watched = ching is null
            ? new(Given.Model, [], Given.Fixed, Given.Outputs, Given.Method) { Hand = method } : Given;
        Evaluator evaluator = watched.CreateEvaluator();
        evaluator.Evaluate(1, cancellation);
        ching?.Work(method, ching.Arguments.Select(Given.ValueOf), cancellation);
        if (worked?.Refusal is { } reason)
        {
            throw method.Refuse(reason);
        }

        if (Shape is not null && worked?.Case is NewmarkCase { Buckling: null, Deflections: not null })
        {
            throw new InputException(
                "Option \"shape\" is a trial buckled shape, and no buckling load is worked here. Leave it out.");
        }

        var values = Given.Outputs.Index().ToDictionary(o => o.Item.Name, o => evaluator.Outputs[o.Index][0]);
        IEnumerable<Output> own =
            Given.Outputs.Where(o => ching is not null || !(o.IsExact || HandMethod.Status.Any(status => status.Name == o.Name)));
        return new(Given.Model, newmark ? Method.Newmark : Method.Relaxation, method.Title, (Fault)evaluator.Faults[0])
        {
            Inputs = [.. Given.Parameters.Values.Select(parameter => (parameter, Given.ValueOf(parameter.Name)))],
            Results = [.. own.Select(output => new HandComparison(output, values[output.Name], ExactOf(output)))],
            Cycles = worked?.Case.Cycles ?? 0,
            Converged = worked?.Case.Converged ?? false,
            HigherMode = worked?.HigherMode ?? false,
            Workings = WriteDown(worked, shown),
        };

        double ExactOf(Output output) => ching is not null && output.Value is ResultUse { Result.Name: ChingStructure.FittedLoad }
            ? worked?.ExactModes.GetValueOrDefault(1, double.NaN) ?? double.NaN
            : values.GetValueOrDefault($"{output.Name}_exact", double.NaN);
    }

    private static Workings WriteDown(Worked? worked, int shown)
    {
        var sheet = new Workings();
        if (worked?.Case is NewmarkCase { Buckling: not null } buckled)
        {
            new BucklingWorksheet(sheet, buckled, shown).Add(worked.ExactModes, worked.HigherMode);
        }

        if (worked?.Case is NewmarkCase { Deflections: not null } bent)
        {
            DeflectionWorksheet.Add(sheet, bent, shown);
        }

        if (worked?.Case is RelaxationCase { Distribution: not null } relaxed)
        {
            new RelaxationWorksheet(sheet, relaxed, shown).Add();
            if (worked.ExactModes.Count > 0)
            {
                sheet.Findings.Add("The load factor is that at which the balancings would stop converging.");
            }
        }

        return sheet;
    }
}
