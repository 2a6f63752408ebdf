using System.Text.Json.Nodes;

namespace ClusterSolver.Tests.DesignTables;

/// <summary>Opens files with other people's readers.</summary>
internal static class Outside
{
    /// <summary>Each sheet by name, with its frozen corner, its rows, and how many of its cells are formulas.</summary>
    public static JsonObject Workbook(byte[] file) => (JsonObject)Read(file, "book.xlsx", Needs.Python("openpyxl"), "-c", """
        import json, openpyxl
        print(json.dumps({sheet.title: {
            "frozen": sheet.freeze_panes,
            "rows": [[cell.value for cell in row] for row in sheet.iter_rows()],
            "formulas": sum(cell.data_type == "f" for row in sheet.iter_rows() for cell in row),
        } for sheet in openpyxl.load_workbook("book.xlsx")}))
        """);

    /// <summary>
    /// The file's facts, its count of row groups, the first group's statistics, and every so many rows as texts.
    /// </summary>
    public static JsonNode Parquet(byte[] file, int every = 1)
    {
        string library = new Uri(Path.Combine(Needs.NodePackage("hyparquet"), "src", "node.js")).AbsoluteUri;
        return Read(file, "rows.parquet", Needs.Program("node"), "--input-type=module", "-e", $$"""
            import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from '{{library}}';
            const file = await asyncBufferFromFile('rows.parquet');
            const about = await parquetMetadataAsync(file), rows = await parquetReadObjects({ file });
            console.log(JSON.stringify({
              facts: Object.fromEntries(about.key_value_metadata.map(pair => [pair.key, pair.value])),
              groups: about.row_groups.length,
              statistics: about.row_groups[0].columns.map(column => column.meta_data.statistics),
              count: rows.length,
              rows: rows.filter((_, row) => row % {{every}} === 0),
            }, (_, value) => typeof value === 'bigint' ? Number(value) : value === Infinity ? 'inf' : value));
            """);
    }

    /// <summary>The document as Chromium has it once it has loaded, and any script has run.</summary>
    public static string Browser(byte[] file, string name)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf(name), file);
        string[] arguments =
        [
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
            $"--user-data-dir={scratch.PathOf("profile")}",
            "--dump-dom", new Uri(scratch.PathOf(name)).AbsoluteUri,
        ];
        return Child.Run(Needs.Program("chromium"), arguments).Succeeded();
    }

    /// <summary>The log of a run that must succeed.</summary>
    public static string Latex(byte[] file)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf("table.tex"), file);
        return Child.Run(Needs.Program("pdflatex"), ["-interaction=nonstopmode", "-halt-on-error", "table.tex"], scratch.Root)
            .Succeeded();
    }

    private static JsonNode Read(byte[] file, string name, string program, params string[] arguments)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf(name), file);
        return JsonNode.Parse(Child.Run(program, arguments, scratch.Root).Succeeded())!;
    }
}
