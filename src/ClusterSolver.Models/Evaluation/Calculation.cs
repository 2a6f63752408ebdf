using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>
/// A model with its varying inputs, fixed values and wanted outputs chosen. Threads share it, and each makes an evaluator.
/// </summary>
internal sealed class Calculation : ILaneFactory<Evaluator>
{
    private readonly Dictionary<Output, bool> mayBeEmpty = [];
    private readonly Workload workload;

    /// <summary>Parameters that are neither inputs nor fixed take their defaults. The caller has checked the ranges.</summary>
    /// <exception cref="InputException">A parameter has no value.</exception>
    public Calculation(
        Model model, IReadOnlyList<Parameter> inputs, IReadOnlyDictionary<Parameter, double> fixedValues,
        IReadOnlyList<Output> outputs,
        Method method = Method.Exact)
    {
        (Model, Inputs, Fixed, Outputs, Method, Hand) =
            (model, inputs, fixedValues, outputs, method, model.HandMethodFor(method));
        Parameters = model.Parameters.Concat(Hand?.Settings ?? []).ToDictionary(parameter => parameter.Name);
        Counts = [.. (model.Structure?.Parts ?? []).Select(part => part.Count).OfType<Expression>()];
        if (model.Parameters.FirstOrDefault(p => p is { Default: null, Follows: null } && !inputs.Contains(p)
            && !fixedValues.ContainsKey(p)) is { } missing)
        {
            throw new InputException($"{missing.Name} has no default. Give it a value, " +
                $"as {missing.Name}=VALUE ({missing.Range}).")
            { Field = missing.Name };
        }

        workload = new(model, outputs);
        outputs.ToList().ForEach(output => MayBeEmpty(output));
    }

    public Model Model { get; }

    /// <summary>The parameters that vary from point to point.</summary>
    public IReadOnlyList<Parameter> Inputs { get; }

    public IReadOnlyDictionary<Parameter, double> Fixed { get; }

    public IReadOnlyList<Output> Outputs { get; }

    public Method Method { get; }

    public HandMethod? Hand { get; init; }

    /// <summary>The model's parameters and the method's settings, by name.</summary>
    public IReadOnlyDictionary<string, Parameter> Parameters { get; }

    /// <summary>The count of each part that has one.</summary>
    public IReadOnlyList<Expression> Counts { get; }

    /// <summary>The counts as whole numbers, or null if they are not, or make too much work.</summary>
    public int[]? WholeCounts(IEnumerable<double> counts) =>
        counts.Select(Whole).ToArray() is var all && !all.Contains(-1) && workload.Allows(all) ? all : null;

    public Evaluator CreateEvaluator(LaneWidth? width = null) => (width ?? LaneWidths.Chosen).Create(this);

    Evaluator ILaneFactory<Evaluator>.Create<T>() =>
        Counts.Count > 0 ? new CountedEvaluator<T>(this) : new LaneEvaluator<T>(this, []);

    /// <summary>Whether a valid point may leave an output empty, as it may any output made from an optional one.</summary>
    public bool MayBeEmpty(Output output) => mayBeEmpty.TryGetValue(output, out bool known) ? known
        : mayBeEmpty[output] = output.IsOptional || output.Value.Terms().Any(
            term => term is ResultUse { Result.MayBeEmpty: true } || (Model.OutputNamedBy(term) is { } used && MayBeEmpty(used)));

    /// <summary>The same calculation at one point, with nothing left to vary.</summary>
    public Calculation At(IReadOnlyList<double> inputs) =>
        new(Model, [], Fixed.Concat(Inputs.Zip(inputs, KeyValuePair.Create)).ToDictionary(), Outputs, Method) { Hand = Hand };

    /// <summary>The value of an expression of the parameters, when nothing varies.</summary>
    public double ValueOf(Expression expression) => new Compiler(this, []).Compile(expression).Constant!.Value;

    public double ValueOf(string parameter) => ValueOf(new Name(NameKind.Parameter, parameter));

    /// <summary>The rough cost of a point with these inputs, where a stepped column costs 1. It sets the size of jobs.</summary>
    /// <remarks>
    /// For a model that version 0.1.0 accepts, this number is part of request format 1 and is never tuned: that version's ledgers
    /// and command line do not record how a sweep was cut. JobSizeTests holds it to that version's.
    /// </remarks>
    public double CostAt(IReadOnlyList<double> inputs)
    {
        var compiler = new Compiler(this, BatchArray.Many(Inputs.Count));
        Outputs.ToList().ForEach(output => compiler.Compile(output));
        double cost = 0.5 + ((compiler.Before.Steps.Count + compiler.After.Steps.Count) / 50.0);
        ResultDefinition[] asked =
            [.. compiler.Queries.Where(query => !query.ByHand).Select(query => query.Result).Where(IsOffered)];
        if (asked.Length == 0)
        {
            return cost;
        }

        Calculation point = At(inputs);
        workload.Require([.. Counts.Select(count => Math.Max(Whole(point.ValueOf(count)), 0))]);
        double byHand = Hand?.Cost([.. Hand.Settings.Select(setting => point.ValueOf(setting.Name))]) ?? 0;
        return cost + Model.Structure!.Cost(point, asked) + byHand;

        bool IsOffered(ResultDefinition result) => Model.Structure!.Results.All.Contains(result);
    }

    private static int Whole(double count) => count >= 0 && double.IsInteger(count) ? (int)Math.Min(count, int.MaxValue) : -1;
}
