using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Sampling;

/// <summary>
/// Reads a distribution such as 1..5 or normal:2,0.1, which may end with a range that truncates it, as in normal:2,1,0..inf.
/// </summary>
internal sealed partial class DistributionParser(
    Model model, Parameter parameter, string text, RequestFormat format = RequestFormat.Current)
{
    private const double LeastKept = 1e-5;

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["uniform"] = "LOW,HIGH",
        ["loguniform"] = "LOW,HIGH",
        ["normal"] = "MEAN,SD",
        ["lognormal"] = "MEAN,SD",
        ["triangular"] = "LOW,MODE,HIGH",
        ["choice"] = "A,B,...",
    };

    private readonly NumberList list = new(model, parameter, text, format);
    private (double Low, double High)? cut;

    /// <summary>Notes and warnings on how the text was read.</summary>
    public IReadOnlyList<string> Notes => list.Notes;

    /// <summary>Whether a text is meant as a distribution and not as an axis, which has a step, a count or a list.</summary>
    public static bool IsDistribution(string text) =>
        Named().IsMatch(text) || (text.Contains("..", StringComparison.Ordinal) && !text.AsSpan().ContainsAny(":@,"));

    /// <summary>Whether a text begins with the name of a distribution.</summary>
    public static bool IsNamed(string text) => text.Split(':', 2) is [var kind, _] && Forms.ContainsKey(kind);

    /// <exception cref="InputException">The text is wrong, or the distribution reaches outside the parameter's range.</exception>
    public Distribution Parse()
    {
        Match named = Named().Match(text);
        string typed = named.Success ? named.Groups[1].Value : "uniform";
        string kind = Names.Match(typed, Forms.Keys)
            ?? throw Refuse($"'{typed}' is not a distribution. {Names.Offer(typed, Forms.Keys)}");
        string[] items = named.Success ? text[named.Length..].Split(',') : text.Split("..");
        bool checksCommas = named.Success && parameter.Choices.Count == 0 && format != RequestFormat.Format1;
        Commas.RefuseLeadingZeros(checksCommas ? items : [], list);
        if (kind == "choice")
        {
            TypedNumber[] values = list.Share([.. items.Select(list.One)]);
            if (checksCommas)
            {
                Commas.Check(items, values, parameter, list);
            }

            return new ListedDistribution(parameter, [.. values.Select(value => parameter.Require(value.Value))]);
        }

        if (parameter.Choices.Count > 0)
        {
            throw Refuse(
                $"{parameter.Name} is a choice. Write {parameter.Name}=choice:{string.Join(',', parameter.Choices.Take(2))}.");
        }

        string[] range = items is [_, _, .., var last] && last.Split("..") is [_, _] ends ? ends : [];
        items = range.Length > 0 ? items[..^1] : items;
        if (items.Length != Forms[kind].Split(',').Length || text.Contains("...", StringComparison.Ordinal))
        {
            throw Refuse($"write it as {(named.Success ? $"{kind}:{Forms[kind]}" : "LOW..HIGH")}.");
        }

        double[] all = kind is "normal" or "lognormal" && format != RequestFormat.Format1
            ? new Spread(list, parameter).Read(items[0], items[1], range)
            : [.. list.Share([.. items.Concat(range).Select(list.One)]).Select(number => number.Value)];
        double[] numbers = all[..items.Length];
        cut = range.Length > 0 ? (all[^2], all[^1]) : null;
        return numbers.All(double.IsFinite) && double.IsFinite(numbers[^1] - numbers[0]) ? Shaped(kind, numbers)
            : throw Refuse("the numbers of a distribution must be finite.");
    }

    private static double Log(double x) => Arithmetic.Apply(Operator.Log, x, x);

    [GeneratedRegex(@"^\s*(\p{L}[\p{L}_-]*)\s*:")]
    private static partial Regex Named();

    private Distribution Shaped(string kind, double[] numbers)
    {
        (double first, double last) = (numbers[0], numbers[^1]);
        if (kind.StartsWith("log", StringComparison.Ordinal) && first <= 0)
        {
            throw Refuse($"{kind} takes positive values only, so {Forms[kind].Split(',')[0]} must be above 0.");
        }

        if (kind is "normal" or "lognormal")
        {
            // The second form keeps the digits of a very small spread.
            double square = last / first * (last / first);
            double variance = square > 1e-8 ? Log(1 + square) : square * (1 - (square / 2));
            return last <= 0 ? throw Refuse($"SD must be above 0. For no spread, write {parameter.Name}={Numbers.Text(first)}.")
                : kind == "normal" ? Checked(new Normal(first, last))
                : double.IsInfinity(variance) ? throw Refuse("SD is too large beside MEAN. Give it less spread.")
                : Checked(new Logarithmic<Normal>(new(Log(first) - (variance / 2), Math.Sqrt(variance))));
        }

        if (first >= last || numbers[1] < first || numbers[1] > last)
        {
            throw Refuse(kind == "triangular" ? "LOW, MODE and HIGH must rise in that order." : "LOW must be less than HIGH.");
        }

        if (parameter.IsInteger && !(double.IsInteger(first) && double.IsInteger(last)))
        {
            throw Refuse($"{parameter.Name} takes whole numbers only, so LOW and HIGH must be whole.");
        }

        // Each whole number takes the values that round to it, so the two ends are as likely as the rest.
        double half = parameter.IsInteger ? 0.5 : 0;
        return kind switch
        {
            "uniform" => Checked(new Uniform(first - half, last + half), (first, last)),
            "loguniform" => Checked(new Logarithmic<Uniform>(new(Log(first - half), Log(last + half))), (first, last)),
            _ => Checked(new Triangular(first - half, numbers[1], last + half), (first, last)),
        };
    }

    private ShapedDistribution<TShape> Checked<TShape>(TShape shape, (double Low, double High)? ends = null)
        where TShape : struct, IShape
    {
        var whole = new ShapedDistribution<TShape>(parameter, shape, double.NegativeInfinity, double.PositiveInfinity);
        (double low, double high) = ends ?? (whole.Quantile(UnitSequence.Edge), whole.Greatest);
        (low, high) = cut is var (from, to) ? (Math.Max(low, from), Math.Min(high, to)) : (low, high);
        if (low < parameter.Min || high > parameter.Max)
        {
            throw OutOfRange(low < parameter.Min ? low : high);
        }

        low = parameter.ExcludesMin && low == parameter.Min ? Math.BitIncrement(low) : low;
        (low, high) = parameter.IsInteger ? (Math.Ceiling(low), Math.Floor(high)) : (low, high);
        var kept = new ShapedDistribution<TShape>(parameter, shape, low, high);
        return !double.IsFinite(high - low) ? throw Refuse("it reaches beyond the largest number. Give it less spread.")
            : low > high || kept.Kept < LeastKept ? throw Refuse(cut is null
                ? "its spread is lost in rounding. Give it more, or give one value."
                : "the range at its end keeps almost none of the distribution. Write it as LOW..HIGH, around the likely values.")
            : kept;
    }

    private InputException OutOfRange(double reached)
    {
        string allowed = $"{Numbers.Text(parameter.Min)}..{Numbers.Text(parameter.Max)}";
        string plain = !Named().IsMatch(text) ? $"uniform:{text.Replace("..", ",", StringComparison.Ordinal)}"
            : cut is null ? text : text[..text.LastIndexOf(',')];
        return Refuse($"this reaches {Numbers.Rounded(reached, 4)}, and {parameter.Name} must be {parameter.Range}. "
            + $"Narrow it, or truncate it by adding a range, as in {parameter.Name}={plain},{allowed}");
    }

    private InputException Refuse(string why) => list.Refuse(why);
}
