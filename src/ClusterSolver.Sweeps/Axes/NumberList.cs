using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>
/// Reads the numbers of one list, range or distribution together, since a unit after the last applies to the bare ones.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="parameter">Whose values they are.</param>
/// <param name="text">All that was typed, for messages.</param>
/// <param name="format">Format 1 reads each number alone.</param>
internal sealed class NumberList(Model model, Parameter parameter, string text, RequestFormat format)
{
    /// <summary>Neighbours this far apart were probably written in different units.</summary>
    private const double WidestGap = 100;

    public List<string> Notes { get; } = [];

    /// <summary>Whether a unit was given to bare numbers.</summary>
    public bool Shared { get; private set; }

    /// <summary>The greater of two sizes over the lesser.</summary>
    public static double Gap(double a, double b) => Math.Max(Math.Abs(a / b), Math.Abs(b / a));

    /// <exception cref="InputException">It is not a value of the parameter.</exception>
    public TypedNumber One(string typed) => TypedNumber.Read(model, parameter, typed, format);

    /// <summary>Gives each bare number the next unit that follows it, or warns that it stays in the model's units.</summary>
    public TypedNumber[] Share(TypedNumber[] numbers)
    {
        if (format == RequestFormat.Format1 || !numbers.Any(number => number.IsBare) || !numbers.Any(number => number.HasUnit))
        {
            return numbers;
        }

        TypedNumber[] shared = [.. numbers];
        bool percentages = LookLikePercentages(numbers);
        (string? unit, double after, bool doubtful) = (null, 0, false);
        for (int place = numbers.Length - 1; place >= 0; place--)
        {
            if (numbers[place].HasUnit)
            {
                doubtful |= (unit is not null && unit != numbers[place].Unit) || NumberForms.HasPowerOfTen(numbers[place].Text);
                unit = numbers[place].Unit;
            }
            else if (numbers[place].IsBare)
            {
                if (unit is null || (unit == "%" && !percentages))
                {
                    return Unshared(numbers);
                }

                shared[place] = One($"{Numbers.Text(numbers[place].Value)} {unit}");
                (double plain, double converted) = (numbers[place].Value, shared[place].Value);

                // In 3,4,4500 mm the first two are probably metres, and the default tells whether they are.
                bool apart = unit != "%" && Gap(converted, after) > WidestGap && Gap(plain, after) < 10;
                if (apart && parameter.Default is { } usual && Gap(plain, usual) < Gap(converted, usual))
                {
                    return Unshared(numbers);
                }

                doubtful |= apart || (unit == "%" && Math.Abs(plain) < 1);
            }

            after = double.IsFinite(shared[place].Value) ? shared[place].Value : 0;
        }

        Shared = true;
        string taken = Quote(shared.Where((_, place) => numbers[place].IsBare));
        string said = $"what has no unit takes the one that follows it, and is read as {taken}.";
        Notes.Add(doubtful ? Warning($"{said} Give each number its unit to be sure.") : Note(said));
        return shared;
    }

    /// <summary>Leaves bare numbers in the model's units, and warns if others are in different ones.</summary>
    public TypedNumber[] Unshared(TypedNumber[] numbers)
    {
        if (numbers.Any(number => number.IsConverted))
        {
            string unit = parameter.Unit.Length > 0 ? $"in {parameter.Unit}" : "as it stands";
            string bare = Quote(numbers.Where(number => number.IsBare));
            Notes.Add(Warning($"what has no unit ({bare}) is read {unit}. Give each number its unit."));
        }

        return numbers;
    }

    public string Note(string what) => $"{parameter.Name}={Names.Brief(text)}: {what}";

    public string Warning(string what) => $"warning: {Note(what)}";

    public InputException Refuse(string why) => new(Note(why)) { Field = parameter.Name };

    /// <summary>10,20,30% are all percentages, but 0.1,0.2,30% and 1000,5% are not.</summary>
    private static bool LookLikePercentages(TypedNumber[] numbers) =>
        numbers.Where(number => number.IsBare).Max(number => Math.Abs(number.Value)) is > 1 and var most
        && most <= 100 * Math.Max(1, numbers.Where(number => number.HasUnit).Max(number => Math.Abs(number.Value)));

    private static string Quote(IEnumerable<TypedNumber> numbers) =>
        Names.Brief(string.Join(", ", numbers.Take(40).Select(number => number.Text)));
}
