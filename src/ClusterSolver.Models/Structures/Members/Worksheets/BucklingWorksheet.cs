using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>Newmark's worksheet for buckling by successive shapes.</summary>
internal sealed class BucklingWorksheet(Workings sheet, NewmarkCase work, int shownCycles)
{
    /// <summary>Enough for the uniform column, which an engineer would look up, to be right to six digits.</summary>
    private const int UniformPanels = 240;

    private readonly SuccessiveShapes buckling = work.Buckling!;
    private readonly Mesh mesh = work.Buckling!.Whole.Mesh;

    public void Add(IReadOnlyDictionary<int, double> exactModes, bool higherMode)
    {
        sheet.Setting.Add($"Buckling: {RedundantWorksheet.Describe(buckling.Whole)}");
        RedundantWorksheet.AddUnitLoads(sheet, buckling.Whole, work.Settings.Concentration);
        List<Line> shapes = [];
        foreach ((int mode, List<BucklingRun> runs) in work.Modes)
        {
            foreach (BucklingRun run in runs)
            {
                string name = mode == 1 ? $"{run.Start.Name} shape" : $"{run.Start.Name} shape, mode {mode}";
                AddRun(run, string.Concat(name[..1].ToUpperInvariant(), name[1..]), sweptOut: mode > 1);
                shapes.Add(
                    new($"from the {name}", mesh.X, VectorMath.Times(1 / run.Last.Derived.MaxBy(Math.Abs), run.Last.Derived)));
            }

            Judge(mode, runs, exactModes[mode], higherMode);
        }

        sheet.Diagrams.Add(new("Buckled shape", "deflection", shapes));
        List<BucklingRun>? lowest = higherMode ? null : work.Modes.GetValueOrDefault(1);
        if (lowest is not null && buckling.Lowest(lowest) is { LoadFactor: > 0 } kept)
        {
            AddEquivalentColumn(kept.LoadFactor);
        }
    }

    private static Row Estimates(BucklingCycle cycle)
    {
        double[] ratios = [.. cycle.PointRatios.Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        (double least, double greatest) = ratios.Min() * ratios.Max() > 0
            ? (ratios.Min(), ratios.Max()) : (double.NaN, double.NaN);
        return new($"{cycle.Number}", [least, greatest, cycle.RatioOfSums, cycle.LoadFactor, cycle.Misfit]);
    }

    private void Judge(int mode, List<BucklingRun> runs, double exact, bool higherMode)
    {
        BucklingRun kept = buckling.Lowest(runs);
        string load = mode == 1 ? "load factor" : $"factor of mode {mode}";
        IEnumerable<string> outcomes = runs.Select(run => $"{Numbers.Rounded(run.LoadFactor)} from the {run.Start.Name} shape, "
            + $"{(run.Converged ? "converged in" : "not converged after")} {Workings.CyclesOf(run.Last.Number)}");
        string choice = runs.Count > 1 ? $" That of the {kept.Start.Name} shape is kept." : "";
        sheet.Findings.Add($"The {load} is {string.Join(", and ", outcomes)}.{choice}");
        if (!kept.Converged)
        {
            sheet.Warnings.Add($"The {load} did not converge in {Workings.CyclesOf(kept.Last.Number)}: the misfit is "
                + $"{Numbers.Rounded(kept.Last.Misfit, 3)}, against a tolerance of {Numbers.Rounded(work.Settings.Tolerance)}. "
                + "Allow more cycles, or start from a better shape.");
        }

        if (higherMode && kept.LoadFactor > exact)
        {
            sheet.Warnings.Add($"UNSAFE: the shape {(kept.Converged ? "converged to" : "is nearer to")} a higher mode. "
                + $"Its {load} is {Numbers.Rounded(kept.LoadFactor)}, but the true one is {Numbers.Rounded(exact)}. "
                + "Start from another shape.");
        }
    }

    private void AddRun(BucklingRun run, string name, bool sweptOut)
    {
        var fits = new PanelTable(mesh);
        foreach (BucklingCycle cycle in run.Cycles)
        {
            fits.Add($"cycle {cycle.Number}", cycle.Fit);
            if (cycle.Number <= shownCycles || cycle == run.Last)
            {
                PanelTable table = new PanelTable(mesh).Add("assumed shape w", cycle.Assumed)
                    .AddBending(cycle.Axial, work.Settings.Concentration, "deflection a");
                table.Rule().Add("from the held loads b", cycle.Held).Add("from the springs s", cycle.Springs);
                double[]? derived = sweptOut || cycle.Springs is not null ? cycle.Derived : null;
                table.Add("fit", cycle.Fit).Add(sweptOut ? "a less the lower modes" : "a with the springs", derived);
                table.Add("point ratio", cycle.PointRatios);
                sheet.Steps.Add(table.Finish($"{name}, cycle {cycle.Number}", Explain(cycle)));
            }
        }

        sheet.Steps.Add(fits.Finish($"{name}: the fit in each cycle"));
        sheet.Steps.Add(new(
            $"{name}: the load factor in each cycle",
            "The least and greatest point ratios bound the load of a simple span whose shape keeps one sign. Otherwise they only "
                + "show how well the shapes agree. An estimate is left blank where mixed signs spoil it.",
            "cycle",
            ["lower bound", "upper bound", "ratio of sums", "least squares", "misfit"],
            [.. run.Cycles.Select(Estimates)]));
    }

    private string Explain(BucklingCycle cycle) =>
        "Moments and deflections are for a load factor of 1. "
        + $"The fit P a{(cycle.Held is null ? "" : " + b")}{(cycle.Springs is null ? "" : " + s")} "
        + $"comes closest to w at P = {Numbers.Rounded(cycle.LoadFactor)}."
        + (buckling.IsDamped ? " Tension makes the cycles swing, so the next shape keeps a part of this one." : "");

    private void AddEquivalentColumn(double factor)
    {
        HandMember member = mesh.Member;
        double force = mesh.Ordinates((bay, x) => bay.Force(x, held: 1, factor)).Max(), least = mesh.Rigidity.Min();
        double pinned = force * Portable.Pow(member.Length / Math.PI, 2);
        List<Row> rows = [new("pinned at both ends", [force, pinned, pinned / least])];

        // With a spring or a held load, the buckling load is not in proportion to EI.
        if (!member.HasHeldLoads && Restraint.Of(mesh).TrueForAll(restraint => restraint.Compliance == 0))
        {
            HandMember uniform = member with { Bays = [.. member.Bays.Select(bay => bay with { Rigidity = _ => 1 })] };
            var reference =
                new SuccessiveShapes(uniform, new() { Panels = UniformPanels, Cancellation = work.Settings.Cancellation });
            if (reference.Lowest(reference.Mode(1)) is { Converged: true } run)
            {
                rows.Add(new("on the same supports", [force, factor / run.LoadFactor, factor / run.LoadFactor / least]));
            }
        }

        sheet.Steps.Add(new(
            "Equivalent uniform column",
            "The EI of a uniform column of the same length that buckles under the same greatest axial force.",
            "column",
            ["axial force", "EI", "over the least EI"],
            rows));
        sheet.Findings.Add($"The equivalent uniform column, {rows[^1].Name}, has EI = {Numbers.Rounded(rows[^1].Values[1])}.");
    }
}
