using System.Globalization;
using System.Text.RegularExpressions;
using ClusterSolver.Models;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Finds the commas in a list that may have been meant as part of a number, as in 29,500 ksi and 7,5 m.</summary>
internal static partial class Commas
{
    private const string Fix = "For one number leave out the comma, and for a list put a space after it.";

    /// <summary>Whether these two items, with only a comma between them, could be one number with its digits grouped.</summary>
    public static bool CouldGroup(string left, string right) => Leading().IsMatch(left) && Group().IsMatch(right);

    /// <exception cref="InputException">An item such as 000 can only be the end of a longer number.</exception>
    public static void RefuseLeadingZeros(IEnumerable<string> items, NumberList list)
    {
        if (items.Skip(1).Any(item => item.TrimStart() is ['0', >= '0' and <= '9', ..]))
        {
            throw list.Refuse("a comma separates values. Write each number with a decimal point and no thousands separator.");
        }
    }

    /// <summary>Adds a warning to a list that could be read in another way.</summary>
    /// <param name="items">The texts between the commas, with their spaces.</param>
    /// <param name="numbers">The first number of each.</param>
    /// <param name="parameter">Whose values they are.</param>
    /// <param name="list">What read them.</param>
    /// <exception cref="InputException">Either reading is as likely, and the values depend on a unit too.</exception>
    public static void Check(IReadOnlyList<string> items, TypedNumber[] numbers, Parameter parameter, NumberList list)
    {
        string text = string.Join(',', items).Trim();
        if (numbers is [var whole, var part] && list.Shared && part.Value < whole.Value && DecimalComma().IsMatch(text))
        {
            list.Notes.Add(list.Warning("this is read as two values. If it is one, write it with a decimal point."));
        }

        if (!items.Zip(items.Skip(1), CouldGroup).Any(could => could) || numbers[^1].Unit == "%" || IsSeries(items, numbers))
        {
            return;
        }

        if (list.Shared && numbers.Any(number => number.IsConverted) && Grouped().IsMatch(text))
        {
            throw list.Refuse($"the comma may separate values or thousands. {Fix}");
        }

        if (list.Shared || IsNearerDefault(text, numbers, parameter))
        {
            list.Notes.Add(list.Warning($"this is read as a list of {items.Count}, but a comma may separate thousands. {Fix}"));
        }
    }

    /// <summary>Three or more round values that rise or fall by moderate steps, as in 50,100,150 mm.</summary>
    private static bool IsSeries(IReadOnlyList<string> items, TypedNumber[] numbers)
    {
        (double From, double To)[] steps = [.. numbers.Zip(numbers.Skip(1), (from, to) => (from.Value, to.Value))];
        return steps.Length > 1 && (steps.All(step => step.From < step.To) || steps.All(step => step.From > step.To))
            && steps.All(step => step.From == 0 || double.IsInfinity(step.To) || NumberList.Gap(step.From, step.To) < 10.5)
            && (!items.Zip(items.Skip(1), CouldGroup).All(could => could) || items.Skip(1).All(item => item[2] is '0' or '5'));
    }

    /// <summary>With no unit, 0,100 and 50,100 are everyday lists. Only the default can show that 29,500 is not one.</summary>
    private static bool IsNearerDefault(string text, TypedNumber[] numbers, Parameter parameter) =>
        parameter.Default is { } usual and not 0
        && double.TryParse(text, NumberStyles.Number, CultureInfo.InvariantCulture, out double one)
        && numbers.All(number => NumberList.Gap(one, usual) < NumberList.Gap(number.Value, usual));

    [GeneratedRegex(@"^\s*[-+−]?[1-9][0-9]{0,2}$")]
    private static partial Regex Leading();

    [GeneratedRegex("^[0-9]{3}(?![0-9])")]
    private static partial Regex Group();

    [GeneratedRegex(@"(?:^|[^0-9],\s*|,\s+)[-+−]?[1-9][0-9]{0,2}(?:,[0-9]{3}){1,5}(?:\.[0-9]+)?\s*[\p{L}'""]")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[0-9]+,[0-9]{1,2}\s*\p{L}")]
    private static partial Regex DecimalComma();
}
