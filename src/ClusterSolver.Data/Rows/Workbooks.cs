using ClusterSolver.Numerics;
using ClusterSolver.Sweeps.Results;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace ClusterSolver.Data.Rows;

/// <summary>What every xlsx file shares.</summary>
internal static class Workbooks
{
    public const int MostRows = 1_048_576, MostColumns = 16_384, MostLetters = 32_767;

    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public const string AboutSheet = "About";

    public static ValueTask<Spreadsheet> CreateAsync(
        Stream output, Provenance provenance, CancellationToken cancellation) => Spreadsheet.CreateNewAsync(
        output,
        new()
        {
            // Some readers place a cell after an empty one wrongly unless it names its own address.
            WriteCellReferenceAttributes = true,
            PreserveStringWhitespace = true,
            DocumentProperties = new() { Author = provenance.ComputedBy },
        },
        cancellation);

    public static StyleId Bold(Spreadsheet book, HorizontalAlignment alignment = HorizontalAlignment.None) =>
        book.AddStyle(new() { Font = { Bold = true }, Alignment = { Horizontal = alignment } });

    /// <summary>A real number where the format has one. It has no infinity, so that is the text "inf".</summary>
    public static DataCell Number(double value) =>
        double.IsFinite(value) ? new(value + 0.0) : double.IsNaN(value) ? default : new(Numbers.Text(value));

    /// <summary>Adds a last sheet that records where the numbers came from, and ends the file.</summary>
    public static async Task FinishAsync(
        Spreadsheet book, Provenance provenance, IEnumerable<(string Name, string Text)> notes, CancellationToken cancellation)
    {
        var options = new WorksheetOptions();
        (options.Column(1).Width, options.Column(2).Width) = (16, 120);
        await book.StartWorksheetAsync(AboutSheet, options, cancellation);
        StyleId bold = Bold(book);
        (string, string)[] facts =
        [
            ("Model", provenance.Model), ("Request", provenance.Request), ("Engine", provenance.ComputedBy),
            .. notes, ("Model file", provenance.ModelText.TrimEnd()),
        ];
        foreach ((string name, string text) in facts)
        {
            string label = name;
            foreach (char[] line in text.ReplaceLineEndings("\n").Split('\n')
                .SelectMany(l => l.Chunk(MostLetters).DefaultIfEmpty([])))
            {
                await book.AddRowAsync((StyledCell[])[new(label, bold), new(new string(line), null)], cancellation);
                label = "";
            }
        }

        await book.FinishAsync(cancellation);
    }
}
