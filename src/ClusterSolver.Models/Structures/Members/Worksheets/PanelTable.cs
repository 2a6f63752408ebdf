using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.HandMethods;
using ClusterSolver.Mechanics.HandMethods.Newmark;
using ClusterSolver.Numerics;

namespace ClusterSolver.Models.Structures.Members.Worksheets;

/// <summary>Gathers the rows of one of Newmark's tables, which has a column for each panel point.</summary>
internal sealed class PanelTable(Mesh mesh)
{
    private readonly List<Row> rows = [];
    private readonly double h = mesh.Member.Length / mesh.Panels, rigidity = mesh.Rigidity.Min();
    private bool ruled;

    /// <summary>What the letters in the common factors stand for.</summary>
    public string Letters => $"h = {Numbers.Rounded(h)} and EI = {Numbers.Rounded(rigidity)}";

    public WorksheetTable Finish(string title, string note = "") =>
        new(title, note, "x", [.. mesh.X.Select(x => Numbers.Rounded(x, 5))], rows) { Points = mesh.X };

    /// <summary>Draws a line above the next row.</summary>
    public PanelTable Rule()
    {
        ruled = true;
        return this;
    }

    /// <summary>A row with a value for each point, or for each panel. A null row is left out.</summary>
    public PanelTable Add(string name, IEnumerable<double>? values, CommonFactor? factor = null)
    {
        if (values?.ToArray() is { } all)
        {
            // What should cancel, such as the deflection at a support, is shown as the zero that it is.
            double noise = all.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max() * 1e-11;
            double[] clean = [.. all.Select(value => Math.Abs(value) <= noise ? 0 : value)];
            rows.Add(new(name, clean, factor) { InPanels = all.Length == mesh.Panels, Ruled = ruled });
            ruled = false;
        }

        return this;
    }

    /// <summary>A row of ordinates, with a second row for the values just before the points at which it jumps.</summary>
    public PanelTable AddOrdinates(string name, double[] ordinates, CommonFactor? factor = null)
    {
        double noise = ordinates.Max(Math.Abs) * 1e-11;
        double[] before = AtPoints(i => i > 0 && i < mesh.Panels && Math.Abs(ordinates[(2 * i) - 1] - ordinates[2 * i]) > noise
            ? ordinates[(2 * i) - 1] : double.NaN);
        return Add($"{name}, just before", before.All(double.IsNaN) ? null : before, factor)
            .Add(name, AtPoints(i => ordinates[Math.Min(2 * i, ordinates.Length - 1)]), factor);
    }

    /// <summary>The panels' lengths and EI, where they are not all alike.</summary>
    public PanelTable AddProperties()
    {
        double[] widths = [.. Enumerable.Range(0, mesh.Panels).Select(mesh.Width)];
        Add("panel length", Array.TrueForAll(widths, width => Math.Abs(width - h) < h * 1e-9) ? null : widths, Factor(1, 1));
        return Array.TrueForAll(mesh.Rigidity, value => value == rigidity)
            ? this : AddOrdinates("rigidity", mesh.Rigidity, new("EI", rigidity));
    }

    /// <summary>Every row of a pass, from its loads to its deflections.</summary>
    public PanelTable AddPass(Pass pass, NewmarkBeam structure, Concentration concentration, string result = "deflection")
    {
        Loading loading = pass.Loading;
        bool spread = loading.Spread is not null, axial = loading.AxialMoments is not null;
        (int power, int divisor) = spread ? (2, 6) : Used(loading.Forces) is null ? (0, 1) : (1, 1);
        CommonFactor? moment = Factor(power, divisor), shear = power == 0 ? null : Factor(power - 1, divisor);
        AddProperties().Add("settlement", Used(loading.Settlements)).Add("couple", Used(loading.Couples));
        if (spread)
        {
            AddOrdinates("distributed load", loading.Spread!).Add("point load", Used(loading.Forces));
        }

        Add(spread ? "concentrated load" : "load", Used(AtPoints(pass.Load)), shear);
        double[] correction = [.. Enumerable.Range(0, pass.Moments.Length).Select(pass.MomentCorrection)];

        // A cantilever is worked from its free end, where nothing need be assumed.
        if ((axial || structure.Second.Kind == RestraintKind.Lateral)
            && correction.Max(Math.Abs) > pass.Moments.Max(Math.Abs) * 1e-11)
        {
            Add("trial shear", axial ? null : pass.Shears.Select((value, panel) => value - pass.ShearCorrection(panel)), shear);
            AddOrdinates("trial moment", VectorMath.Add(pass.Moments, -1, correction), moment)
                .AddOrdinates("linear correction", correction, moment);
        }

        Add("shear", axial ? null : pass.Shears, shear).AddOrdinates("moment", pass.Moments, moment);
        Rule().AddOrdinates("curvature", pass.Curvatures, Factor(power, divisor, perRigidity: true));
        bool parabolic = concentration == Concentration.Parabolic
            && (spread || axial || Array.Exists(mesh.Bays, bay => bay.Tapers));
        divisor *= parabolic ? 12 : 6;
        CommonFactor? angle = Factor(power + 1, divisor, perRigidity: true);
        CommonFactor? deflection = Factor(power + 2, divisor, perRigidity: true);
        if (parabolic && pass.Breaks.AsSpan(1..^1).Contains(true))
        {
            Add("one-sided share, before", OneSided(-1), angle).Add("one-sided share, past", OneSided(0), angle);
        }

        Add("angle change", AtPoints(i => Mesh.Gathered(pass.AngleShares, i) + (loading.Kinks?[i] ?? 0)), angle);
        double[] line = AtPoints(i => pass.Correction.Offset + (pass.Correction.Slope * mesh.X[i]));
        if (Used(line) is not null)
        {
            Add("trial slope", pass.Slopes.Select(slope => slope - pass.Correction.Slope), angle);
            Add("trial deflection", VectorMath.Add(pass.Deflections, -1, line), deflection)
                .Add("linear correction", line, deflection);
        }

        return Add("slope", pass.Slopes, angle).Add(result, pass.Deflections, deflection);

        double[] OneSided(int side) =>
            AtPoints(i => i > 0 && i < mesh.Panels && pass.Breaks[i] ? pass.AngleShares[(2 * i) + side] : double.NaN);
    }

    /// <summary>A pass and, where there are redundants, their values and the deflections that are left.</summary>
    public PanelTable AddBending(Bending bending, Concentration concentration, string result)
    {
        Restraint[] redundants = bending.Structure.Redundants;
        AddPass(bending.Pass, bending.Structure, concentration, redundants.Length > 0 ? "deflection, released" : result);
        CommonFactor? factor = rows[^1].Factor;
        if (redundants.Length == 0)
        {
            return this;
        }

        Rule();
        foreach (RestraintKind kind in redundants.Select(redundant => redundant.Kind).Distinct())
        {
            string name = kind == RestraintKind.Lateral ? "redundant reaction"
                : kind == RestraintKind.Rotational ? "redundant moment" : "kink at hinge";
            Add(name, AtPoints(i => Array.FindIndex(redundants, r => r.Kind == kind && r.Point == i) is >= 0 and var j
                ? bending.Redundants[j] * (kind == RestraintKind.Hinge ? -1 : 1) : double.NaN));
        }

        return Add("from the redundants", VectorMath.Add(bending.Deflections, -1, bending.Pass.Deflections), factor)
            .Add(result, bending.Deflections, factor);
    }

    public double[] AtPoints(Func<int, double> value) => [.. Enumerable.Range(0, mesh.X.Length).Select(value)];

    private static double[]? Used(double[]? row) => row is not null && Array.Exists(row, value => value != 0) ? row : null;

    private CommonFactor? Factor(int power, int divisor, bool perRigidity = false)
    {
        string above = power == 0 ? "1" : power == 1 ? "h" : $"h^{power}";
        string below = perRigidity ? (divisor == 1 ? "/EI" : $"/({divisor} EI)") : divisor == 1 ? "" : $"/{divisor}";
        return above + below == "1" ? null : new(above + below, Portable.Pow(h, power) / divisor / (perRigidity ? rigidity : 1));
    }
}
