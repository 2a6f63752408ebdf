using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.Structures.Members.Worksheets;
using ClusterSolver.Numerics;

namespace ClusterSolver.Reporting.Worksheets;

/// <summary>Sets a worksheet as JSON, with every digit. No value is null, and infinity is the text inf.</summary>
internal static class WorksheetJson
{
    public static string Of(Worksheet sheet) => new JsonObject
    {
        ["model"] = sheet.Model.Name,
        ["method"] = sheet.Method.ToString().ToLowerInvariant(),
        ["parameters"] = new JsonObject(sheet.Inputs.Select(input => KeyValuePair.Create(
            input.Parameter.Name, input.Parameter.Choices.Count > 0 ? input.Parameter.Text(input.Value) : Number(input.Value)))),
        ["status"] = WorksheetSummary.Status(sheet),
        ["reason"] = sheet.Fault.Explain(),
        ["outputs"] = Results(sheet, result => result.Value),
        ["exact"] = Results(sheet, result => result.Exact),
        ["relative_error"] = Results(sheet, result => result.Error),
        ["cycles"] = sheet.Cycles,
        ["converged"] = sheet.Converged,
        ["higher_mode"] = sheet.HigherMode,
        ["warnings"] = Texts(WorksheetSummary.Warnings(sheet)),
        ["notes"] = Texts([.. sheet.Workings.Setting, .. sheet.Workings.Findings]),
        ["steps"] = new JsonArray([.. sheet.Workings.Steps.Select(Step)]),
    }.ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";

    private static JsonObject Step(WorksheetTable step) => new()
    {
        ["title"] = step.Title,
        ["note"] = step.Note,
        ["columns"] = step.Points is null ? Texts(step.Columns) : Values(step.Points),
        ["rows"] = new JsonArray([.. step.Rows.Select(Row)]),
    };

    private static JsonObject Row(Row row)
    {
        var json = new JsonObject { ["name"] = row.Name, ["values"] = Values(row.Values) };
        if (row.InPanels)
        {
            json["in_panels"] = true;
        }

        if (row.Factor is not null)
        {
            json["factor"] = new JsonObject { ["text"] = row.Factor.Text, ["value"] = Number(row.Factor.Value) };
            json["coefficients"] = Values(row.Coefficients);
        }

        return json;
    }

    private static JsonObject Results(Worksheet sheet, Func<HandComparison, double> value) =>
        new(sheet.Results.Select(result => KeyValuePair.Create(result.Output.Name, Number(value(result)))));

    private static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonArray Values(IEnumerable<double> values) => [.. values.Select(Number)];

    private static JsonNode? Number(double value) =>
        double.IsFinite(value) ? value + 0.0 : double.IsNaN(value) ? null : (JsonNode)Numbers.Text(value);
}
