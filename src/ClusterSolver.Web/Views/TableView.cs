using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Sweeps.Running;
using Microsoft.AspNetCore.Http;

namespace ClusterSolver.Web.Views;

internal sealed record Term(string Name, string Meaning);

/// <summary>A design table as the page shows it. Its numbers are already rounded texts, so the page never rounds.</summary>
internal sealed record TableView(
    string Title, string Conditions, TableBlock[] Sections, string[] Warnings, string[] Notes, Term[] Glossary,
    Download[] Downloads)
{
    private static readonly string[] Offered = ["csv", "xlsx", "parquet", "html", "markdown", "latex", "svg"];

    public static TableView Of(IReadOnlyList<TablePlan> plans, IReadOnlyList<DesignTable> parts) => new(
        parts[0].Title,
        parts.Count == 1 ? parts[0].Conditions : "",
        [.. parts.SelectMany(part => part.Blocks(), (part, section) => parts.Count == 1 ? section : Headed(section, part))],
        [.. parts.SelectMany(part => part.Warnings).Distinct()],
        [.. parts.SelectMany(part => part.Notes.Prepend(part.Rounding).Concat(Formulas(part))).Distinct()],
        [.. parts.SelectMany(part => part.Glossary).Distinct().Select(term => new Term(term.Name, term.Meaning))],
        [.. Offered.Select(name => Download.Checked(name, () => plans.ToList().ForEach(Format(name).Check)))]);

    /// <summary>Charts of about this width, counting their tick labels and a short legend.</summary>
    public static IEnumerable<string> Charts(DesignTable table, int width) =>
        new TableCharts(table) { Width = width - 130 }.Svg();

    public static async Task<IResult> DownloadAsync(
        HttpContext http, string title, string format, IReadOnlyList<TablePlan> plans, PreviewExecutor previews,
        ISweepExecutor? stored = null)
    {
        TableFormat chosen = Format(format);
        using var file = new MemoryStream();
        await previews.RunAsync(
            (run, limit) => chosen.ProduceAsync(plans, run with { Executor = stored ?? run.Executor }, file, limit),
            http.RequestAborted);
        byte[] bytes = file.ToArray();
        return Download.Of(http, title, chosen.Extension, chosen.MediaType, output =>
            output.WriteAsync(bytes, http.RequestAborted).AsTask());
    }

    private static IEnumerable<string> Formulas(DesignTable part) => part.Formulas.SelectMany(formula => formula.Lines);

    private static TableBlock Headed(TableBlock section, DesignTable part) =>
        section with { Title = string.Join("; ", new[] { part.Conditions, section.Title }.Where(text => text.Length > 0)) };

    private static TableFormat Format(string name) => TableFormat.Choose(name, null, terminal: false);
}
