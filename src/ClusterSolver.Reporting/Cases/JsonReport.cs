using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Units;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Reporting.Cases;

/// <summary>One case for programs, with every digit. As in result rows, no value is null and infinity is "inf".</summary>
internal static class JsonReport
{
    public static string Of(Solution solution)
    {
        MemberSolution? member = solution.Member;
        UnitNames units = UnitNames.Of(solution.Model);
        JsonObject report = new()
        {
            ["model"] = solution.Model.Name,
            ["method"] = "exact",
            ["engine"] = Provenance.Producer,
            ["units"] = units.Force.Length > 0 ? new JsonObject { ["force"] = units.Force, ["length"] = units.Length } : null,
            ["parameters"] = new JsonObject(solution.Parameters.Select(given => KeyValuePair.Create(
                given.Parameter.Name,
                given.Parameter.Choices.Count > 0 ? given.Parameter.Text(given.Value) : Number(given.Value)))),
            ["status"] = ReportTables.StatusWord(solution.Fault),
            ["reason"] = solution.Fault.Explain(),
            ["outputs"] = Fields([.. solution.Outputs.Select(result => (result.Output.Name, result.Value))]),
            ["warnings"] = List(new ReportTables(solution).Warnings, warning => warning),
            ["modes"] = solution.Frame is { } frame
                ? List(frame.Modes, mode => Mode(frame, mode)) : List(member?.Modes ?? [], Mode),
            ["modes_missing"] = Missing(member?.ModeFault),
            ["response"] = member?.Response is { } response ? Response(response) : null,
            ["response_missing"] = Missing(member?.ResponseFault),
        };
        JavaScriptEncoder readable = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        return report.ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = readable }) + "\n";
    }

    private static JsonObject Mode(Mode mode) => new()
    {
        ["mode"] = mode.Number,
        ["load_factor"] = Number(mode.LoadFactor),
        ["segments"] = List(mode.Segments, part => Fields(
            ("segment", part.Segment.Number), ("from", part.Segment.From), ("to", part.Segment.To), ("x", part.At),
            ("EI", part.Rigidity), ("axial_force", part.Force), ("effective_length", part.EffectiveLength),
            ("energy_share", part.Energy))),
        ["energy_share"] = Fields(
            ("segments", mode.Segments.Sum(part => part.Energy)), ("springs", mode.SpringEnergy), ("splices", mode.SpliceEnergy),
            ("foundation", mode.SoilEnergy)),
        ["shape"] = Shape(mode),
    };

    private static JsonObject Mode(FrameSolution frame, FrameMode mode) => new()
    {
        ["kind"] = mode.Symmetric ? "symmetric" : "sway",
        ["mode"] = mode.Column.Number,
        ["total_load"] = Number(mode.TotalLoad),
        ["governs"] = mode == frame.Governing,
        ["shape"] = Shape(mode.Column),
    };

    private static JsonObject Shape(Mode mode) =>
        new() { ["x"] = List(mode.X, Number), ["deflection"] = List(mode.Deflection, Number) };

    private static JsonObject Response(Response response) => new()
    {
        ["largest"] = new JsonObject
        {
            ["deflection"] = Peak(response.Deflection),
            ["moment"] = Peak(response.Moment),
            ["shear"] = Peak(response.Shear),
        },
        ["reactions"] = List(response.Reactions, r => Fields(("x", r.At), ("force", r.Force), ("moment", r.Moment))),
        ["foundation_reaction"] = Number(response.SoilReaction),
        ["diagrams"] = new JsonObject
        {
            ["x"] = List(response.Stations, station => Number(station.X)),
            ["deflection"] = List(response.Stations, station => Number(station.Deflection)),
            ["rotation"] = List(response.Stations, station => Number(station.Rotation)),
            ["moment"] = List(response.Stations, station => Number(station.Moment)),
            ["shear"] = List(response.Stations, station => Number(station.Shear)),
            ["axial_force"] = List(response.Stations, station => Number(station.AxialForce)),
        },
    };

    private static JsonObject Peak(Peak peak) => Fields(("value", peak.Value), ("x", peak.At));

    private static JsonObject? Missing(Fault? fault) =>
        fault is { } why and not Fault.None
            ? new() { ["status"] = ReportTables.StatusWord(why), ["reason"] = why.Explain() } : null;

    private static JsonObject Fields(params (string Name, double Value)[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, Number(field.Value))));

    private static JsonArray List<TItem>(IEnumerable<TItem> items, Func<TItem, JsonNode?> node) => [.. items.Select(node)];

    private static JsonNode? Number(double value) =>
        double.IsFinite(value) ? JsonValue.Create(value + 0.0)
        : double.IsNaN(value) ? null : JsonValue.Create(Numbers.Text(value));
}
