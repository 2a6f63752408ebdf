using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Members;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.Members;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>
/// A model with its varying inputs, fixed values and wanted outputs settled. Threads share it, and each makes an evaluator.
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
        (Model, Inputs, Fixed, Outputs, Method, Hand) = (model, inputs, fixedValues, outputs, method, HandMethod.For(method));
        Parameters = model.Parameters.Concat(Hand?.Settings ?? []).ToDictionary(parameter => parameter.Name);
        Counts = [.. (model.Member?.Parts ?? []).Select(part => part.Count).OfType<Expression>()];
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

    /// <summary>Whether a sound point may leave an output empty, as it may any column made from an optional one.</summary>
    public bool MayBeEmpty(Output output) => mayBeEmpty.TryGetValue(output, out bool known) ? known
        : mayBeEmpty[output] = output.IsOptional || output.Value.Terms().Any(term => term switch
        {
            // A part in tension has no effective length, though the member is sound.
            MemberQuery query => query.Quantity == ResultKind.EffectiveLength,
            OutputUse use => MayBeEmpty(use.Output),
            Name { Kind: NameKind.Output } name => MayBeEmpty(Model.Outputs.First(other => other.Name == name.Text)),
            _ => false,
        });

    /// <summary>The same calculation at one point, with nothing left to vary.</summary>
    public Calculation At(IReadOnlyList<double> inputs) =>
        new(Model, [], Fixed.Concat(Inputs.Zip(inputs, KeyValuePair.Create)).ToDictionary(), Outputs, Method) { Hand = Hand };

    /// <summary>The value of a parameter, or of any expression of the parameters, when nothing varies.</summary>
    public double ValueOf(Expression expression) => new Compiler(this, []).Compile(expression).Constant!.Value;

    /// <summary>The member when nothing varies, with the same values in every lane. It is null if a count is wrong.</summary>
    public MemberBatch? Member<T>()
        where T : unmanaged, ILanes<T> =>
        WholeCounts(Counts.Select(ValueOf)) is { } counts ? new MemberCompiler<T>(new(this, [])).Compile(Model.Member!, counts)
            : null;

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
        cost += compiler.Results.Count > 0 ? Model.Kernel?.Cost ?? 0 : 0;
        if (compiler.ExactQueries.Count == 0)
        {
            return cost;
        }

        Calculation point = At(inputs);
        workload.Require([.. Counts.Select(count => Math.Max(Whole(point.ValueOf(count)), 0))]);
        Member member = Model.Member!;
        double parts = member.Parts.Sum(
            part => part.Count is null ? 1 : point.ValueOf(part.Count) is >= 1 and <= Limits.Parts and var n ? n : 1);
        bool varies =
            member.Parts.Any(part => part is DistributedLoad { Direction: Direction.Axial } or Segment { Foundation: not null }
            || (part is Segment segment && segment.Rigidity.Terms().Any(term => term is Name { Kind: NameKind.Position })));
        double roots = compiler.ExactQueries.Count(query => query.Quantity <= ResultKind.EffectiveLength);
        double scalar = compiler.ExactQueries.Any(query => query.Quantity > ResultKind.ModeFactor) ? 40 : 0;
        double byHand = Hand?.Cost([.. Hand.Settings.Select(s => point.ValueOf(new Name(NameKind.Parameter, s.Name)))]) ?? 0;
        return cost + (parts / 8 * ((roots * (varies ? 50 : 1)) + scalar)) + byHand;
    }

    private static int Whole(double count) => count >= 0 && double.IsInteger(count) ? (int)Math.Min(count, int.MaxValue) : -1;
}
