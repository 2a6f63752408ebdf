using ClusterSolver.Mechanics;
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

    /// <summary>A result of the model's kernel or of a hand method.</summary>
    Result,

    /// <summary>x or s, along a segment.</summary>
    Position,

    /// <summary>i, in a part that has a count.</summary>
    Index,
}

/// <summary>A parsed expression, with every name resolved.</summary>
internal abstract record Expression
{
    /// <summary>The operators and functions in it.</summary>
    public int Operations() => Terms().Count(term => term is Operation or MemberQuery);

    /// <summary>This expression and all those within it. Names are not followed.</summary>
    public IEnumerable<Expression> Terms()
    {
        Stack<Expression?> pending = new([this]);
        while (pending.TryPop(out Expression? term))
        {
            if (term is not null)
            {
                yield return term;
                pending.Push((term as Operation)?.Right);
                pending.Push((term as Operation)?.Left ?? (term as MemberQuery)?.Argument);
            }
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

internal sealed record MemberQuery(ResultKind Quantity, Expression? Argument = null) : Expression;

/// <summary>Another column of the same request, in an added column.</summary>
internal sealed record OutputUse(Output Output) : Expression;
