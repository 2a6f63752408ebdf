using ClusterSolver.Mechanics;
using ClusterSolver.Models.Structures.Members.Worksheets;
using ClusterSolver.Numerics;

namespace ClusterSolver.Reporting.Worksheets;

/// <summary>The wording that the text and the page of a worksheet share.</summary>
internal static class WorksheetSummary
{
    public static IReadOnlyList<string> Headings { get; } = ["output", "by hand", "exact", "error"];

    public static string Title(Worksheet sheet) => $"{sheet.Title}: {sheet.Model.Name}";

    public static IEnumerable<string> Inputs(Worksheet sheet) =>
        sheet.Inputs.Select(input => $"{input.Parameter.Name}={input.Parameter.Text(input.Value)}");

    public static IEnumerable<string[]> Results(Worksheet sheet) => sheet.Results.Select(result => new[]
    {
        result.Output.Unit.Length > 0 ? $"{result.Output.Name} ({result.Output.Unit})" : result.Output.Name,
        Numbers.Rounded(result.Value, 8),
        Numbers.Rounded(result.Exact, 8),
        double.IsFinite(result.Error) ? $"{Numbers.Rounded(Math.Round(result.Error * 100, 10), 3)}%" : "",
    });

    /// <summary>The warnings of the work and of the request, after the reason for any status but ok.</summary>
    public static IEnumerable<string> Warnings(Worksheet sheet) =>
    [
        .. sheet.Fault == Fault.None ? (string[])[] : [$"Status {Status(sheet)}: {sheet.Fault.Explain()}."],
        .. sheet.Workings.Warnings, .. sheet.Warnings,
    ];

    public static string Status(Worksheet sheet) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{sheet.Fault.Status()}");

    public static string[] Cells(Row row) => [.. row.Coefficients.Select(value => Numbers.Rounded(value))];

    public static string Factor(Row row) => row.Factor is null ? "" : $"× {row.Factor.Text}";
}
