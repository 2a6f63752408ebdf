using ClusterSolver.Documents;
using ClusterSolver.Documents.Charts;
using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Models.Structures.Members.Solutions;
using ClusterSolver.Models.Structures.Members.Worksheets;
using ClusterSolver.Numerics;
using ClusterSolver.Reporting.Cases;

namespace ClusterSolver.Reporting.Worksheets;

/// <summary>The report of a case worked by a hand method.</summary>
internal static class WorksheetReport
{
    public static Document Of(Worksheet sheet, Func<ResolvedMember?> member)
    {
        (Workings work, Fault fault) = (sheet.Workings, sheet.Fault);
        IEnumerable<string> inputs = sheet.Inputs.Select(input => $"{input.Parameter.Name}={input.Parameter.Text(input.Value)}");
        string status = fault == Fault.None ? "" : $"Status {fault.StatusWord()}: {fault.Explain()}.";
        return new($"{sheet.Title}: {sheet.Model.Name}",
        [
            new DataFields(
                ("model", sheet.Model.Name), ("method", sheet.Method.ToString().ToLowerInvariant()),
                ("parameters", CaseReport.Parameters(sheet.Inputs)), ("status", fault.StatusWord()), ("reason", fault.Explain()),
                ("outputs", Values(result => result.Value)), ("exact", Values(result => result.Exact)),
                ("relative_error", Values(result => result.Error)), ("cycles", sheet.Cycles), ("converged", sheet.Converged),
                ("higher_mode", sheet.HigherMode), ("warnings", null), ("notes", null), ("steps", work.Steps.Select(Data))),
            new Paragraphs(TextKind.Body, sheet.Model.Title) { Prominent = true, Medium = Medium.HtmlOnly },
            new Paragraphs(TextKind.Note, string.Join(' ', inputs)) { Prominent = true },
            new Figures(_ => member() is { } found ? [MemberDrawing.Svg(found)] : []) { Prominent = true },
            new Paragraphs(TextKind.Body, work.Setting) { Key = "notes", Prominent = true },
            .. work.Steps.Select(step => new PartGroup(step.Title, [new Paragraphs(TextKind.Note, step.Note), Table(step)])),
            new PartGroup("Results",
            [
                new DocumentTable("", ["output", "by hand", "exact", "error"], sheet.Results.Select(Cells)),
                new Paragraphs(TextKind.Body, work.Findings) { Key = "notes" },
                new Figures(_ => work.Diagrams.Select(Chart)),
            ])
            { Prominent = true },
            new Paragraphs(TextKind.Warning, [status, .. work.Warnings, .. sheet.Warnings]) { Key = "warnings" },
        ])
        { TextWidth = 132 };

        DataFields Values(Func<HandComparison, double> value) =>
            new(sheet.Results.Select(result => (result.Output.Name, (object?)value(result))));
    }

    private static string[] Cells(HandComparison result) =>
    [
        result.Output.Unit.Length > 0 ? $"{result.Output.Name} ({result.Output.Unit})" : result.Output.Name,
        Numbers.Rounded(result.Value, 8),
        Numbers.Rounded(result.Exact, 8),
        double.IsFinite(result.Error) ? $"{Numbers.Rounded(Math.Round(result.Error * 100, 10), 3)}%" : "",
    ];

    private static string Chart(Diagram diagram) => new CurveChart(
        diagram.Title, new("x"), new(diagram.Quantity), [.. diagram.Lines.Select(line => new Curve(line.Name, line.X, line.Y))])
    { Height = 200 }.ToSvg();

    private static StepTable Table(WorksheetTable step) => new(step.Corner, step.Columns, step.Points is not null,
    [
        .. step.Rows.Select(row => new StepRow(
            row.Name, [.. row.Coefficients.Select(value => Numbers.Rounded(value))],
            row.Factor is null ? "" : $"× {row.Factor.Text}", row.InPanels, row.Ruled)),
    ]);

    private static DataFields Data(WorksheetTable step) => new(
        ("title", step.Title), ("note", step.Note), ("columns", (object?)step.Points ?? step.Columns),
        ("rows", step.Rows.Select(row => new DataFields(Fields(row)))));

    private static IEnumerable<(string, object?)> Fields(Row row)
    {
        yield return ("name", row.Name);
        yield return ("values", row.Values);
        if (row.InPanels)
        {
            yield return ("in_panels", true);
        }

        if (row.Factor is { } factor)
        {
            yield return ("factor", new DataFields(("text", factor.Text), ("value", factor.Value)));
            yield return ("coefficients", row.Coefficients);
        }
    }
}
