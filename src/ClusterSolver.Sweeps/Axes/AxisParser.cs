using System.Numerics;
using ClusterSolver.Models;
using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Reads a list of values and ranges.</summary>
internal sealed class AxisParser(Model model, Parameter parameter, string text)
{
    /// <summary>One value of a parameter: a choice, a number, or arithmetic such as 2830/310. Its range is not checked.</summary>
    /// <exception cref="InputException">It is none of these.</exception>
    public static double Value(Model model, Parameter parameter, string typed)
    {
        if (parameter.Choices.Count > 0)
        {
            return parameter.Choose(typed.Trim());
        }

        try
        {
            double value = Arithmetic.Fold(ExpressionParser.Parse(typed, model.Scope with { Known = Scope.Empty.Known, HasMember = false }))!.Value;
            return double.IsNaN(value) ? throw new InputException("It has no value.") : value;
        }
        catch (InputException)
        {
            throw new InputException($"{parameter.Name} must be a number, and '{typed}' is not one.") { Field = parameter.Name };
        }
    }

    public Axis Parse()
    {
        Run[] runs = [.. text.Split(',').Select(item => Item(item.Trim()))];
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

    private Run Item(string item)
    {
        if (item.Length == 0)
        {
            throw Refuse("a value is missing.");
        }

        if (parameter.Choices.Count > 0 || item.IndexOfAny([':', '@']) < 0 && !item.Contains("..", StringComparison.Ordinal))
        {
            return new SingleValue(Value(model, parameter, item));
        }

        if (item.Split("..") is not [var from, var rest] || rest.StartsWith('.'))
        {
            throw Refuse(item.Split(':') is [var a, var b, var c]
                ? $"MATLAB and Python order this differently. Write {a}..{c}:{b} for steps of {b}, or {a}..{b}:{c} for steps of {c}."
                : "write a range as FROM..TO:STEP or FROM..TO@COUNT.");
        }

        return rest.Split(':') is [var to, var step] ? Stepped(End(from), End(to), End(step))
            : rest.Split('@') is [var last, var count] ? Counted(End(from), End(last), count.Trim())
            : throw Refuse($"a range needs a step or a count, as in {from}..{rest.Split(':', '@')[0]}@11.");
    }

    private double End(string typed) => Value(model, parameter, typed) is var value && double.IsFinite(value) ? value
        : throw Refuse("the ends and step of a range must be finite. List inf after it, as in 0..100:10,inf.");

    private EvenRun Stepped(double from, double to, double step)
    {
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw Refuse(step == 0 ? "the step cannot be zero." : $"the step leads away from the end. Write it as {Numbers.Text(-step)}.");
        }

        Fraction start = Fraction.AsWritten(from), by = Fraction.AsWritten(step), span = Fraction.AsWritten(to) - start, steps = span / by;
        double about = steps.ToDouble(), nearest = Math.Round(about);
        if (about >= Limits.Points)
        {
            throw TooMany();
        }

        // A step such as 1/3 is rounded before it gets here, and still lands on the end.
        bool lands = nearest > 0 && Math.Abs(about - nearest) <= Math.Min(1e-15 * (Math.Abs(from) + Math.Abs(to)) / Math.Abs(step), 1e-6);
        return lands ? new(start, span / new BigInteger(nearest), (long)nearest + 1) : new(start, by, (long)(steps.Numerator / steps.Denominator) + 1);
    }

    private Run Counted(double from, double to, string typed)
    {
        bool log = typed.EndsWith("log", StringComparison.OrdinalIgnoreCase);
        if (!double.TryParse(log ? typed[..^3] : typed, System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture, out double count)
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
        return log ? new LogRun(from, to, (long)count) : new EvenRun(start, (Fraction.AsWritten(to) - start) / Math.Max((long)count - 1, 1), (long)count);
    }

    private InputException TooMany() => Refuse($"that is more than the limit of {Limits.Points:0e0} points.");

    private InputException Refuse(string why) => new($"{parameter.Name}={text}: {why}") { Field = parameter.Name };
}
