using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>
/// The steps of Newmark's procedure that depend on the supports alone: unit loads, flexibilities and influence lines.
/// </summary>
internal static class RedundantWorksheet
{
    private const int MostInFull = 6;

    /// <summary>The panels and the determinate beam, in words.</summary>
    public static string Describe(NewmarkBeam structure)
    {
        Mesh mesh = structure.Mesh;
        string beam = structure.Second.Kind == RestraintKind.Lateral ? "a simple beam" : "a beam";
        return $"{mesh.Panels} panels, with {new PanelTable(mesh).Letters} in the common factors. The member is worked as "
            + $"{beam} on the {Name(structure, structure.First)} and the {Name(structure, structure.Second)}.";
    }

    public static void AddUnitLoads(Workings sheet, NewmarkBeam structure, Concentration concentration)
    {
        string[] names = [.. structure.Redundants.Select(redundant => Name(structure, redundant))];
        var others = new PanelTable(structure.Mesh);
        foreach ((int j, Restraint redundant) in structure.Redundants.Index())
        {
            string unit = redundant.Kind == RestraintKind.Lateral ? "load"
                : redundant.Kind == RestraintKind.Rotational ? "couple" : "kink";
            if (j < MostInFull)
            {
                sheet.Steps.Add(new PanelTable(structure.Mesh).AddPass(structure.Units[j], structure, concentration)
                    .Finish($"Unit {unit} in place of the {names[j]}"));
            }
            else
            {
                others.Add(names[j], structure.Units[j].Deflections);
            }
        }

        if (names.Length > MostInFull)
        {
            sheet.Steps.Add(others.Finish("Deflections from a unit of each other redundant"));
        }

        if (names.Length > 0)
        {
            sheet.Steps.Add(new(
                "Flexibilities",
                "The gap at each redundant (row) from a unit of each (column), with a spring's own give. By Maxwell's theorem, "
                    + "supports move each other equally. The redundants are the amounts that close every gap.",
                "gap at",
                [.. names.Select((_, j) => $"X{j + 1}")],
                [.. names.Select((name, i) => new Row($"X{i + 1}: {name}", structure.Flexibility[i]))]));
        }
    }

    public static void AddInfluenceLines(Workings sheet, NewmarkBeam structure)
    {
        var table = new PanelTable(structure.Mesh);
        List<Line> lines = [];
        foreach (Restraint support in Restraint.Of(structure.Mesh).Where(restraint => restraint.Kind == RestraintKind.Lateral))
        {
            lines.Add(new($"reaction at x = {Numbers.Rounded(structure.Mesh.X[support.Point])}", structure.Mesh.X,
                structure.InfluenceLine(support)));
            table.Add(lines[^1].Name, [.. lines[^1].Y]);
        }

        sheet.Steps.Add(table.Finish(
            "Influence lines",
            "Each reaction under a unit load at x, with no axial load. By Müller-Breslau's principle it is the shape that a "
                + "unit movement of that support gives. For a sole redundant, that is its unit load's deflections over the one "
                + "at the support."));
        sheet.Diagrams.Add(new("Influence lines", "reaction", lines));
    }

    private static string Name(NewmarkBeam structure, Restraint restraint) => restraint switch
    {
        { Kind: RestraintKind.Hinge } => "hinge",
        { Kind: RestraintKind.Lateral } => restraint.Compliance == 0 ? "support" : "spring",
        _ => restraint.Compliance == 0 ? "clamp" : "rotational spring",
    } + $" at x = {Numbers.Rounded(structure.Mesh.X[restraint.Point])}";
}
