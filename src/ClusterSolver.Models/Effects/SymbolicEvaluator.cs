using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Models.Effects;

/// <summary>What is known of an expression over a whole sweep, and what could change it.</summary>
internal sealed record Symbolic(LinearForm Form, Uses Uses)
{
    public static Symbolic Zero { get; } = new(LinearForm.Zero, default);

    public bool IsZero => Form.Value == 0;

    public bool IsInfinite => Form.Value == double.PositiveInfinity;
}

/// <summary>
/// Evaluates expressions once for all the points of a sweep. What varies, and what is not linear in it, becomes an unknown.
/// </summary>
internal sealed class SymbolicEvaluator(Model model, SweepValues values)
{
    /// <summary>A longer sum becomes one unknown, which bounds the work of each operation.</summary>
    private const int MostTerms = 64;

    private readonly Dictionary<Expression, Symbolic> named = [];
    private readonly Dictionary<Application, LinearForm> applied = [];
    private readonly Dictionary<string, int> places = model.Parameters.Select((p, place) => (p.Name, place)).ToDictionary();
    private int unknowns;

    /// <summary>What i stands for in the part that is being read.</summary>
    public Symbolic Index { get; set; } = Symbolic.Zero;

    public Uses UseOf(Parameter parameter) => Uses.Parameter(places[parameter.Name]);

    public Symbolic Unknown(Uses uses) => new(LinearForm.Unknown(unknowns++), uses);

    /// <summary>A key that is not given is zero.</summary>
    public Symbolic Of(Expression? expression) => expression switch
    {
        null => Symbolic.Zero,
        Constant constant => new(LinearForm.Of(constant.Value), default),
        Operation { Right: null } unary when Of(unary.Left) is var a => Apply(unary.Operator, a, a),
        Operation binary => Apply(binary.Operator, Of(binary.Left), Of(binary.Right)),
        ResultUse use => Result(use),
        Name { Kind: NameKind.Index } => Index,
        _ => named.TryGetValue(expression, out Symbolic? known) ? known : named[expression] = Named(expression),
    };

    public Symbolic Apply(Operator op, Symbolic a, Symbolic b)
    {
        // In 0 * b nothing that b uses matters, and so on.
        bool left = (op, a.Form.Value) is (Operator.Multiply or Operator.Divide, 0) or (Operator.Power, 1)
            or (Operator.Add, double.PositiveInfinity);
        bool right = (op, b.Form.Value) is (Operator.Multiply or Operator.Power, 0)
            or (Operator.Add or Operator.Divide, double.PositiveInfinity);
        if (left || right || (a.Form.Value is not null && b.Form.Value is not null))
        {
            double value = Arithmetic.Apply(op, a.Form.Value ?? 1, b.Form.Value ?? 1);
            return new(LinearForm.Of(value), left == right || double.IsNaN(value) ? a.Uses | b.Uses : left ? a.Uses : b.Uses);
        }

        LinearForm? linear = (op, a.Form.Value, b.Form.Value) switch
        {
            (Operator.Add, _, _) => a.Form.Plus(1, b.Form),
            (Operator.Subtract, _, _) => a.Form.Plus(-1, b.Form),
            (Operator.Negate, _, _) => LinearForm.Zero.Plus(-1, a.Form),
            (Operator.Multiply, { } factor, _) => LinearForm.Zero.Plus(factor, b.Form),
            (Operator.Multiply, _, { } factor) => LinearForm.Zero.Plus(factor, a.Form),
            (Operator.Divide, _, { } divisor) => LinearForm.Zero.Plus(1 / divisor, a.Form),
            _ => null,
        };
        bool usable = linear is { Terms.Length: <= MostTerms } && double.IsFinite(linear.Constant);
        return new(usable ? linear! : Nonlinear(op, a.Form, b.Form), a.Uses | b.Uses);
    }

    /// <summary>The same operation on the same values is the same unknown.</summary>
    private LinearForm Nonlinear(Operator op, LinearForm a, LinearForm b) =>
        applied.GetValueOrDefault(new(op, a, b)) ?? (op == Operator.Multiply ? applied.GetValueOrDefault(new(op, b, a)) : null)
        ?? (applied[new(op, a, b)] = Unknown(default).Form);

    private Symbolic Named(Expression name) => name switch
    {
        _ when model.OutputNamedBy(name) is { } used => Of(used.Value),
        Name { Kind: NameKind.Position } => Unknown(default),
        Name { Kind: NameKind.Setting } setting => Setting(setting.Text),
        _ => Value(model.Parameters[places[((Name)name).Text]]),
    };

    private Symbolic Result(ResultUse use)
    {
        Expression[] inputs = [.. use.Arguments, .. use.Result.Parameters.Select(name => new Name(NameKind.Parameter, name))];
        return Unknown(new Uses(use.Result.Needs) | Uses.Of(inputs, input => Of(input).Uses));
    }

    private Symbolic Value(Parameter parameter)
    {
        Symbolic? followed = parameter.Follows is null || values.Given.ContainsKey(parameter) ? null : Of(parameter.Follows);
        Uses uses = UseOf(parameter) | (followed?.Uses ?? default);
        return values.Of(parameter) is [var only] ? new(LinearForm.Of(only), uses)
            : followed is null || values.Free.Contains(parameter) ? Unknown(uses) : followed with { Uses = uses };
    }

    private Symbolic Setting(string name)
    {
        Parameter choice = model.Parameters.First(p => p.Settings.ContainsKey(name));
        (Expression[] each, double[] taken) = (choice.Settings[name], values.Of(choice));
        Symbolic[] possible = [.. each.Where((_, place) => taken.Length == 0 || taken.Contains(place)).Select(Of)];
        Uses uses = UseOf(choice) | Uses.Of(possible, value => value.Uses);
        return Array.TrueForAll(possible, value => value.Form == possible[0].Form) ? new(possible[0].Form, uses) : Unknown(uses);
    }

    private sealed record Application(Operator Operator, LinearForm Left, LinearForm Right);
}
