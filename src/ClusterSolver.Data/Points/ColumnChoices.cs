using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Data.Points;

/// <summary>The columns that the user has given a parameter, or left out, by their headings.</summary>
internal sealed class ColumnChoices
{
    private const int Unlike = 4;

    private readonly (string Heading, Parameter? Parameter, string Unit)[] choices;

    /// <exception cref="InputException">A name is not a parameter's.</exception>
    public ColumnChoices(PointsOptions options, Headings headings)
    {
        string[] names = [.. headings.Parameters.Select(parameter => parameter.Name)];
        choices = [.. options.Columns.Select(Read)];

        (string, Parameter?, string) Read(Assignment choice)
        {
            (string name, string unit) = Heading.Split(choice.Text);
            return (Tidy(choice.Name), name.Length == 0 ? null : headings.Named(Names.Match(name, names))
                ?? throw new InputException($"Option \"column\" '{Names.Brief($"{choice.Name}={choice.Text}")}': "
                    + $"{headings.Model.Name} has no parameter '{Names.Brief(name)}'. {Names.Offer(name, names)}"), unit);
        }
    }

    /// <summary>Whether a heading may be one that was given a parameter.</summary>
    public bool Sets(string heading) =>
        choices.Any(choice => choice.Parameter is not null && Distance(choice.Heading, heading) < Unlike);

    /// <summary>Each chosen column by its place, with no parameter if it is left out, and with any unit that was given.</summary>
    /// <exception cref="InputException">A heading is not in the file, or is chosen twice, or fits different columns.</exception>
    public Dictionary<int, (Parameter? Parameter, string Unit)> Find(string[] headings)
    {
        Dictionary<int, (Parameter?, string)> found = [];
        foreach ((string typed, Parameter? parameter, string unit) in choices)
        {
            int nearest = headings.Min(heading => Distance(typed, heading));
            int[] places = [.. Enumerable.Range(0, headings.Length).Where(place => Distance(typed, headings[place]) == nearest)];
            string? problem = nearest == Unlike
                    ? $"no column has that heading. {Names.Offer(typed, headings.Select(Tidy).Where(text => text.Length > 0))}"
                : places.DistinctBy(place => Tidy(headings[place])).Count() > 1
                    ? "several columns fit it. Give the whole heading."
                : places.Any(found.ContainsKey) ? "that column is named twice. Keep one." : null;
            if (problem is not null)
            {
                throw new InputException($"Option \"column\" '{Names.Brief(typed)}': {problem}");
            }

            // The typed heading may hold a unit that the file has in a row of its own.
            string typedUnit = nearest % 2 == 1 ? Heading.Split(typed).Unit : "";
            Array.ForEach(places, place => found[place] = (parameter, unit.Length > 0 ? unit : typedUnit));
        }

        return found;
    }

    private static string Tidy(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>0 for the same text, 1 if just one of the two has a unit, and 2 more if their letter case differs.</summary>
    private static int Distance(string typed, string heading)
    {
        (Heading given, Heading own) = (Heading.Split(typed), Heading.Split(Tidy(heading)));
        return Within(StringComparison.Ordinal) ?? 2 + (Within(StringComparison.OrdinalIgnoreCase) ?? 2);

        int? Within(StringComparison comparison) => !given.Name.Equals(own.Name, comparison) ? null
            : given.Unit.Equals(own.Unit, comparison) ? 0 : given.Unit.Length == 0 || own.Unit.Length == 0 ? 1 : null;
    }
}
