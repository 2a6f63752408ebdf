using System.Globalization;
using System.Text.RegularExpressions;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Models.Expressions;

/// <summary>
/// Reads an expression by recursive descent. Power binds tightest and to the right, so -2^2 is -4 and 2^3^2 is 512.
/// </summary>
internal sealed partial class ExpressionParser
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

    private readonly string text;
    private readonly Scope scope;
    private int at, depth;

    private ExpressionParser(string text, Scope scope) => (this.text, this.scope) = (text, scope);

    /// <exception cref="InputException">It is not an expression of this scope's names.</exception>
    public static Expression Parse(string text, Scope scope)
    {
        // YAML writers spell infinity with a point before it.
        text = text is ".inf" or "-.inf" or "+.inf" or ".Inf" or ".INF" ? text.Remove(text.Length - 4, 1) : text;
        var parser = new ExpressionParser(scope.Units is null ? text : NumberForms.Plain(text, isExpression: true), scope);
        Expression whole = parser.Sum();
        return parser.Peek() switch
        {
            null => whole,
            ',' => throw new InputException(
                $"'{Names.Brief(text)}' has a comma. Write a number with a decimal point and no commas."),
            '\'' or '"' or '′' or '″' =>
                throw new InputException($"In '{Names.Brief(text)}', write feet and inches as in 12 ft + 6 in."),
            _ => throw parser.Expected("an operator such as *"),
        };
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
        if (Peek() == '*' && text.AsSpan(at).StartsWith("**", StringComparison.Ordinal))
        {
            at += 2;
            return new Operation(Operator.Power, root, Signed());
        }

        return Take('^') ? new Operation(Operator.Power, root, Signed())
            : (Take('²') ? 2 : Take('³') ? 3 : Take('⁴') ? 4 : 0) is > 0 and var power
                ? new Operation(Operator.Power, root, new Constant(power))
            : root;
    }

    private Expression Atom()
    {
        if (Take('('))
        {
            Expression inner = Sum();
            return Take(')') ? inner : throw Expected("')'");
        }

        if (Take('∞'))
        {
            return scope.Resolve("inf");
        }

        if (Peek() is '.' or (>= '0' and <= '9'))
        {
            if (ScaledUnit() is { } scaled)
            {
                return scaled;
            }

            int start = at;
            double number = Number();
            return Peek() is { } next && UnitReader.Begins(next) ? WithUnit(number, start) : new Constant(number);
        }

        string name = Peek() is { } first && Names.Begins(first) ? While(Names.Continues) : throw Expected("a number or a name");
        return Take('(') ? Call(name) : scope.Resolve(name);
    }

    /// <summary>In 10^6 mm4 the unit belongs to the million, since an exponent can have none.</summary>
    private Constant? ScaledUnit()
    {
        if (scope.Units is null || PowerBeforeUnit().Match(text, at) is not { Success: true } power)
        {
            return null;
        }

        int start = at;
        at += power.Length;
        Constant scaled = WithUnit(Fraction.AsWritten(10).Power(NumberForms.Exponent(power)).ToDouble(), start);
        at = scaled.Measure == Measure.Pure ? start : at;
        return at == start ? null : scaled;
    }

    [GeneratedRegex(@"\G" + NumberForms.PowerOfTen + @"(?![eE][-+]?[0-9])\s*(?=\p{L})")]
    private static partial Regex PowerBeforeUnit();

    private double Number()
    {
        int start = at;
        While(c => char.IsAsciiDigit(c) || c == '.');
        if (text.AsSpan(at) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            at += 2;
            While(char.IsAsciiDigit);
        }

        bool read = double.TryParse(text.AsSpan(start..at), NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return read && double.IsFinite(value) ? value : throw new InputException(
            $"'{Names.Brief(text[start..at])}' is not a number{(read ? " that a double can hold" : "")}.");
    }

    private Constant WithUnit(double number, int start)
    {
        string word = text[at..Names.Skip(text, at, Names.Continues)];
        if (IsName(word) && (scope.Units is null || !Symbols.IsExact(word.TrimEnd("0123456789".ToCharArray()))))
        {
            throw Expected("an operator such as *");
        }

        var reader = new UnitReader(text, IsName) { At = at };
        Unit written = reader.Read();
        at = reader.At;
        Unit unit = UnitSystem.Convert(scope.Units, written, Names.Brief(text[start..at]));
        if (word is "ft" or "feet" && text.AsSpan(at) is ['-', >= '0' and <= '9', ..])
        {
            throw new InputException(
                $"In '{Names.Brief(text)}', the hyphen would subtract. Write feet and inches as in 12 ft + 6 in.");
        }

        return unit.Scale(number) is var value && double.IsFinite(value)
            ? new(value) { Measure = unit.Measure, IsConverted = !unit.Size.IsOne }
            : throw new InputException($"'{Names.Brief(text[start..at])}' is not a number that a double can hold.");
    }

    private bool IsName(string word) => Functions.ContainsKey(word) || scope.Find(word) is not null;

    private Expression Call(string name)
    {
        ResultDefinition? result = scope.Results.Function(name);
        List<Expression> arguments = [Argument(result, 0)];
        int outer = depth;
        while (Take(','))
        {
            Descend();
            arguments.Add(Argument(result, arguments.Count));
        }

        depth = Take(')') ? outer : throw Expected("')'");
        if (Functions.TryGetValue(name, out Operator function))
        {
            return function is not (Operator.Min or Operator.Max) ? new Operation(function, Exactly(1, name, arguments)[0])
                : arguments.Count > 1 ? arguments.Aggregate((a, b) => new Operation(function, a, b))
                : throw new InputException($"{name} takes two or more values, as in {name}(a, b).");
        }

        return result is null ? throw NotAFunction(name)
            : new ResultUse(result, Exactly(result.Arguments.Count, name, arguments));
    }

    private Expression Argument(ResultDefinition? result, int index)
    {
        if (result?.Arguments.ElementAtOrDefault(index) is not { Names: { } names } argument)
        {
            return Sum();
        }

        string typed = Peek() is { } first && Names.Begins(first) ? While(Names.Continues)
            : throw Expected($"the name of a {argument.Role}");
        return Names.Match(typed, names) is { } name ? new Constant(names.ToList().IndexOf(name))
            : throw new InputException($"'{Names.Brief(typed)}' is not a {argument.Role}. {Names.Offer(typed, names)}");
    }

    private InputException NotAFunction(string name)
    {
        if (StructureKind.All.FirstOrDefault(kind => kind.Reserved.Function(name) is not null) is { } owner)
        {
            return new($"{name}(...) can only be used in the outputs of a model that has a {owner.Key}.");
        }

        string advice = name is "log" or "log10" ? "Write ln(x), or ln(x) / ln(10) for base 10."
            : name == "pow" ? "Write a^b."
            : scope.Known.ContainsKey(name) ? $"To multiply, write {name} * (...)."
            : Names.Offer(name, Functions.Keys.Concat(scope.Results.Functions.Select(result => result.Name)));
        return new($"'{Names.Brief(name)}' is not a function. {advice}");
    }

    private static Expression[] Exactly(int count, string name, List<Expression> arguments) =>
        arguments.Count == count ? [.. arguments]
        : throw new InputException($"{name} takes {(count == 1 ? "one value" : $"{count} values")}, not {arguments.Count}.");

    private void Descend()
    {
        if (++depth > Limits.ExpressionDepth)
        {
            throw new InputException($"The expression is more than {Limits.ExpressionDepth} operations deep. Split it up.");
        }
    }

    private char? Peek()
    {
        at = Names.Skip(text, at, char.IsWhiteSpace);
        return at == text.Length ? null : text[at] switch
        {
            '−' or '–' => '-',
            '×' or '·' or '⋅' => '*',
            var other => other,
        };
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
        at = Names.Skip(text, at, belongs);
        return text[start..at];
    }

    private InputException Expected(string what) =>
        new($"In '{Names.Brief(text)}', {what} is needed "
            + $"{(at < text.Length ? $"before '{Names.Brief(text[at..])}'" : "at the end")}.");
}
