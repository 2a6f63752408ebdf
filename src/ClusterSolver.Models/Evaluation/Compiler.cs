using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>A compiled expression: a constant, or an array that a program fills.</summary>
internal sealed class Operand
{
    public double? Constant { get; init; }

    /// <summary>The program after which it is known, or null if it is known before the structure is solved.</summary>
    public BatchProgram? Stage { get; init; }

    public BatchArray Values { get => field ??= Constant is { } value ? BatchArray.Fixed(value) : new(); init; }
}

/// <summary>What the names of one expression depend on, besides the parameters.</summary>
internal readonly record struct Context(bool ByHand = false, int Index = 0, Operand? X = null, Operand? S = null);

/// <summary>A result that a solver must compute: the arrays of its arguments, and the array to fill.</summary>
internal sealed record ResultQuery(ResultDefinition Result, BatchArray[] Arguments, BatchArray Values, bool ByHand);

/// <summary>Turns expressions into steps on arrays. It folds what is fixed, and computes a repeated term once.</summary>
internal sealed class Compiler(Calculation calculation, IReadOnlyList<BatchArray> inputs)
{
    private readonly Dictionary<long, Operand> constants = [];
    private readonly Dictionary<(Operator, Operand, Operand), Operand> operations = [];
    private readonly Dictionary<(Expression, bool), Operand> named = [];
    private readonly Dictionary<(object, bool), Operand> asked = [];

    public Calculation Calculation => calculation;

    /// <summary>The steps that depend on parameters alone.</summary>
    public BatchProgram Before { get; } = new();

    /// <summary>The steps that depend on what the solvers find.</summary>
    public BatchProgram After { get; } = new();

    /// <summary>Each different result that the compiled expressions use.</summary>
    public List<ResultQuery> Queries { get; } = [];

    /// <summary>The parameters that follow others, whose ranges can only be checked point by point.</summary>
    public List<(Parameter Parameter, BatchArray Values)> Followers { get; } = [];

    public Operand Compile(Expression expression, Context context = default) => expression switch
    {
        Constant constant => Constant(constant.Value),
        Operation { Right: null } unary when Compile(unary.Left, context) is var a => Apply(unary.Operator, a, a),
        Operation binary => Apply(binary.Operator, Compile(binary.Left, context), Compile(binary.Right!, context)),
        ResultUse use => Ask(use.Result, [.. use.Arguments.Select(a => Compile(a))], context.ByHand && use.Result.HasHandValue),
        Name { Kind: NameKind.Index } => Constant(context.Index),
        Name { Kind: NameKind.Position } position => (position.Text == "x" ? context.X : context.S)!,
        Name { Kind: NameKind.Output } or OutputUse => Once(expression, context.ByHand),
        _ => Once(expression, byHand: false),
    };

    public Operand Compile(Output output) => Compile(new OutputUse(output), new(ByHand: calculation.Hand is not null));

    public Operand Compile(Parameter parameter) => Compile(new Name(NameKind.Parameter, parameter.Name));

    /// <summary>The array to fill for a result that has no arguments, or null if nothing uses it.</summary>
    public BatchArray? ValuesOf(ResultDefinition result) => Queries.Find(query => query.Result == result)?.Values;

    private Operand Once(Expression name, bool byHand) =>
        named.TryGetValue((name, byHand), out Operand? known) ? known : named[(name, byHand)] = name switch
        {
            _ when calculation.Model.OutputNamedBy(name) is { } used => Compile(used.Value, new(byHand && !used.IsExact)),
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

    private Operand Ask(ResultDefinition definition, Operand[] arguments, bool byHand)
    {
        // Nested tuples compare by value, as an array would not.
        (object, bool) key = (arguments.Aggregate((object)definition, (before, argument) => (before, argument)), byHand);
        if (!asked.TryGetValue(key, out Operand? result))
        {
            asked[key] = result = new() { Stage = After };
            Queries.Add(new(definition, Array.ConvertAll(arguments, argument => argument.Values), result.Values, byHand));
            if (byHand)
            {
                // Only the exact engine can tell a mechanism, or a structure past buckling.
                Ask(definition, arguments, byHand: false);
            }
        }

        return result;
    }
}
