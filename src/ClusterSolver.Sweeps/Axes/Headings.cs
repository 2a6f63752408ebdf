using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Tells what the headings of listed points mean, such as "L [mm]".</summary>
internal sealed class Headings
{
    // Columns that people keep for themselves, which are no slips for parameters such as crane or mode.
    private static readonly string[] Labels =
        ["id", "case", "name", "note", "notes", "label", "mark", "member", "model", "comment"];

    private readonly Model model;
    private readonly Parameter[] parameters;
    private readonly string[] names, open;

    public Headings(Model model, SweepRequest request)
    {
        (this.model, parameters) = (model, model.ParametersFor(request.Method));
        string[] own = [.. parameters.Select(parameter => parameter.Name)];
        names = [.. own, .. model.Outputs.Select(output => output.Name), .. request.Added.Select(added => added.Name)];
        IEnumerable<Assignment> given = request.Find is null ? request.Axes : [.. request.Axes, request.Find.Range];
        open = [.. own.Except(given.Select(axis => Names.Match(axis.Name, own) ?? ""))];
    }

    /// <summary>What a file with no column for any parameter is told.</summary>
    public string NoneFound => parameters.Length == 0 ? $"{model.Name} has no parameters for listed points to set."
        : $"no column is headed by a parameter of {model.Name}. "
        + $"Head one with any of {string.Join(", ", parameters.Take(30).Select(p => p.Name))}.";

    /// <summary>The name and the unit in "L [mm]" or "L (mm)".</summary>
    public static (string Name, string Unit) Split(string heading)
    {
        heading = heading.Replace("\u200B", "", StringComparison.Ordinal).Replace("\uFEFF", "", StringComparison.Ordinal).Trim();
        int bracket = heading.IndexOfAny(['[', '(']);
        return bracket > 0 && (heading[bracket], heading[^1]) is ('[', ']') or ('(', ')')
            ? (heading[..bracket].Trim(), heading[(bracket + 1)..^1].Trim()) : (heading, "");
    }

    /// <summary>
    /// The parameter, the output or the one of these other names that a heading means. Spaces may stand for underscores.
    /// </summary>
    public string? NameOf(string heading, params IEnumerable<string> others) => heading.Length > 4 * Limits.NameLength ? null
        : Names.Match(string.Join('_', Split(heading).Name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            names.Concat(others));

    public Parameter? ParameterOf(string heading) =>
        NameOf(heading) is { } name ? Array.Find(parameters, p => p.Name == name) : null;

    /// <summary>The parameter that a heading nearly names, among those that nothing else gives a value.</summary>
    public string? SlipFor(string heading, IEnumerable<string> listed)
    {
        string name = Split(heading).Name;
        if (NameOf(heading) is not null || Labels.Contains(name, StringComparer.OrdinalIgnoreCase)
            || name.Length > 4 * Limits.NameLength)
        {
            return null;
        }

        string[] unset = [.. open.Except(listed)];
        string spelled = Names.Spell(name).Trim('#', '\'', '"', '“', '”', ' ', '*');
        return Garbled(name).Select(greek => Names.Match(greek, unset)).FirstOrDefault(meant => meant is not null)
            ?? Names.Nearest(name, unset) ?? Array.Find(unset, parameter =>
            spelled.StartsWith(Names.Spell(parameter), StringComparison.OrdinalIgnoreCase)
                && spelled[Names.Spell(parameter).Length..] is var rest
            && (rest is [] || !char.IsLetter(rest[0]) || rest.Equals(parameter, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>The reader of each column that sets a parameter, and null for each other.</summary>
    /// <exception cref="InputException">A heading is wrong, repeated, or nearly a parameter's; or none is a
    /// parameter's.</exception>
    public ListedColumn?[] Read(IReadOnlyList<string> headings)
    {
        ListedColumn?[] columns =
            [.. headings.Select(heading => ParameterOf(heading) is { } parameter ? Column(parameter, heading) : null)];
        string[] listed = [.. columns.OfType<ListedColumn>().Select(column => column.Parameter.Name)];
        string[] problems =
        [
            .. listed.CountBy(name => name).Where(name => name.Value > 1).Select(name =>
                $"{name.Value} columns set {name.Key}. Keep one."),
            .. headings.Select(heading => SlipFor(heading, listed) is { } meant
                ? $"the column '{Names.Brief(heading.Trim())}' is not a parameter. Did you mean '{meant}'? To carry it through, "
                + $"rename it, or give {meant} a value."
                : null).OfType<string>().Take(10),
        ];
        return problems.Length > 0 ? throw new InputException(problems)
            : listed.Length == 0 ? throw new InputException(NoneFound) : columns;
    }

    /// <summary>The Greek letters that a heading may have been before an older code page spoilt it.</summary>
    private static string[] Garbled(string name) => name switch
    {
        "a" or "Α" => ["alpha"],
        "b" or "Β" => ["beta"],
        "?" or [>= 'À' and <= 'ÿ'] or [>= '¦' and <= 'ÿ', > '~'] => ["beta", "alpha"],
        _ => [],
    };

    private ListedColumn Column(Parameter parameter, string heading)
    {
        try
        {
            return new(model.Scope.Units, parameter, Split(heading).Unit is var unit && unit is "-" or "–" or "1" ? "" : unit);
        }
        catch (InputException refused)
        {
            throw new InputException($"in the heading '{Names.Brief(heading.Trim())}', {refused.Message}");
        }
    }
}
