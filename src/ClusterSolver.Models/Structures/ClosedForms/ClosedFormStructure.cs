using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Structures.ClosedForms;

/// <summary>A built-in calculation with fixed parameters and results. A model file names it under the key 'kernel'.</summary>
/// <param name="name">Its name in the file.</param>
/// <param name="cost">The rough cost of a point, where a stepped column costs 1.</param>
/// <param name="arguments">The parameters that the file must declare.</param>
/// <param name="results">Its results, each with the arguments that it depends on.</param>
internal abstract class ClosedFormStructure(string name, double cost, string[] arguments, params ResultDefinition[] results)
    : Structure
{
    /// <summary>The start of a model file's member, for drawings of a clamped span whose axial load is set by u.</summary>
    protected const string ClampedSpan = "segments: [{length: 1, EI: 1}], axial: [{at: 1, force: u * abs(u)}], "
        + "supports: [{at: 0, type: fixed}, {at: 1, type: fixed}]";

    private static readonly ClosedFormStructure[] All =
        [new StabilityFunctionsStructure(), new ClampedSpanStructure(), new BekdacheFrameStructure(), new ChingStructure()];

    public override string Noun => "kernel";

    public IReadOnlyList<string> Arguments => arguments;

    public override ResultTable Results { get; } = new(results);

    public override IEnumerable<Expression?> Expressions => arguments.Select(argument => new Name(NameKind.Parameter, argument));

    /// <summary>A model file of the member that it stands for, which is drawn in its place.</summary>
    protected virtual string? DrawnAs => null;

    private string Name => name;

    public static Structure? Read(StructureSource source)
    {
        string? named = source.File.Word(source.Key, [.. All.Select(form => form.Name)]);
        ClosedFormStructure? found = Array.Find(All, form => form.Name == named);
        if (found?.Expressions.Except(source.Scope.Known.Values).Any() == true)
        {
            source.Problems.Add(
                source.Value, $"This kernel needs the parameters {string.Join(", ", found.Arguments)}, and takes no member.");
        }

        return found;
    }

    public override double Cost(Calculation point, IReadOnlyList<ResultDefinition> asked) => cost;

    public override IEnumerable<IBatchSolver> CreateSolvers<T>(Compiler compiler, IReadOnlyList<int> counts) =>
        compiler.Queries.Count == 0 ? [] : [CreateSolver<T>(
            [.. Expressions.Select(argument => compiler.Compile(argument!).Values)], [.. Results.All.Select(compiler.ValuesOf)])];

    /// <summary>A user's file may give the parameters other defaults, so only the catalogue's own is drawn.</summary>
    public override string? Draw(
        Model model, IReadOnlyDictionary<Parameter, double> values, double width, CancellationToken cancellation)
    {
        if (DrawnAs is null || !model.IsBuiltIn)
        {
            return null;
        }

        var drawn = Model.Parse(DrawnAs);
        var shared = drawn.Parameters
            .Join(values, own => own.Name, given => given.Key.Name, (own, given) => (own, given.Value)).ToDictionary();
        return drawn.Structure!.Draw(drawn, shared, width, cancellation);
    }

    /// <summary>Results that depend on the same arguments.</summary>
    protected static IEnumerable<ResultDefinition> From(string[] arguments, params string[] names) =>
        names.Select(name => new ResultDefinition(name) { Parameters = arguments });

    /// <summary>
    /// A solver over arrays in the order of <see cref="Arguments"/> and <see cref="Results"/>. A result that no output needs is
    /// null. A user's file may declare wider ranges than the catalogue's, so any argument can be anything.
    /// </summary>
    protected abstract IBatchSolver CreateSolver<T>(BatchArray[] arguments, BatchArray?[] results)
        where T : unmanaged, ILanes<T>;
}
