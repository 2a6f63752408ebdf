using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Reads a list of values and ranges.</summary>
internal sealed partial class AxisParser(Model model, Parameter parameter, string text, RequestFormat format)
{
    private readonly NumberList list = new(model, parameter, text, format);

    public Axis Parse()
    {
        List<string> texts = Items();
        if (parameter.Choices.Count == 0)
        {
            Commas.RefuseLeadingZeros(texts, list);
        }

        Item[] items = [.. texts.Select(item => Split(item.Trim()))];
        Queue<TypedNumber> left = new(list.Share([.. items.SelectMany(item => item.Numbers).Select(list.One)]));
        TypedNumber[][] numbers = [.. items.Select(item => item.Numbers.Select(_ => left.Dequeue()).ToArray())];
        if (parameter.Choices.Count == 0 && format != RequestFormat.Format1)
        {
            Commas.Check(texts, [.. numbers.Select(own => own[0])], parameter, list);
        }

        AxisRange[] runs =
        [
            .. items.Zip(numbers, (item, own) => own.Length == 1 ? new SingleValue(own[0].Value)
                : item.Count is { } count ? Counted(Ends(own), count) : Stepped(Ends(own))),
        ];
        foreach (AxisRange run in runs)
        {
            parameter.Require(run[0]);
            parameter.Require(run[run.Count - 1]);
            if (parameter.IsInteger && !run.IsWhole)
            {
                throw Refuse($"{parameter.Name} takes whole numbers only. Use a whole step, as in 1..5:1.");
            }
        }

        return runs.Sum(run => (double)run.Count) <= Limits.Points ? new(parameter, runs) { Notes = list.Notes }
            : throw TooMany();
    }

    private static bool IsPlain(string typed) => typed.Length is > 0 and < 30 && typed.All(c => char.IsAsciiDigit(c) || c == '.');

    [GeneratedRegex(@"^(?<count>(?>[0-9.]+(?:e\+?[0-9]+)?(?:\s*log)?))\s*(?<unit>[\p{L}%°].*)$", RegexOptions.IgnoreCase)]
    private static partial Regex CountAndUnit();

    /// <summary>The text between the commas that are outside brackets.</summary>
    private List<string> Items()
    {
        List<string> items = [];
        for (int at = 0, start = 0, open = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == ',' && (open <= 0 || parameter.Choices.Count > 0)))
            {
                items.Add(items.Count < Limits.AxisItems ? text[start..at]
                    : throw Refuse(
                        $"an axis may list at most {Limits.AxisItems:N0} values and ranges. Use option \"points\" for more."));
                start = at + 1;
            }
            else
            {
                open += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
            }
        }

        return items;
    }

    private Item Split(string item)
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
                : new([item]);
        }

        if (item.Split("..") is not [var from, var rest] || rest.StartsWith('.'))
        {
            throw Refuse(Names.Brief(item).Split(':') is [var a, var b, var c]
                ? $"MATLAB and Python order this differently. Write {a}..{c}:{b} for steps of {b}, "
                + $"or {a}..{b}:{c} for steps of {c}."
                : "write a range as FROM..TO:STEP or FROM..TO@COUNT.");
        }

        return rest.Split(':') is [var to, var step] ? new([from, to, step])
            : rest.Split('@') is not [var last, var count]
                ? throw Refuse($"a range needs a step or a count, as in {Names.Brief($"{from}..{rest.Split(':', '@')[0]}")}@11.")
            : CountAndUnit().Match(count.Trim()) is { Success: true, Groups: var parts } && !list.One(last).HasUnit
                ? new([from, $"{last} {parts["unit"].Value}"], parts["count"].Value)
            : new([from, last], count.Trim());
    }

    /// <summary>The two ends of a range, and its step if it has one.</summary>
    private double[] Ends(TypedNumber[] ends)
    {
        if (!ends.All(end => double.IsFinite(end.Value)) || !double.IsFinite(ends[1].Value - ends[0].Value))
        {
            throw Refuse("the ends and step of a range must be finite. List inf after it, as in 0..100:10,inf.");
        }

        // In 3..6:500 mm the unit can only be the step's.
        bool overshoots = list.Shared && ends is [var from, var to, var step] && from.Value != to.Value
            && Math.Abs(step.Value) > 1.001 * Math.Abs(to.Value - from.Value);
        return ends.Any(end => end.IsConverted)
            && (overshoots || ends.Any(end => end.IsBare && !end.Text.Any(c => c is not ('e' or 'E') && UnitReader.Begins(c))))
            ? throw Refuse("give each number of the range its unit, as in 3m..6m:0.5m.") : [.. ends.Select(end => end.Value)];
    }

    private LinearRange Stepped(double[] ends)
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

    private AxisRange Counted(double[] ends, string typed)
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
        return log ? new LogRange(from, to, (long)count)
            : new LinearRange(start, (Fraction.AsWritten(to) - start) / Math.Max((long)count - 1, 1), (long)count);
    }

    private InputException TooMany() => Refuse($"that is more than the limit of {Limits.Points:0e0} points.");

    private InputException Refuse(string why) => list.Refuse(why);

    /// <summary>A value, or the ends of a range with its step or its count.</summary>
    private sealed record Item(string[] Numbers, string? Count = null);
}
