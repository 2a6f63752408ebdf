using ClusterSolver.Mechanics;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>A compiled expression: a constant, or a column that a program fills.</summary>
internal sealed class Operand
{
    public double? Constant { get; init; }

    /// <summary>The program after which it is known, or null if it is known before the member is solved.</summary>
    public BatchProgram? Stage { get; init; }

    public BatchArray Values { get => field ??= Constant is { } value ? BatchArray.Fixed(value) : new(); init; }
}

/// <summary>What the names of one expression depend on, besides the parameters.</summary>
internal readonly record struct Context(bool ByHand = false, int Index = 0, Operand? X = null, Operand? S = null);

/// <summary>Turns expressions into steps on columns. It folds what is fixed, and computes a repeated term once.</summary>
internal sealed class Compiler(Calculation calculation, IReadOnlyList<BatchArray> inputs)
{
    private readonly Dictionary<long, Operand> constants = [];
    private readonly Dictionary<(Operator, Operand, Operand), Operand> operations = [];
    private readonly Dictionary<(Expression, bool), Operand> named = [];
    private readonly Dictionary<(ResultKind, Operand?, bool), Operand> asked = [];

    /// <summary>The steps that depend on parameters alone.</summary>
    public BatchProgram Before { get; } = new();

    /// <summary>The steps that depend on what the solvers find.</summary>
    public BatchProgram After { get; } = new();

    public List<Query> ExactQueries { get; } = [];

    public List<Query> HandQueries { get; } = [];

    /// <summary>The results of a kernel or a hand method that are in use.</summary>
    public Dictionary<string, BatchArray> Results { get; } = [];

    /// <summary>The parameters that follow others, whose ranges can only be checked point by point.</summary>
    public List<(Parameter Parameter, BatchArray Values)> Followers { get; } = [];

    public Operand Compile(Expression expression, Context context = default) => expression switch
    {
        Constant constant => Constant(constant.Value),
        Operation { Right: null } unary when Compile(unary.Left, context) is var a => Apply(unary.Operator, a, a),
        Operation binary => Apply(binary.Operator, Compile(binary.Left, context), Compile(binary.Right!, context)),
        MemberQuery query => Ask(query.Quantity, query.Argument is null ? null : Compile(query.Argument), context.ByHand),
        Name { Kind: NameKind.Index } => Constant(context.Index),
        Name { Kind: NameKind.Position } position => (position.Text == "x" ? context.X : context.S)!,
        Name { Kind: NameKind.Output } or OutputUse => Once(expression, context.ByHand),
        _ => Once(expression, byHand: false),
    };

    public Operand Compile(Output output) => Compile(new OutputUse(output), new(ByHand: calculation.Hand is not null));

    public Operand Compile(Parameter parameter) => Compile(new Name(NameKind.Parameter, parameter.Name));

    private Operand Once(Expression name, bool byHand) =>
        named.TryGetValue((name, byHand), out Operand? known) ? known : named[(name, byHand)] = name switch
        {
            OutputUse use => Compile(use.Output.Value, new(ByHand: byHand && !use.Output.IsExact)),
            Name { Kind: NameKind.Output } output =>
                Compile(calculation.Model.Outputs.First(o => o.Name == output.Text).Value, new(byHand)),
            Name { Kind: NameKind.Result } result => new() { Stage = After, Values = Results[result.Text] = new() },
            Name { Kind: NameKind.Setting } setting => Setting(setting.Text),
            _ => Value(calculation.Parameters[((Name)name).Text]),
        };

    private Operand Value(Parameter parameter)
    {
        int input = calculation.Inputs.ToList().IndexOf(parameter);
        if (input >= 0)
        {
            return new() { Values = inputs[input] };
        }

        if (calculation.Fixed.TryGetValue(parameter, out double value) || parameter.Follows is null)
        {
            return Constant(calculation.Fixed.ContainsKey(parameter) ? value : parameter.Default!.Value);
        }

        Operand follower = Compile(parameter.Follows);
        Followers.Add((parameter, follower.Values));
        return follower;
    }

    private Operand Setting(string name)
    {
        Parameter parameter = calculation.Model.Parameters.First(p => p.Settings.ContainsKey(name));
        Expression[] each = parameter.Settings[name];
        Operand choice = Compile(parameter), chosen = Compile(each[(int)(choice.Constant ?? 0)]);
        for (int place = 1; choice.Constant is null && place < each.Length; place++)
        {
            (Operand here, Operand otherwise) = (Compile(each[place]), chosen);
            if (here != otherwise)
            {
                chosen = new();
                Before.Steps.Add(new(default, chosen.Values, here.Values, otherwise.Values, choice.Values, place));
            }
        }

        return chosen;
    }

    private Operand Constant(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return constants.TryGetValue(bits, out Operand? known) ? known : constants[bits] = new() { Constant = value };
    }

    private Operand Apply(Operator op, Operand left, Operand right)
    {
        if (left.Constant is { } a && right.Constant is { } b)
        {
            return Constant(Arithmetic.Apply(op, a, b));
        }

        if ((op is Operator.Multiply or Operator.Divide or Operator.Power && right.Constant == 1)
            || (op is Operator.Min or Operator.Max && left == right))
        {
            return left;
        }

        if (!operations.TryGetValue((op, left, right), out Operand? result))
        {
            operations[(op, left, right)] = result = new() { Stage = left.Stage ?? right.Stage };
            (result.Stage ?? Before).Steps.Add(new(op, result.Values, left.Values, right.Values));
        }

        return result;
    }

    private Operand Ask(ResultKind quantity, Operand? argument, bool byHand)
    {
        if (!asked.TryGetValue((quantity, argument, byHand), out Operand? result))
        {
            asked[(quantity, argument, byHand)] = result = new() { Stage = After };
            (byHand ? HandQueries : ExactQueries).Add(new(quantity, argument?.Values, result.Values));
            if (byHand)
            {
                // Only the exact engine can tell a mechanism, or a member past buckling.
                Ask(quantity, argument, byHand: false);
            }
        }

        return result;
    }
}
