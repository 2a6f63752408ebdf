using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>Says which parameters listed points leave at their defaults, and which carried columns look meant for them.</summary>
internal static partial class Defaults
{
    private const int MostWarnings = 20, CellsSampled = 20;

    // The words and symbols that engineers use for the same quantity.
    private static readonly (Measure? Measure, string[] Words)[] Synonyms =
    [
        (Measure.Distance, ["l", "h", "length", "len", "span", "height", "ht", "lcr", "le", "leff", "lb", "lu", "kl", "länge"]),
        (Measure.SecondMoment, ["i", "inertia", "ix", "iy", "iz", "ixx", "iyy", "izz", "moi"]),
        (Measure.Stress, ["e", "modulus", "young", "youngs", "elasticity", "emod", "es", "ec", "ecm", "moe"]),
        (Measure.Load, ["p", "n", "f", "load", "force", "axial", "ned", "pu", "nu"]),
        (Measure.Rigidity, ["ei", "rigidity"]),
        (Measure.LoadPerLength, ["k", "stiffness", "spring"]),
        (new Measure(0, 2), ["a", "area"]),
        (null, ["ends", "end", "supports", "support", "fixity"]),
    ];

    /// <summary>Such as "E = 210 GPa".</summary>
    public static string Text(Parameter parameter) => $"{parameter.Name} = {Names.Brief(parameter.DefaultText)}"
        + (parameter.Unit.Length > 0 && Cells.Read(parameter.DefaultText) is { Unit: "" } ? $" {parameter.Unit}" : "");

    public static IEnumerable<string> Notes(
        IEnumerable<Parameter> listed, IEnumerable<Parameter> unset, IEnumerable<PointColumn> carried, Headings headings)
    {
        Parameter[] kept = [.. unset.Where(parameter => parameter.DefaultText.Length > 0)];
        yield return $"Listed parameters: {string.Join(", ", listed.Select(parameter => ResultColumn.Of(parameter).Heading))}. "
            + (kept.Length == 0 ? "None keeps its default." : $"At their defaults: {string.Join(", ", kept.Select(Text))}.");

        IEnumerable<string> warnings =
            from column in carried
            where kept.Length > 0 && headings.ParameterOf(column.Name) is null
            let meant = MeantFor(column, kept, headings.Model.Scope.Units is not null)
            where meant.Length > 0
            let heading = Names.Brief(column.Name.Trim())
            select $"warning: The column '{heading}' sets no parameter, so the default is used: "
                + $"{string.Join(", ", meant.Take(5).Select(Text))}. If the column is meant for {meant[0].Name}, rename it, "
                + $"or give option \"column: '{heading}={meant[0].Name}'\".";
        foreach (string warning in warnings.Take(MostWarnings))
        {
            yield return warning;
        }
    }

    /// <summary>The parameters that a column suits by its name, its unit or its choices, the likeliest first.</summary>
    private static Parameter[] MeantFor(PointColumn column, Parameter[] kept, bool hasUnits)
    {
        string[] texts = [.. (column.Texts ?? []).Where(text => text.Trim().Length > 0).Take(CellsSampled)];
        Cell[] cells = [.. texts.Select(text => Cells.Read(text)).OfType<Cell>()];
        bool numeric = column.Numbers is not null || 2 * cells.Length > texts.Length;
        Measure? measure = !hasUnits || !numeric ? null : WrittenUnit.MeasureOf(Heading.UnitOf(column.Name))
            ?? WrittenUnit.MeasureOf(cells.Select(cell => cell.Unit).FirstOrDefault(unit => unit.Length > 0, ""));
        string[] words = Words(Heading.Split(column.Name).Name);
        return [.. kept.Where(Suits).OrderByDescending(parameter => IsNamed(parameter, words))];

        bool Suits(Parameter parameter) => parameter.Choices.Count > 0
            ? IsNamed(parameter, words) || texts.Any(text =>
                Cells.Read(text) is null && Names.Match(text.Trim(), parameter.Choices) is not null)
            : numeric && (measure is { } given && given != Measure.Pure && parameter.Measure is { } needed
                ? given == needed : IsNamed(parameter, words));
    }

    private static bool IsNamed(Parameter parameter, string[] words)
    {
        string[] own = Words(parameter.Name), about = [.. Words(parameter.About).Take(3).Where(word => word.Length > 4)];
        return words.Intersect([.. own.Where(word => word.Length > 2).Concat(own.Take(1)), .. about]).Any()
            || Synonyms.Any(same => words.Intersect(same.Words).Any()
                && (own.Take(1).Intersect(same.Words).Any() || (same.Measure is not null && same.Measure == parameter.Measure)));
    }

    private static string[] Words(string text) =>
        [.. Word().Matches(Names.Spell(Names.Brief(text))).Select(word => word.Value.ToLowerInvariant())];

    // A capital after a small letter begins a word, as in ColumnLength.
    [GeneratedRegex(@"\p{Lu}*\p{Ll}+|\p{Lu}+")]
    private static partial Regex Word();
}
