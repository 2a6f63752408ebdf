using System.Globalization;
using ClusterSolver.Mechanics;

namespace ClusterSolver.Models.Expressions;

/// <summary>Reads an expression by recursive descent. Power binds tightest and to the right, so -2^2 is -4 and 2^3^2 is 512.</summary>
internal sealed class ExpressionParser
{
    private static readonly Dictionary<string, Operator> Functions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["sqrt"] = Operator.Sqrt,
        ["sin"] = Operator.Sin,
        ["cos"] = Operator.Cos,
        ["tan"] = Operator.Tan,
        ["exp"] = Operator.Exp,
        ["ln"] = Operator.Log,
        ["abs"] = Operator.Abs,
        ["min"] = Operator.Min,
        ["max"] = Operator.Max,
    };

    private static readonly Dictionary<string, Quantity> Queries = new(StringComparer.OrdinalIgnoreCase)
    {
        ["mode_factor"] = Quantity.ModeFactor,
        ["effective_length"] = Quantity.EffectiveLength,
        ["deflection"] = Quantity.Deflection,
        ["rotation"] = Quantity.Rotation,
        ["rotation_before"] = Quantity.RotationBefore,
        ["moment"] = Quantity.Moment,
        ["moment_before"] = Quantity.MomentBefore,
        ["shear"] = Quantity.Shear,
        ["shear_before"] = Quantity.ShearBefore,
        ["reaction"] = Quantity.Reaction,
    };

    private readonly string text;
    private readonly Scope scope;
    private int at, depth;

    private ExpressionParser(string text, Scope scope) => (this.text, this.scope) = (text, scope);

    /// <exception cref="InputException">It is not an expression of this scope's names.</exception>
    public static Expression Parse(string text, Scope scope)
    {
        var parser = new ExpressionParser(text, scope);
        Expression whole = parser.Sum();
        return parser.Peek() is null ? whole : throw parser.Expected("an operator such as *");
    }

    private Expression Sum() => Chain(Product, '+', Operator.Add, '-', Operator.Subtract);

    private Expression Product() => Chain(Signed, '*', Operator.Multiply, '/', Operator.Divide);

    private Expression Chain(Func<Expression> operand, char sign, Operator meaning, char otherSign, Operator otherMeaning)
    {
        int outer = depth;
        Expression left = operand();
        while ((Take(sign) ? meaning : Take(otherSign) ? otherMeaning : (Operator?)null) is { } taken)
        {
            Descend();
            left = new Operation(taken, left, operand());
        }

        depth = outer;
        return left;
    }

    private Expression Signed()
    {
        Descend();
        Expression signed = Take('-') ? new Operation(Operator.Negate, Signed()) : Take('+') ? Signed() : Power();
        depth--;
        return signed;
    }

    private Expression Power()
    {
        Expression root = Atom();
        return Take('^') ? new Operation(Operator.Power, root, Signed()) : root;
    }

    private Expression Atom()
    {
        if (Take('('))
        {
            Expression inner = Sum();
            return Take(')') ? inner : throw Expected("')'");
        }

        if (Peek() is '.' or (>= '0' and <= '9'))
        {
            return Number();
        }

        string name = Peek() is { } first && Names.Begins(first) ? While(Names.Continues) : throw Expected("a number or a name");
        return Take('(') ? Call(name) : scope.Resolve(name);
    }

    private Constant Number()
    {
        int start = at;
        While(c => char.IsAsciiDigit(c) || c == '.');
        if (text.AsSpan(at) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            at += 2;
            While(char.IsAsciiDigit);
        }

        return double.TryParse(text.AsSpan(start..at), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new(value) : throw new InputException($"'{text[start..at]}' is not a number that a double can hold.");
    }

    private Expression Call(string name)
    {
        List<Expression> arguments = [Sum()];
        int outer = depth;
        while (Take(','))
        {
            Descend();
            arguments.Add(Sum());
        }

        depth = Take(')') ? outer : throw Expected("')'");
        if (Functions.TryGetValue(name, out Operator function))
        {
            return function is not (Operator.Min or Operator.Max) ? new Operation(function, One(name, arguments))
                : arguments.Count > 1 ? arguments.Aggregate((a, b) => new Operation(function, a, b))
                : throw new InputException($"{name} takes two or more values, as in {name}(a, b).");
        }

        if (!Queries.TryGetValue(name, out Quantity quantity))
        {
            throw new InputException($"'{name}' is not a function. {Names.Offer(name, Functions.Keys.Concat(scope.HasMember ? Queries.Keys : []))}");
        }

        return scope.HasMember ? new MemberQuery(quantity, One(name, arguments))
            : throw new InputException($"{name}(...) can only be used in the outputs of a model that has a member.");
    }

    private static Expression One(string name, List<Expression> arguments) =>
        arguments.Count == 1 ? arguments[0] : throw new InputException($"{name} takes one value, not {arguments.Count}.");

    private void Descend()
    {
        if (++depth > Limits.ExpressionDepth)
        {
            throw new InputException($"The expression is more than {Limits.ExpressionDepth} operations deep. Split it up.");
        }
    }

    private char? Peek()
    {
        While(char.IsWhiteSpace);
        return at < text.Length ? text[at] : null;
    }

    private bool Take(char sign)
    {
        bool found = Peek() == sign;
        at += found ? 1 : 0;
        return found;
    }

    private string While(Func<char, bool> belongs)
    {
        int start = at;
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return text[start..at];
    }

    private InputException Expected(string what) =>
        new($"In '{text}', {what} is needed {(at < text.Length ? $"before '{text[at..]}'" : "at the end")}.");
}
