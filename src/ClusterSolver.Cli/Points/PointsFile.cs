using ClusterSolver.Cli.Terminal;
using ClusterSolver.Models;
using ClusterSolver.Models.Reading;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Points;

/// <summary>Reads one case for each row of a CSV file or a workbook, as spreadsheets save them.</summary>
internal static class PointsFile
{
    private const int MostTitleRows = 100;

    /// <summary>The points, with parameters in the model's units under their own names.</summary>
    /// <param name="path">The file.</param>
    /// <param name="model">The model whose parameters its headers name.</param>
    /// <param name="request">The rest of the request.</param>
    /// <exception cref="InputException">The file cannot be read, or is wrong.</exception>
    public static PointList Read(string path, Model model, SweepRequest request) =>
        Parse(TextFile.Bytes(path, Limits.PointsFileBytes), path, new(model, request), Messages.Note);

    /// <exception cref="InputException">The file is wrong.</exception>
    public static PointList Parse(ArraySegment<byte> bytes, string name, Headings headings, Action<string> note)
    {
        bool workbook = Workbook.Recognises(bytes);
        (bytes, bool guessed) = workbook ? (bytes, false) : TextFile.ToUtf8(bytes, name);
        if (guessed)
        {
            note($"{name} is not UTF-8, so it is read as Windows-1252. If its text comes out garbled, save it as CSV UTF-8.");
        }

        try
        {
            List<Sheet> sheets = workbook ? Workbook.Sheets(bytes) : [.. DelimitedText.Readings(bytes)];
            Header[] found =
                [.. sheets.Select(sheet => FindHeader(sheet, headings)).Where(h => h.Score > 0 || h.Fault is not null)];
            Header header = (workbook ? found.FirstOrDefault(h => h.Score > 1) : null)
                ?? found.MaxBy(h => (h.Score, h.Row.Cells?.Length))
                ?? throw new InputException(sheets.Exists(sheet => sheet.Rows.Any()) ? headings.NoneFound : "the file is empty.");
            if (header.Score == 0)
            {
                throw header.Fault!;
            }

            if (workbook && found.Count(other => other.Score > 1) > 1)
            {
                note($"{name}: reading the sheet '{header.Sheet.Name}' alone, which is the first that names parameters.");
            }

            if (header.Above > 0)
            {
                note($"{name}: the headings are in row {header.Row.Number}, and what is above them is not read.");
            }

            var table = new PointTable(header.Row, headings, header.Sheet.Separator);
            return table.Read(header.Sheet.Rows.Skip(header.Above + 1));
        }
        catch (InputException refused)
        {
            throw new InputException([.. refused.Problems.Select(problem => $"{name}: {problem}")]) { Field = "points" };
        }
    }

    /// <summary>
    /// The row that names most parameters before the numbers begin. A near miss counts too, so that it gets its message.
    /// </summary>
    private static Header FindHeader(Sheet sheet, Headings headings)
    {
        Header best = new(sheet, default, 0, 0);
        int width = 0;
        try
        {
            foreach ((int above, SheetRow row) in sheet.Rows.Take(MostTitleRows).Index())
            {
                string[] texts = [.. row.Cells.Take(Limits.ListedColumns).OfType<string>()];
                bool numbers = row.Cells.Any(cell => cell is not string) || texts.Any(text => Cells.Read(text) is not null);
                int exact = texts.Count(text => headings.ParameterOf(text) is not null);
                if (numbers && best.Score > 1 && 2 * exact <= best.Score)
                {
                    break;
                }

                int score = exact > 0 ? 2 * exact : texts.Take(32).Any(text => headings.SlipFor(text, []) is not null) ? 1 : 0;
                if (score > best.Score || (score == best.Score && !numbers && row.Cells.Length > width))
                {
                    (best, width) = (new(sheet, row, above, score), numbers ? 0 : row.Cells.Length);
                }
            }
        }
        catch (InputException refused)
        {
            // Quotes that look stray under one separator may be sound under another.
            return best with { Fault = refused };
        }

        return best;
    }

    private sealed record Header(Sheet Sheet, SheetRow Row, int Above, int Score, InputException? Fault = null);
}
