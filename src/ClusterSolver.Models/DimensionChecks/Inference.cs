using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.DimensionChecks;

[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>It uses a name or a result, not numbers alone.</summary>
    Named = 1,

    /// <summary>A plain number multiplies it. That is usually a pure number, but 29000 * I shows that it need not be.</summary>
    Scaled = 2,

    /// <summary>It uses a load factor, which engineers read as a force when the reference load is 1.</summary>
    Factored = 4,

    /// <summary>It cannot be labelled, as when 1000 * deflection(x) converts by hand.</summary>
    Obscure = 8,

    Written = 16,
    Positional = 32,
}

/// <summary>
/// What an expression measures. A plain number has no powers, since it takes whatever dimension its place needs.
/// </summary>
internal readonly record struct Inferred(Powers? Powers, Traits Traits = Traits.None)
{
    public bool IsPlain => Powers is null && !Has(Traits.Factored);

    public bool Has(Traits any) => (Traits & any) != 0;
}

/// <summary>Works out an expression's dimension from those of its terms.</summary>
/// <param name="named">The dimension of a parameter, a setting or an output.</param>
/// <param name="equate">Called with each pair of dimensions that must agree, and a message with a placeholder for each.</param>
internal sealed class Inference(Func<Expression, Inferred> named, Action<Inferred, Inferred, string> equate)
{
    private static readonly Inferred Pure = new(Powers.None);

    public Inferred Of(Expression expression) => expression switch
    {
        Constant { Measure: { } written } => new(Powers.Of(written), Traits.Written),
        Constant plain => new(null, Converts(plain.Value) ? Traits.Obscure : Traits.None),
        Operation operation => Of(operation),
        ResultUse use => Of(use),
        Name { Kind: NameKind.Position, Text: "x" } => new(Powers.Of(Measure.Distance), Traits.Named | Traits.Positional),
        Name { Kind: NameKind.Position or NameKind.Index } => new(null, Traits.Named),
        _ => named(expression),
    };

    private static bool Converts(double factor) =>
        factor is 100 or 1e3 or 1e4 or 1e6 or 1e9 or 1e-2 or 1e-3 or 1e-4 or 1e-6 or 1e-9;

    private static Inferred Raise(Inferred root, double power) =>
        root.Powers is null ? root : root with { Powers = Powers.None.Times(root.Powers, power) };

    private Inferred Of(Operation operation)
    {
        Inferred a = Of(operation.Left), b = operation.Right is null ? default : Of(operation.Right);
        Traits both = a.Traits | b.Traits;
        switch (operation.Operator)
        {
            case Operator.Add or Operator.Subtract or Operator.Min or Operator.Max:
                equate(a, b, "{0} cannot be added to or compared with {1}");
                return b.Powers is null ? a : a.Powers is null || a.Has(Traits.Scaled | Traits.Factored) ? b : a;
            case Operator.Multiply or Operator.Divide when a.Powers is not null || b.Powers is not null:
                bool scaled = (a.IsPlain || b.IsPlain) && both.HasFlag(Traits.Named);
                Powers product = (a.Powers ?? Powers.None)
                    .Times(b.Powers ?? Powers.None, operation.Operator == Operator.Divide ? -1 : 1);
                return new(product, scaled ? both | Traits.Scaled : both);
            case Operator.Multiply or Operator.Divide or Operator.Negate or Operator.Abs:
                return a with { Traits = both };
            case Operator.Sqrt:
                return Raise(a, 0.5);
            case Operator.Power:
                equate(b, Pure, "a power must be {1}, not {0}");
                return Arithmetic.Fold(operation.Right!) is { } power && Math.Abs(power) <= 100 ? Raise(a, power)
                    : new(null, Traits.Named | (a.Powers is null ? Traits.None : Traits.Obscure));
            default:
                equate(a, Pure, "sin, cos, tan, exp and ln take {1}, not {0}");
                return new(null, both & Traits.Named);
        }
    }

    private Inferred Of(ResultUse use)
    {
        foreach ((Expression given, ResultArgument argument) in use.Arguments.Zip(use.Result.Arguments))
        {
            equate(Of(given), new(Powers.Of(argument.Dimension)), $"a {argument.Role} must be {{1}}, not {{0}}");
        }

        Traits traits = use.Result.IsLoadFactor ? Traits.Named | Traits.Factored : Traits.Named;
        return new(use.Result.Dimension is { } dimension ? Powers.Of(dimension) : null, traits);
    }
}
