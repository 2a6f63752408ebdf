using System.Buffers;
using System.Globalization;
using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Data.Rows;

/// <summary>RFC 4180 with line feeds.</summary>
/// <param name="marked">Whether to begin with a byte-order mark, without which Excel does not read the file as UTF-8.</param>
internal sealed class CsvRows(bool marked = false) : LineRows
{
    // Semicolons and tabs are quoted too, because some spreadsheets split cells at them.
    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\t\"\r\n");

    public override string Name => marked ? "csv-bom" : "csv";

    public override string Extension => ".csv";

    /// <summary>What stands before the first heading.</summary>
    public string Preamble => marked ? "\uFEFF" : "";

    public override string MediaType => "text/csv; charset=utf-8";

    /// <summary>A text as a cell. One that a spreadsheet would run as a formula gets an apostrophe first.</summary>
    public static string Cell(string text)
    {
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..] && !IsNumber(text))
        {
            text = $"'{text}";
        }

        return text.AsSpan().ContainsAny(Quoted) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    public override string Quote(string text) => Cell(text);

    public override string NotFinite(double value) => Numbers.Text(value);

    protected override string Header(IReadOnlyList<ResultColumn> columns) =>
        Preamble + string.Join(',', columns.Select(column => Cell(column.Heading))) + "\n";

    protected override (string Before, string After) Around(ResultColumn column, bool first, bool last) =>
        ("", last ? "\n" : ",");

    private static bool IsNumber(string text) => text == "-inf" ||
        double.TryParse(
            text.AsSpan().TrimEnd('%'), NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out _);
}
