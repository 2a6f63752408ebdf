using ClusterSolver.Models;

namespace ClusterSolver.Data.Rows;

public static class RowFormats
{
    public static IReadOnlyList<RowFormat> All { get; } =
        [new CsvRows(), new JsonRows(), new WorkbookRows(), new ParquetRows(), new TextRows()];

    /// <summary>With the variants that share another's extension.</summary>
    private static IEnumerable<RowFormat> Named => All.Append(new CsvRows(marked: true));

    /// <summary>The format that is named, else the one of the path's extension, else text on a terminal, else CSV.</summary>
    public static RowFormat Choose(string? format, string? path, bool terminal)
    {
        string name = FormatNames.Choose(format, path, terminal);
        RowFormat chosen = Find(name) ?? throw FormatNames.Unknown("Rows", format, path, Named.Select(known => known.Name));
        return chosen.IsBinary && terminal && path is null ? throw FormatNames.Unprintable(name) : chosen;
    }

    internal static RowFormat? Find(string name) => Named.FirstOrDefault(known => known.Name == name);
}

/// <summary>What users call the formats of rows and of tables.</summary>
public static class FormatNames
{
    /// <summary>The usual name of the format asked for, which may be none that is known.</summary>
    public static string Choose(string? format, string? path, bool terminal) =>
        (format ?? Path.GetExtension(path ?? "")).TrimStart('.').ToLowerInvariant() switch
        {
            "" => terminal && path is null ? "text" : "csv",
            "txt" => "text",
            "ndjson" => "jsonl",
            "md" => "markdown",
            "tex" => "latex",
            "htm" => "html",
            "excel" => "xlsx",
            var name => name,
        };

    internal static InputException Unknown(string what, string? format, string? path, IEnumerable<string> known) =>
        OptionError.Of(
        "format",
        $"{what} cannot be written as '{format ?? Path.GetExtension(path)}'. " +
        $"{(format is null ? "Change the extension, or give option \"format\"" : "The formats are")}: "
            + $"{string.Join(", ", known)}.");

    internal static InputException Unprintable(string name) =>
        OptionError.Of("format", $"A terminal cannot show {name}. Name a file, as in -o results.{name}.");
}
