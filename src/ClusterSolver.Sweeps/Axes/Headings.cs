using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Tells what the headings of listed points mean, such as "L [mm]".</summary>
internal sealed class Headings
{
    // Common headings of notes, which are never taken for misspelt parameters such as crane or mode.
    private static readonly string[] Labels =
        ["id", "case", "name", "note", "notes", "label", "mark", "member", "model", "comment"];

    private readonly Parameter[] parameters;
    private readonly string[] names, open;

    public Headings(Model model, SweepRequest request)
    {
        (Model, parameters) = (model, model.ParametersFor(request.Method));
        string[] own = [.. parameters.Select(parameter => parameter.Name)];
        names = [.. own, .. model.Outputs.Select(output => output.Name), .. request.Added.Select(added => added.Name)];
        IEnumerable<Assignment> given = request.Find is null ? request.Axes : [.. request.Axes, request.Find.Range];
        open = [.. own.Except(given.Select(axis => Names.Match(axis.Name, own) ?? ""))];
    }

    /// <summary>How surely a heading names a parameter. Of several columns, the surest sets it.</summary>
    private enum Likeness
    {
        OtherCase,
        UnitWithoutBrackets,
        Exact,
        Chosen,
    }

    public Model Model { get; }

    public IReadOnlyList<Parameter> Parameters => parameters;

    private UnitSystem? Units => Model.Scope.Units;

    /// <summary>
    /// Whether a heading differs from a name in the case of a letter that has two meanings, as h and H or iy and Iy do.
    /// </summary>
    public static bool HasTwoMeanings(string heading, string name) =>
        Heading.Split(heading).Name is [var letter, ..] && letter != name[0] && char.IsAsciiLetter(letter)
        && char.IsAsciiLetter(name[0]) && letter is not ('l' or 'L')
        && name is [_] or [_, not (>= 'A' and <= 'Z')] or [_, '_' or 'x' or 'y' or 'z' or (>= '0' and <= '9'), ..];

    /// <summary>The error for a list in which no column names a parameter.</summary>
    public string NoneFound(IEnumerable<string> headings) =>
        parameters.Length == 0 ? $"{Model.Name} has no parameters for listed points to set."
        : $"no column is headed by a parameter of {Model.Name}"
        + (string.Join(", ", headings.Where(h => h.Trim().Length > 0).Take(8).Select(h => $"'{Names.Brief(h.Trim())}'"))
            is { Length: > 0 } found ? $": there is {found}. " : ". ")
        + $"Head one with any of {string.Join(", ", parameters.Take(30).Select(p => p.Name))}.";

    /// <summary>
    /// The parameter, the output or the one of these other names that a heading means. Spaces may stand for underscores.
    /// </summary>
    public string? NameOf(string heading, params IEnumerable<string> others) => heading.Length > 4 * Limits.NameLength ? null
        : Names.Match(Joined(Heading.Split(heading).Name), names.Concat(others));

    public Parameter? Named(string? name) => Array.Find(parameters, parameter => parameter.Name == name);

    /// <summary>The parameter that a heading names, although another column may match it better.</summary>
    public Parameter? ParameterOf(string heading) => Match(heading)?.Parameter;

    /// <summary>Whether a heading is a parameter's very name, with or without a unit in brackets.</summary>
    public bool IsExact(string heading) => Match(heading)?.Likeness == Likeness.Exact;

    /// <summary>The model's parameters that neither these columns nor the rest of the request give a value.</summary>
    public Parameter[] Unset(IEnumerable<ListedColumn?> columns) =>
        [.. Model.Parameters.Where(p => open.Contains(p.Name)).Except(columns.OfType<ListedColumn>().Select(c => c.Parameter))];

    /// <summary>The parameter that a heading nearly names, among those that nothing else gives a value.</summary>
    public string? SlipFor(string heading, IEnumerable<string> listed)
    {
        string name = Heading.Split(heading).Name;
        if (name.Length > 4 * Limits.NameLength || NameOf(heading) is not null || Match(heading) is not null
            || Labels.Contains(name, StringComparer.OrdinalIgnoreCase))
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

    /// <summary>The reader of each column that sets a parameter, and null for each other. Several may set the same one.</summary>
    /// <param name="headings">The columns' headings.</param>
    /// <param name="notes">Takes notes and warnings.</param>
    /// <param name="chosen">What the user has said that some columns set, by place.</param>
    /// <exception cref="InputException">A heading is wrong or nearly a parameter's, or none is a parameter's.</exception>
    public ListedColumn?[] Read(
        IReadOnlyList<string> headings, List<string> notes, IReadOnlyDictionary<int, (Parameter, string Unit)>? chosen = null)
    {
        Claim?[] claims =
        [
            .. headings.Select((heading, place) => chosen is not null && chosen.TryGetValue(place, out var choice)
                ? new(choice.Item1, choice.Unit, Likeness.Chosen) : Fitting(heading, notes)),
        ];
        ILookup<Parameter, Likeness> rivals = claims.OfType<Claim>().ToLookup(claim => claim.Parameter, claim => claim.Likeness);
        ListedColumn?[] columns =
        [
            .. claims.Zip(headings, (claim, heading) =>
                claim is not null && Wins(claim, heading, rivals[claim.Parameter].Max(), notes) ? Column(claim, heading) : null),
        ];
        string[] listed = [.. columns.OfType<ListedColumn>().Select(column => column.Parameter.Name)];
        string[] problems =
        [
            .. headings.Where((_, place) => claims[place] is null).Select(heading => SlipFor(heading, listed) is { } meant
                ? $"the column {Quote(heading)} is not a parameter. Did you mean '{meant}'? To carry it through, "
                + $"rename it, or give {meant} a value."
                : null).OfType<string>().Take(10),
        ];
        return problems.Length > 0 ? throw new InputException(problems)
            : listed.Length == 0 ? throw new InputException(NoneFound(headings)) : columns;
    }

    private static string Quote(string heading) => $"'{Names.Brief(heading.Trim())}'";

    private static string Joined(string name) =>
        string.Join('_', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The Greek letters that a heading may have been before an older code page corrupted it.</summary>
    private static string[] Garbled(string name) => name switch
    {
        "a" or "Α" => ["alpha"],
        "b" or "Β" => ["beta"],
        "?" or [>= 'À' and <= 'ÿ'] or [>= '¦' and <= 'ÿ', > '~'] => ["beta", "alpha"],
        _ => [],
    };

    private Claim? Match(string text)
    {
        if (NameOf(text) is { } name)
        {
            return Named(name) is { } parameter ? Of(parameter, Heading.Split(text), Likeness.Exact) : null;
        }

        return Heading.Splits(text, atUnderscores: false).Take(6).Select(heading =>
            Named(Names.Match(Joined(heading.Name), names)) is { } parameter
            && (Units is null ? heading.Unit == "%" : WrittenUnit.Fits(heading.Unit, parameter, Units))
                ? Of(parameter, heading, Likeness.UnitWithoutBrackets) : null).FirstOrDefault(claim => claim is not null);

        static Claim Of(Parameter parameter, Heading heading, Likeness likeness) => new(
            parameter, heading.Unit,
            Names.Spell(Joined(heading.Name)) == Names.Spell(parameter.Name) ? likeness : Likeness.OtherCase);
    }

    /// <summary>A heading's match, unless its letter case and its unit both show that it means something else.</summary>
    private Claim? Fitting(string heading, List<string> notes)
    {
        Claim? claim = Match(heading);
        if (claim is not { Likeness: Likeness.OtherCase, Parameter: { Choices.Count: 0 } parameter }
            || !HasTwoMeanings(heading, parameter.Name) || WrittenUnit.Bare(claim.Unit).Length == 0
            || WrittenUnit.Fits(claim.Unit, parameter, Units))
        {
            return claim;
        }

        // A unit that is not known, or a model with none, leaves it open whether the column was meant for the parameter.
        bool sure = Units is not null && WrittenUnit.MeasureOf(claim.Unit) is not null;
        notes.Add($"{(sure ? "" : "warning: ")}The column {Quote(heading)} is carried as text. It does not set {parameter.Name}, "
            + "since neither its letter case nor its unit fits.");
        return null;
    }

    private bool Wins(Claim claim, string heading, Likeness best, List<string> notes)
    {
        string name = claim.Parameter.Name;
        bool twoMeanings = claim.Likeness == Likeness.OtherCase && HasTwoMeanings(heading, name);
        if (claim.Likeness < best || (claim.Likeness < Likeness.Exact && !open.Contains(name)))
        {
            notes.Add($"{(twoMeanings || claim.Likeness == Likeness.Exact ? "" : "warning: ")}The column {Quote(heading)} "
                + $"does not set {name}, which has its value from elsewhere.");
            return false;
        }

        if (twoMeanings)
        {
            notes.Add($"warning: The column {Quote(heading)} sets {name}, although its letter case differs, and the two often "
                + $"mean different things. Head it {name} if that is right, and rename it if not.");
        }

        return true;
    }

    private ListedColumn Column(Claim claim, string heading)
    {
        try
        {
            return new(Units, claim.Parameter, claim.Unit);
        }
        catch (InputException refused)
        {
            throw new InputException($"in the heading {Quote(heading)}, {refused.Message}");
        }
    }

    private sealed record Claim(Parameter Parameter, string Unit, Likeness Likeness);
}
