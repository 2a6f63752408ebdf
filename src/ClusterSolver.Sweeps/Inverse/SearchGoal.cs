using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Envelopes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Inverse;

/// <summary>What --find and --where ask for: the least value of a parameter, within a range, that meets a condition.</summary>
internal sealed class SearchGoal
{
    private const int EvenSteps = 64, Halvings = 24, MostWholeNumbers = 256, TrialsAfterScan = 64;

    private static readonly ResultColumn HoldsAbove = new("holds_above", ColumnRole.Other, ColumnKind.Label)
    {
        Labels = ["no", "yes"],
        About = "whether the condition also holds at every greater value that was tried",
    };

    private SearchGoal(ResolvedRequest resolved, Parameter parameter, Find find)
    {
        Parameter = parameter;
        Condition = Condition.Parse(resolved, find.Where, "where");
        if (parameter.Choices.Count > 0 || resolved.Dimensions.Exists(dimension => dimension.Parameters.Contains(parameter)))
        {
            throw Refuse(parameter.Choices.Count > 0 ? "a choice has no least value. Give it as an axis."
                : $"{parameter.Name} is given a value too. Leave that out, since the search sets it.");
        }

        if (find.Range.Text.Split("..") is not [var from, var to] || find.Range.Text.AsSpan().ContainsAny(':', '@'))
        {
            throw Refuse($"write the range as LOW..HIGH with no step, as in {parameter.Name}=0..1e4.");
        }

        var range = new NumberList(resolved.Model, parameter, find.Range.Text, resolved.Request.Format);
        TypedNumber[] ends = range.Share([range.One(from), range.One(to)]);
        resolved.Notes.AddRange(range.Notes);
        (double low, double high) = (parameter.Require(ends[0].Value), parameter.Require(ends[1].Value));
        Scan = !double.IsFinite(high - low)
            ? throw Refuse("both ends must be finite. A wide range, such as 0..1e12, costs no more.")
            : low >= high ? throw Refuse("the low end must come first, and be less than the high end.")
            : Steps(low, high, parameter.IsInteger);

        InputException Refuse(string why) =>
            new($"Option \"find: {find.Range.Name}={find.Range.Text}\": {why}") { Field = "find" };
    }

    public Parameter Parameter { get; }

    public Condition Condition { get; }

    /// <summary>The values that every search tries first, rising from one end of the range to the other.</summary>
    public double[] Scan { get; }

    /// <summary>
    /// Plans the searches, one for each point of a request. Under an envelope, the value found is the only output.
    /// </summary>
    /// <exception cref="InputException">The request is wrong.</exception>
    public static EnvelopePlan Plan(SweepRequest request, Model model, Func<SweepRequest, ResolvedRequest> resolve)
    {
        Parameter parameter = model.FindParameter(request.Find!.Range.Name, request.Method);
        string[] names = [parameter.Name, HoldsAbove.Name, .. model.Outputs.Select(output => output.Name)];
        string[] others =
            [.. request.Outputs.Where(typed => Names.Match(typed, names) is var name && name != names[0] && name != names[1])];
        ResolvedRequest resolved = resolve(request with { Outputs = others });
        var goal = new SearchGoal(resolved, parameter, request.Find);
        var envelope = request.Reduction as Envelope;
        IEnumerable<Output> shown = envelope is not null ? []
            : resolved.Outputs.Where(output =>
                others.Length > 0 || request.Outputs.Count == 0 || !model.Outputs.Contains(output));
        return new(request, resolved, envelope, (_, grid) => goal.Source(resolved, grid, [.. shown], envelope is null));
    }

    /// <summary>Even steps, and halvings of the first step, so that a range of many decades is covered too.</summary>
    private static double[] Steps(double low, double high, bool whole)
    {
        if (whole && high - low <= MostWholeNumbers)
        {
            return [.. Enumerable.Range(0, (int)(high - low) + 1).Select(step => low + step)];
        }

        IEnumerable<double> shares = Enumerable.Range(0, EvenSteps).Select(step => (double)step / EvenSteps)
            .Concat(Enumerable.Range(1, Halvings).Select(halving => Math.ScaleB(1.0 / EvenSteps, -halving)));
        IEnumerable<double> values = shares.Select(share => low + (share * (high - low)));
        return [.. values.Select(value => whole ? Math.Round(value) : value).Append(high).Distinct().Order()];
    }

    private PointSource Source(ResolvedRequest resolved, Grid grid, Output[] shown, bool saysAbove)
    {
        var found = new Output(Parameter.Name, new Name(NameKind.Parameter, Parameter.Name))
        {
            About = $"least {Parameter.Name} for which {resolved.Request.Find!.Where}",
            Safe = SafeSide.High,
            Unit = Parameter.Unit,
        };
        Calculation trial = For([Condition.Greater, Condition.Lesser]), result = For([found, .. shown]);

        // The last output only makes room for holds_above, which the search fills in.
        Calculation layout = For(saysAbove ? [.. result.Outputs, found] : result.Outputs);
        trial.CreateEvaluator();
        return new(
            [.. result.Outputs.Select(ResultColumn.Of), .. saysAbove ? [HoldsAbove] : (ResultColumn[])[]],
            (Scan.Length + TrialsAfterScan) * trial.CostAt([.. grid.GreatestInputs, Scan[^1]]),
            () => new SearchEvaluator(this, layout, trial.CreateEvaluator(), result.CreateEvaluator()));

        Calculation For(IReadOnlyList<Output> outputs) =>
            new(resolved.Model, [.. grid.Inputs, Parameter], grid.Fixed, outputs, resolved.Request.Method);
    }
}
