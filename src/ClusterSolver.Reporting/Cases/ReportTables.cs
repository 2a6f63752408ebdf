using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Units;
using ClusterSolver.Sweeps.Results;
using static ClusterSolver.Documents.Text.NumberText;
using static ClusterSolver.Models.Units.UnitNames;

namespace ClusterSolver.Reporting.Cases;

/// <summary>Headings and cells. The first column names the rows.</summary>
internal sealed record ReportTable(string[] Headings, IReadOnlyList<string[]> Rows);

/// <summary>The words and tables that the text and HTML reports share.</summary>
internal sealed class ReportTables(Solution solution)
{
    public const string SegmentsNote =
        "EI, the compression N and the effective length are those at x, the segment's most compressed section. "
        + "The part that stores most strain energy is the one that buckles.";

    public const string SignsNote = "Second order, under all loads as given. A positive reaction opposes a positive load.";

    public const string FrameNote = "These are the bifurcations of the straight frame, which do not depend on sway or mode.";

    private readonly UnitNames units = Of(solution.Model);

    public string Title =>
        solution.Model.Title.Length > 0 ? $"{solution.Model.Name}: {solution.Model.Title}" : solution.Model.Name;

    public string Status => solution.Fault == Fault.None ? "ok" : Explain(solution.Fault);

    public IEnumerable<(string Name, string Value, string About)> Parameters => solution.Parameters.Select(given =>
        (Heading(given.Parameter.Name, given.Parameter.Unit),
            given.Parameter.Choices.Count > 0 ? given.Parameter.Text(given.Value) : Text(given.Value, 12),
            given.Parameter.About));

    public IEnumerable<(string Name, string Value, string About)> Outputs =>
        solution.Outputs.Select(result =>
            (Heading(result.Output.Name, result.Output.Unit), Text(result.Value, 9), result.Output.About));

    /// <summary>Why modes are missing, or null.</summary>
    public string? ModesMissing => solution.Member is { } member && IsNews(member.ModeFault)
        ? $"No {(member.Modes.Count > 0 ? "more " : "")}modes. {Sentence(member.ModeFault)}" : null;

    /// <summary>Why a member that is bent has no response, or null.</summary>
    public string? ResponseMissing => solution.Member is { } member && IsNews(member.ResponseFault)
        ? $"No deflections, moments or reactions. {Sentence(member.ResponseFault)}" : null;

    /// <summary>The request's warnings, and what an engineer must not miss in the first load factor.</summary>
    public IReadOnlyList<string> Warnings => solution.Member?.Modes is [{ LoadFactor: < 0 }, ..]
        ? [.. solution.Warnings, "The load factor is negative: the held loads alone buckle the member, unless the others pull."]
        : solution.Warnings;

    public static string StatusWord(Fault fault) => ResultColumn.Status.Labels[(int)fault.Status()];

    public static ReportTable Frame(FrameSolution frame) => new(
        ["mode", "total load", ""],
        [.. frame.Modes.Select(mode =>
            (string[])[mode.Name, Text(mode.TotalLoad, 9), mode == frame.Governing ? "governs" : ""])]);

    public ReportTable Segments(Mode mode)
    {
        ResolvedMember member = solution.Member!.Member!;
        double force = mode.Segments.Max(part => Math.Abs(part.Force));
        IEnumerable<(string Name, double Share, bool Present)> others =
        [
            ("springs", mode.SpringEnergy, member.Supports.Any(s => Elastic(s.Lateral) || Elastic(s.Rotational))),
            ("splices", mode.SpliceEnergy, member.Hinges.Any(hinge => hinge.Size > 0)),
            ("foundation", mode.SoilEnergy, member.HasSoil),
        ];
        return new(
            [
                "segment", "from", "to", Heading("x", units.Length), Heading("EI", units.Rigidity), Heading("N", units.Force),
                Heading("effective length", units.Length), "energy %",
            ],
            [
                .. mode.Segments.Select(part => (string[])
                [
                    $"{part.Segment.Number}", Text(part.Segment.From), Text(part.Segment.To), Text(part.At), Text(part.Rigidity),
                    Text(Beside(part.Force, force)), part.Force < 0 ? "tension" : Text(part.EffectiveLength),
                    Percent(part.Energy),
                ]),
                .. others.Where(other => other.Present).Select(other =>
                    (string[])[other.Name, "", "", "", "", "", "", Percent(other.Share)]),
            ]);

        static bool Elastic(double stiffness) => stiffness is > 0 and < double.PositiveInfinity;
    }

    public ReportTable Shapes(MemberSolution member) => new(
        [Heading("x", units.Length), .. member.Modes.Select(mode => $"mode {mode.Number}")],
        [
            .. Positions.Listed(member.Member!).Select(x => (string[])
                [Text(x), .. member.Modes.Select(mode => $"{Math.Round(mode.DeflectionAt(x), 4) + 0.0:0.0000}")]),
        ]);

    public ReportTable Reactions(Response response) => new(
        [Heading("x", units.Length), Heading("force", units.Force), Heading("moment", units.Moment)],
        [
            .. response.Reactions.Select(reaction => (string[])
            [
                Text(reaction.At), Text(Beside(reaction.Force, response.Shear.Value)),
                Text(Beside(reaction.Moment, response.Moment.Value)),
            ]),
            .. solution.Member!.Member!.HasSoil
                ? [["foundation", Text(Beside(response.SoilReaction, response.Shear.Value)), ""]] : (string[][])[],
        ]);

    public ReportTable Peaks(Response response) => new(
        ["largest", "value", Heading("x", units.Length)],
        [
            [Heading("deflection", units.Length), Text(response.Deflection.Value), Text(response.Deflection.At)],
            [Heading("moment", units.Moment), Text(response.Moment.Value), Text(response.Moment.At)],
            [Heading("shear", units.Force), Text(response.Shear.Value), Text(response.Shear.At)],
        ]);

    public ReportTable Stations(Response response)
    {
        double rotation = response.Stations.Max(station => Math.Abs(station.Rotation));
        return new(
            [
                Heading("x", units.Length), Heading("deflection", units.Length), "rotation", Heading("moment", units.Moment),
                Heading("shear", units.Force), Heading("N", units.Force),
            ],
            [
                .. response.Listed.Select(s => (string[])
                [
                    Text(s.X), Text(Beside(s.Deflection, response.Deflection.Value)), Text(Beside(s.Rotation, rotation)),
                    Text(Beside(s.Moment, response.Moment.Value)), Text(Beside(s.Shear, response.Shear.Value)),
                    Text(s.AxialForce),
                ]),
            ]);
    }

    /// <summary>A fault that leaves no outputs is said once, as the status.</summary>
    private bool IsNews(Fault fault) => fault != Fault.None && (fault != solution.Fault || fault < Fault.Mechanism);

    private static string Explain(Fault fault) => $"{StatusWord(fault)}: {fault.Explain()}";

    private static string Sentence(Fault fault) =>
        $"{char.ToUpperInvariant(fault.Explain()[0])}{fault.Explain()[1..]} ({StatusWord(fault)}).";
}
