using System.Globalization;
using System.Numerics;
using ClusterSolver.Models;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Reads a list of values and ranges.</summary>
internal sealed class AxisParser(Model model, Parameter parameter, string text)
{
    /// <summary>One value of a parameter: a choice, a number, or arithmetic such as 2830/310. Its range is not checked.</summary>
    /// <exception cref="InputException">It is none of these.</exception>
    public static double Value(Model model, Parameter parameter, string typed) =>
        parameter.Choices.Count > 0 ? parameter.Choose(typed.Trim()) : Number(model, parameter, typed).Value;

    public Axis Parse()
    {
        List<string> items = Items();
        if (parameter.Choices.Count == 0 && items.Skip(1).Any(item => item is ['0', >= '0' and <= '9', ..]))
        {
            throw Refuse("a comma separates values. Write each number with a decimal point and no thousands separator.");
        }

        Run[] runs = [.. items.Select(Item)];
        foreach (Run run in runs)
        {
            parameter.Require(run[0]);
            parameter.Require(run[run.Count - 1]);
            if (parameter.IsInteger && !run.IsWhole)
            {
                throw Refuse($"{parameter.Name} takes whole numbers only. Use a whole step, as in 1..5:1.");
            }
        }

        return runs.Sum(run => (double)run.Count) <= Limits.Points ? new(parameter, runs) : throw TooMany();
    }

    private static bool IsPlain(string typed) => typed.Length is > 0 and < 30 && typed.All(c => char.IsAsciiDigit(c) || c == '.');

    private static (double Value, bool Converted) Number(Model model, Parameter parameter, string typed)
    {
        Expression number;
        Measure? measure;
        try
        {
            number = ExpressionParser.Parse(typed, model.Scope.Constants);
            measure = model.Scope.Units is { } system ? new Dimensions(system).OfValue(number, typed) : null;
        }
        catch (InputException refused)
        {
            // The parser's own words help where a number at least begins.
            string why = typed.TrimStart(' ', '-', '+', '(') is [>= '0' and <= '9' or '.', ..] ? refused.Message
                : $"'{Names.Brief(typed)}' is not one.";
            throw new InputException($"{parameter.Name} must be a number. {why}") { Field = parameter.Name };
        }

        if (measure is { } given)
        {
            parameter.Require(given, typed.Trim(), model.Scope.Units);
        }

        return Arithmetic.Fold(number) is { } value and not double.NaN
            ? (value, number.Terms().Any(term => term is Constant { IsConverted: true }))
            : throw new InputException(
                $"{parameter.Name} must be a number. '{Names.Brief(typed)}' has no value.")
            { Field = parameter.Name };
    }

    /// <summary>The text between the commas that are outside brackets.</summary>
    private List<string> Items()
    {
        List<string> items = [];
        for (int at = 0, start = 0, open = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == ',' && (open <= 0 || parameter.Choices.Count > 0)))
            {
                items.Add(items.Count < Limits.AxisItems ? text[start..at].Trim()
                    : throw Refuse($"an axis may list at most {Limits.AxisItems:N0} values and ranges. Use --points for more."));
                start = at + 1;
            }
            else
            {
                open += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
            }
        }

        return items;
    }

    private Run Item(string item)
    {
        if (item.Length == 0)
        {
            throw Refuse("a value is missing.");
        }

        if (parameter.Choices.Count > 0 || item.IndexOfAny([':', '@']) < 0 && !item.Contains("..", StringComparison.Ordinal))
        {
            // Arithmetic would make -4 of 1-5.
            return parameter.Choices.Count == 0 && item.Split('-', '–') is [var low, var high] && IsPlain(low) && IsPlain(high)
                ? throw Refuse($"write a range as {low}..{high}@11, or a difference as ({item}).")
                : new SingleValue(Value(model, parameter, item));
        }

        if (item.Split("..") is not [var from, var rest] || rest.StartsWith('.'))
        {
            throw Refuse(Names.Brief(item).Split(':') is [var a, var b, var c]
                ? $"MATLAB and Python order this differently. Write {a}..{c}:{b} for steps of {b}, "
                + $"or {a}..{b}:{c} for steps of {c}."
                : "write a range as FROM..TO:STEP or FROM..TO@COUNT.");
        }

        return rest.Split(':') is [var to, var step] ? Stepped(Ends(from, to, step))
            : rest.Split('@') is [var last, var count] ? Counted(Ends(from, last), count.Trim())
            : throw Refuse($"a range needs a step or a count, as in {Names.Brief($"{from}..{rest.Split(':', '@')[0]}")}@11.");
    }

    /// <summary>The two ends of a range, and its step if it has one.</summary>
    private double[] Ends(params string[] typed)
    {
        (double Value, bool Converted)[] ends = [.. typed.Select(end => Number(model, parameter, end))];
        if (!ends.All(end => double.IsFinite(end.Value)) || !double.IsFinite(ends[1].Value - ends[0].Value))
        {
            throw Refuse("the ends and step of a range must be finite. List inf after it, as in 0..100:10,inf.");
        }

        return ends.Any(end => end.Converted)
            && typed.Where((end, i) => ends[i].Value != 0 && !end.Any(c => c is not ('e' or 'E') && UnitReader.Begins(c))).Any()
            ? throw Refuse("give each number of the range its unit, as in 3m..6m:0.5m.") : [.. ends.Select(end => end.Value)];
    }

    private EvenRun Stepped(double[] ends)
    {
        (double from, double to, double step) = (ends[0], ends[1], ends[2]);
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw Refuse(step == 0 ? "the step cannot be zero." : $"the step leads away from the end. Change its sign.");
        }

        Fraction start = Fraction.AsWritten(from), by = Fraction.AsWritten(step),
            span = Fraction.AsWritten(to) - start, steps = span / by;
        double about = steps.ToDouble(), nearest = Math.Round(about);
        if (about >= Limits.Points)
        {
            throw TooMany();
        }

        // A step such as 1/3 is rounded before it gets here, and still lands on the end.
        bool lands = nearest > 0
            && Math.Abs(about - nearest) <= Math.Min(1e-15 * (Math.Abs(from) + Math.Abs(to)) / Math.Abs(step), 1e-6);
        return lands ? new(start, span / new BigInteger(nearest), (long)nearest + 1)
            : new(start, by, (long)(steps.Numerator / steps.Denominator) + 1);
    }

    private Run Counted(double[] ends, string typed)
    {
        (double from, double to) = (ends[0], ends[1]);
        bool log = typed.EndsWith("log", StringComparison.OrdinalIgnoreCase);
        if (!double.TryParse(log ? typed[..^3] : typed, NumberStyles.Float, CultureInfo.InvariantCulture, out double count)
            || !double.IsInteger(count) || count < (from == to ? 1 : 2))
        {
            throw Refuse("the count after @ must be a whole number, at least 2, since both ends are included.");
        }

        if (count > Limits.Points)
        {
            throw TooMany();
        }

        if (log && Math.Sign(from) * Math.Sign(to) <= 0)
        {
            throw Refuse("a logarithmic range cannot reach or cross zero. List 0 before it, as in 0,0.01..100@9log.");
        }

        Fraction start = Fraction.AsWritten(from);
        return log ? new LogRun(from, to, (long)count)
            : new EvenRun(start, (Fraction.AsWritten(to) - start) / Math.Max((long)count - 1, 1), (long)count);
    }

    private InputException TooMany() => Refuse($"that is more than the limit of {Limits.Points:0e0} points.");

    private InputException Refuse(string why) => new($"{parameter.Name}={Names.Brief(text)}: {why}") { Field = parameter.Name };
}
