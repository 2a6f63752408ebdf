using ClusterSolver.Documents;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Units;
using static ClusterSolver.Documents.DocumentTable;
using static ClusterSolver.Documents.Text.NumberText;

namespace ClusterSolver.Models.Structures.Members.Reports;

/// <summary>What a member adds to the report of a case: its drawing, its buckling modes and its response.</summary>
internal sealed class MemberReport(ResolvedMember member, UnitNames units)
{
    private const string NegativeFactor =
        "The load factor is negative: the held loads alone buckle the member, unless the others pull.";

    /// <summary>The status is that of the whole case, which the report has already given.</summary>
    public static IEnumerable<DocumentPart> Parts(MemberSolution solution, Fault status, UnitNames units)
    {
        MemberReport? report = solution.Member is { } member ? new(member, units) : null;
        bool isNegative = solution.Modes is [{ LoadFactor: < 0 }, ..];
        DocumentPart?[] parts =
        [
            new Paragraphs(TextKind.Warning, isNegative ? NegativeFactor : "") { Key = "warnings" },
            report?.Drawing(),
            solution.Modes.Count > 0 ? report?.Buckling(solution.Modes) : null,
            .. Missing("modes_missing", solution.Modes.Count > 0 ? "more modes" : "modes", solution.ModeFault, status),
            .. Missing("response_missing", "deflections, moments or reactions", solution.ResponseFault, status),
            solution.Response is { } response ? report?.Response(response) : null,
        ];
        return parts.OfType<DocumentPart>();
    }

    private static IEnumerable<DocumentPart> Missing(string key, string what, Fault fault, Fault status)
    {
        if (fault != Fault.None)
        {
            string reason = fault.Explain();
            yield return new DataFields((key, new DataFields(("status", fault.StatusWord()), ("reason", reason))));

            // A fault that leaves no outputs is said once, as the status.
            if (fault != status || fault < Fault.Mechanism)
            {
                yield return new Paragraphs(
                    TextKind.Problem, $"No {what}. {char.ToUpperInvariant(reason[0])}{reason[1..]} ({fault.StatusWord()}).");
            }
        }
    }

    /// <summary>A quantity whose rounding errors, judged against its largest value, read as 0.</summary>
    private static TableField<T> Field<T>(string name, string unit, string key, Func<T, double> value, double largest = 0) =>
        new(name, unit, key, value) { Text = item => Text(Beside(value(item), largest)) };

    private PartGroup Drawing() => new("Member",
    [
        new Paragraphs(TextKind.Note, "x = 0 is on the left."),
        new Figures(width => [MemberDrawing.Svg(member, width ?? MemberDrawing.UsualWidth)])
        {
            Caption = "Positive loads and deflections point down. "
                + $"Axial loads are orange, and are carried to x = {Text(member.Anchor)}."
                + (units.Force.Length > 0 ? $" Units are {units.Force} and {units.Length}." : ""),
        },
    ])
    { Prominent = true, Medium = Medium.HtmlOnly };

    private PartGroup Buckling(IReadOnlyList<Mode> modes)
    {
        string[] headings = [Heading("x", units.Length), .. modes.Select(mode => $"mode {mode.Number}")];
        IEnumerable<string[]> ordinates = Positions.Listed(member).Select(x => (string[])
            [Text(x), .. modes.Select(mode => $"{Math.Round(mode.DeflectionAt(x), 4) + 0.0:0.0000}")]);
        return new("Mode shapes",
        [
            .. modes.Select(mode => new PartGroup("", Mode(mode)) { Key = "modes", Repeats = true }),
            new Paragraphs(
                TextKind.Note,
                "EI, the compression N and the effective length are those at x, the segment's most compressed section.",
                "The part that stores most strain energy is the one that buckles."),
            new DocumentTable("Mode shapes", headings, ordinates) { WordColumns = [], Collapsed = true },
        ]);
    }

    private DocumentPart[] Mode(Mode mode)
    {
        (string Name, double Share, bool Present)[] others =
        [
            ("springs", mode.SpringEnergy, member.Supports.Any(s => Elastic(s.Lateral) || Elastic(s.Rotational))),
            ("splices", mode.SpliceEnergy, member.Hinges.Any(hinge => hinge.Size > 0)),
            ("foundation", mode.SoilEnergy, member.HasSoil),
        ];
        DocumentTable segments = Of($"Mode {mode.Number}: load factor {Text(mode.LoadFactor, 9)}", mode.Segments,
            [
                new("segment", "", "segment", part => part.Segment.Number),
                new("from", "", "from", part => part.Segment.From),
                new("to", "", "to", part => part.Segment.To),
                new("x", units.Length, "x", part => part.At),
                new("EI", units.Rigidity, "EI", part => part.Rigidity),
                Field<ModeSegment>(
                    "N", units.Force, "axial_force", part => part.Force, mode.Segments.Max(part => Math.Abs(part.Force))),
                new("effective length", units.Length, "effective_length", part => part.EffectiveLength)
                {
                    Text = part => part.Force < 0 ? "tension" : Text(part.EffectiveLength),
                },
                new("energy %", "", "energy_share", part => part.Energy) { Text = part => Percent(part.Energy) },
            ],
            [.. others.Where(other => other.Present)
                .Select(other => new[] { other.Name, "", "", "", "", "", "", Percent(other.Share) })]);
        bool isLong = segments.Rows.Count() > 15;
        return
        [
            new DataFields(("mode", mode.Number), ("load_factor", mode.LoadFactor)),
            new Figures(width => [Diagrams.Mode(member, mode, width ?? MemberDrawing.UsualWidth)]),
            segments with { Key = "segments", CardTitle = $"Segments in mode {mode.Number}", Collapsed = isLong },
            new DataFields(
                ("energy_share", new DataFields(
                    [("segments", mode.Segments.Sum(part => part.Energy)), .. others.Select(o => (o.Name, o.Share))])),
                ("shape", new DataFields(("x", mode.X), ("deflection", mode.Deflection)))),
        ];

        static bool Elastic(double stiffness) => stiffness is > 0 and < double.PositiveInfinity;
    }

    private PartGroup Response(Response response)
    {
        (double shear, double moment) = (response.Shear.Value, response.Moment.Value);
        (string Name, string Unit, Peak Peak)[] peaks =
        [
            ("deflection", units.Length, response.Deflection), ("moment", units.Moment, response.Moment),
            ("shear", units.Force, response.Shear),
        ];
        DocumentTable largest = new(
            "Response", ["largest", "value", Heading("x", units.Length)],
            peaks.Select(each => new[] { Heading(each.Name, each.Unit), Text(each.Peak.Value), Text(each.Peak.At) }))
        {
            Values = new DataFields(
                peaks.Select(each => (each.Name, (object?)new DataFields(("value", each.Peak.Value), ("x", each.Peak.At))))),
        };
        DocumentTable reactions = Of("Reactions", response.Reactions,
            [
                new("x", units.Length, "x", at => at.At),
                Field<Reaction>("force", units.Force, "force", at => at.Force, shear),
                Field<Reaction>("moment", units.Moment, "moment", at => at.Moment, moment),
            ],
            member.HasSoil ? [["foundation", Text(Beside(response.SoilReaction, shear)), ""]] : []);
        TableField<ResponseStation>[] along =
        [
            new("x", units.Length, "x", at => at.X),
            Field<ResponseStation>("deflection", units.Length, "deflection", at => at.Deflection, response.Deflection.Value),
            Field<ResponseStation>(
                "rotation", "", "rotation", at => at.Rotation, response.Stations.Max(at => Math.Abs(at.Rotation))),
            Field<ResponseStation>("moment", units.Moment, "moment", at => at.Moment, moment),
            Field<ResponseStation>("shear", units.Force, "shear", at => at.Shear, shear),
            new("N", units.Force, "axial_force", at => at.AxialForce),
        ];

        // JSON has every station, as one array for each quantity.
        DataFields diagrams = new(along.Select(field => (field.Key, (object?)response.Stations.Select(field.Value))));
        return new("Response",
        [
            new Figures(width => Diagrams.Response(member, response, units, width ?? MemberDrawing.UsualWidth)),
            largest with { Key = "largest", Medium = Medium.TextOnly },
            reactions with { Key = "reactions", CardTitle = "Reactions", WordColumns = [] },
            new DataFields(("foundation_reaction", response.SoilReaction), ("diagrams", diagrams)),
            Of("Along the member", response.Listed, along) with { WordColumns = [], Collapsed = true },
            new Paragraphs(TextKind.Note, "Second order, under all loads as given. A positive reaction opposes a positive load."),
        ])
        { Key = "response" };
    }
}
