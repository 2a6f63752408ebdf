using ClusterSolver.Documents;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Cases;
using static ClusterSolver.Documents.DocumentTable;

namespace ClusterSolver.Reporting.Listing;

/// <summary>Describes a model without solving it.</summary>
internal static class ModelListing
{
    private const string General = "The material is elastic, and buckling is in one plane, with no shear deformation.";

    public static Document Of(Model model) => new(CaseReport.Title(model),
    [
        .. Table("Parameters", ["name", "default", "range", "meaning"], model.Parameters.Select(Cells)),
        .. Table("Outputs", ["name", "safe side", "meaning"], model.Outputs.Select(Cells)),
        List("Assumptions", [.. model.Assumptions, model.Structure is null ? "" : General]),
        List("Warnings", model.Warnings),
        List("Source", [model.Source]),
    ]);

    private static string[] Cells(Parameter p) => p.Choices.Count > 0
        ? [Heading(p.Name, p.Unit), p.DefaultText, "a choice", $"{p.About}: {p.Range}".TrimStart(':', ' ')]
        : [Heading(p.Name, p.Unit), p.DefaultText, p.Range, p.About];

    private static string[] Cells(Output o) =>
        [Heading(o.Name, o.Unit), o.Safe switch { SafeSide.Low => "low", SafeSide.High => "high", _ => "" }, o.About];

    private static DocumentTable[] Table(string title, string[] headings, IEnumerable<string[]> rows) =>
        rows.Any() ? [new(title, headings, rows) { WordColumns = [0, 1, 2, 3] }] : [];

    private static Paragraphs List(string title, IEnumerable<string> items) => new(TextKind.Bullet, items) { Title = title };
}
