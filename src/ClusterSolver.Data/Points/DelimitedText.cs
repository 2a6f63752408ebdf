using System.Text;
using ClusterSolver.Models;
using nietras.SeparatedValues;

namespace ClusterSolver.Data.Points;

/// <summary>Reads CSV and its relatives.</summary>
internal static class DelimitedText
{
    /// <summary>
    /// The text as cut at each separator that it may use. The comma is last, so that a lone column can hold 1,5.
    /// </summary>
    public static IEnumerable<RowSource> Readings(ArraySegment<byte> utf8)
    {
        string first = Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Count, 64)]).Split('\r', '\n')[0]
            .Replace("\"", "", StringComparison.Ordinal);
        bool declared = first is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', '\t' or (>= ' ' and <= '~' and not '#'), ..];
        return (declared ? first[4..5] : "\t;|,").Select(separator =>
            new RowSource(Rows(utf8, separator, declared), Separator: separator));
    }

    private static IEnumerable<SourceRow> Rows(ArraySegment<byte> utf8, char separator, bool skipFirst)
    {
        // Where no cell begins with a quotation mark, one is just an inch mark.
        bool quotes = HasQuotedCell(utf8, (byte)separator);
        SepReaderOptions options =
            new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = !quotes };
        using SepReader reader = options.From(new MemoryStream(utf8.Array!, utf8.Offset, utf8.Count, writable: false));
        for (long number = 1; Next(reader, quotes, number) is { } cells; number++)
        {
            if (cells.Length > 0 && !(skipFirst && number == 1))
            {
                yield return new(number, cells);
            }
        }
    }

    private static bool HasQuotedCell(ReadOnlySpan<byte> text, byte separator)
    {
        for (int at = 0; text[at..].IndexOf((byte)'"') is >= 0 and var ahead; at += ahead + 1)
        {
            if (text[..(at + ahead)].TrimEnd((byte)' ') is var before
                && (before is [] or [.., (byte)'\r' or (byte)'\n'] || before[^1] == separator))
            {
                return true;
            }
        }

        return false;
    }

    private static object[]? Next(SepReader reader, bool quotes, long number)
    {
        try
        {
            if (!reader.MoveNext())
            {
                return null;
            }
        }
        catch (NotSupportedException)
        {
            throw new InputException($"row {number} does not end. Look for a quotation mark that is not closed.");
        }

        SepReader.Row row = reader.Current;
        int count = row.ColCount;
        while (count > 0 && row[count - 1].Span.IsWhiteSpace())
        {
            count--;
        }

        object[] cells = new object[count];
        for (int column = 0; column < count; column++)
        {
            ReadOnlySpan<char> cell = row[column].Span;
            cells[column] = (quotes && cell.Contains('"') ? Unquote(cell, reader.Spec.Sep.Separator) : cell.ToString())
                ?? throw new InputException($"row {number}, column {RowSource.Letters(column)}: a quotation mark is not closed. "
                    + "Put the cell in quotes, and double each one within it.");
        }

        return RowSource.Trimmed(cells);
    }

    /// <summary>Null if a stray quotation mark may have joined cells or rows.</summary>
    private static string? Unquote(ReadOnlySpan<char> cell, char separator)
    {
        if (cell.Trim(' ') is ['"', .. var inner, '"'] && inner.ToString() is var text
            && !text.Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal))
        {
            return text.Replace("\"\"", "\"", StringComparison.Ordinal);
        }

        return cell.ContainsAny(separator, '\r', '\n') ? null : cell.ToString();
    }
}
