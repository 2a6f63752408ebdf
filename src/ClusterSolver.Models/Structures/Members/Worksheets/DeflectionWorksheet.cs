using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>Newmark's worksheet for a beam or a beam-column under its lateral loads.</summary>
internal static class DeflectionWorksheet
{
    public static void Add(Workings sheet, NewmarkCase work, int shownCycles)
    {
        SuccessiveDeflections solved = work.Deflections!;
        (NewmarkBeam structure, Mesh mesh, Concentration rule) =
            (solved.Structure, solved.Structure.Mesh, work.Settings.Concentration);
        sheet.Setting.Add($"Bending: {RedundantWorksheet.Describe(structure)}");
        RedundantWorksheet.AddUnitLoads(sheet, structure, rule);
        sheet.Steps.Add(new PanelTable(mesh).AddBending(solved.Lateral, rule, "deflection").Finish(
            "Lateral loads", "Each half starts from zero at x = 0, and a linear correction then meets the supports."));
        foreach (DeflectionCycle cycle in solved.Cycles.Where(c => c.Number <= shownCycles || c == solved.Cycles[^1]))
        {
            PanelTable table = new PanelTable(mesh).Add("assumed deflection", cycle.Assumed)
                .AddBending(cycle.Axial, rule, "from the axial loads");
            table.Rule().Add("from the lateral loads", solved.Lateral.Deflections)
                .Add("bow", mesh.Member.Bow == 0 ? null : solved.Bow);
            sheet.Steps.Add(table.Add("derived deflection", cycle.Derived).Finish($"Axial loads, cycle {cycle.Number}"));
        }

        if (solved.Cycles.Count > 0)
        {
            string damping = solved.Kept == 0 ? ""
                : $" Tension makes the cycles swing, so each assumes the last derived shape and the last assumed one in the "
                    + $"ratio 1 to {Numbers.Rounded(solved.Kept)}.";
            sheet.Steps.Add(new(
                "Cycles of the axial loads",
                $"The misfit is the size of the change in the deflections, over that of the deflections.{damping}",
                "cycle",
                ["largest deflection", "misfit"],
                [.. solved.Cycles.Select(cycle => new Row($"{cycle.Number}", [cycle.Derived.Max(Math.Abs), cycle.Misfit]))]));
        }

        if (!work.IsStable || solved.Diverged)
        {
            sheet.Warnings.Add(work.IsStable
                ? "The cycles diverge. The member is so near to buckling that these panels tip it over: use more."
                : $"The member is unstable: {Workings.PastBuckling}");
            return;
        }

        if (!solved.Converged)
        {
            sheet.Warnings.Add($"The deflections did not converge in {Workings.CyclesOf(solved.CycleCount)}: the misfit is still "
                + $"{Numbers.Rounded(solved.Cycles[^1].Misfit, 3)}. Nearness to buckling, or strong tension, slows the cycles.");
        }

        AddFinal(sheet, solved.Shape, mesh);
        if (structure.Redundants.Length > 0)
        {
            RedundantWorksheet.AddInfluenceLines(sheet, structure);
        }
    }

    /// <summary>Draws the deflections and moments of a solved member.</summary>
    public static void AddDiagrams(Workings sheet, BentShape shape)
    {
        HandMember member = shape.Member;
        (double X, SectionState State)[] samples =
        [
            .. member.Bays.SelectMany(bay =>
            {
                int steps = 1 + (int)(120 * bay.Length / member.Length);
                return Enumerable.Range(0, steps + 1).Select(i => Portable.Lerp(bay.Start, bay.End, (double)i / steps))
                    .Select(x => (x, shape.At(x, before: x == bay.End)));
            }),
        ];
        double[] positions = [.. samples.Select(sample => sample.X)];
        sheet.Diagrams.Add(
            new("Deflection", "deflection", [new("", positions, [.. samples.Select(sample => sample.State.Deflection)])]));
        sheet.Diagrams.Add(
            new("Bending moment", "moment", [new("", positions, [.. samples.Select(sample => sample.State.Moment)])]));
    }

    private static void AddFinal(Workings sheet, BentShape shape, Mesh mesh)
    {
        var table = new PanelTable(mesh);
        SectionState[] ends =
            [.. Enumerable.Range(0, 2 * mesh.Panels).Select(i => shape.At(mesh.X[(i + 1) / 2], before: i % 2 == 1))];
        double[] supports = [.. mesh.Member.Stations.Where(station => station.Lateral != 0).Select(station => station.X)];
        table.Add("reaction", table.AtPoints(i => supports.Contains(mesh.X[i]) ? shape.Reaction(mesh.X[i]) : double.NaN))
            .AddOrdinates("shear", [.. ends.Select(end => end.Shear)])
            .AddOrdinates("moment", [.. ends.Select(end => end.Moment)])
            .AddOrdinates("rotation", [.. ends.Select(end => end.Rotation)])
            .AddOrdinates("deflection", [.. ends.Select(end => end.Deflection)]);
        sheet.Steps.Add(table.Finish("Final values", "At the panel points, with the common factors multiplied in."));
        AddDiagrams(sheet, shape);
    }
}
