using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.Expressions;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Negate,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Exp,
    Log,
    Abs,
}

/// <summary>What a name in an expression stands for.</summary>
internal enum NameKind
{
    Parameter,

    /// <summary>A name that a choice sets.</summary>
    Setting,

    Output,

    /// <summary>x or s, along a segment.</summary>
    Position,

    /// <summary>i, in a part that has a count.</summary>
    Index,
}

/// <summary>A parsed expression, with every name resolved.</summary>
internal abstract record Expression
{
    /// <summary>The operators and functions in it.</summary>
    public int Operations() => Terms().Count(term => term is Operation or ResultUse);

    /// <summary>Whether it uses a name of this kind directly.</summary>
    public bool Mentions(NameKind kind) => Terms().Any(term => term is Name name && name.Kind == kind);

    /// <summary>This expression and all those within it. Names are not followed.</summary>
    public IEnumerable<Expression> Terms()
    {
        Stack<Expression> pending = new([this]);
        while (pending.TryPop(out Expression? term))
        {
            yield return term;
            Expression[] inner = term switch
            {
                Operation { Right: null } unary => [unary.Left],
                Operation binary => [binary.Right, binary.Left],
                _ => (term as ResultUse)?.Arguments ?? [],
            };
            Array.ForEach(inner, pending.Push);
        }
    }
}

internal sealed record Constant(double Value) : Expression
{
    /// <summary>What it measures, if it was written with a unit. The value is then in the model's units.</summary>
    public Measure? Measure { get; init; }

    /// <summary>Whether its unit was other than the model's.</summary>
    public bool IsConverted { get; init; }
}

internal sealed record Name(NameKind Kind, string Text) : Expression;

internal sealed record Operation(Operator Operator, Expression Left, Expression? Right = null) : Expression;

/// <summary>A result of the structure or of a hand method, with its arguments.</summary>
internal sealed record ResultUse(ResultDefinition Result, params Expression[] Arguments) : Expression
{
    public bool Equals(ResultUse? other) => Result == other?.Result && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => Arguments.Aggregate(Result.GetHashCode(), HashCode.Combine);
}

/// <summary>Another output of the same request, used by an added output.</summary>
internal sealed record OutputUse(Output Output) : Expression;
