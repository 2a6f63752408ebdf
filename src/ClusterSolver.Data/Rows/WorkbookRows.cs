using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace ClusterSolver.Data.Rows;

internal sealed class WorkbookRows : RowFormat
{
    public override string Name => "xlsx";

    public override string MediaType => Workbooks.MediaType;

    public override bool IsBinary => true;

    public override void Check(IResultHeader result)
    {
        int longest = result.Request.Points?.Columns.SelectMany(column => column.Texts ?? []).Max(text => (int?)text.Length) ?? 0;
        Require(result.Rows, Workbooks.MostRows - 1, "rows below its header");
        Require(result.Columns.Count, Workbooks.MostColumns, "columns");
        Require(longest, Workbooks.MostLetters, "characters in a cell");

        static void Require(long count, int most, string what)
        {
            if (count > most)
            {
                throw OptionError.Of(
                    "format", $"An Excel sheet holds {most:N0} {what}, and this needs {count:N0}. Write .parquet or .csv.");
            }
        }
    }

    public override async Task WriteAsync(
        IResultHeader result, IAsyncEnumerable<RowBlock> rows, Stream output, ComputeThreads threads,
        CancellationToken cancellation)
    {
        Check(result);
        IReadOnlyList<ResultColumn> columns = result.Columns;
        await using Spreadsheet book = await Workbooks.CreateAsync(output, Provenance.Of(result), cancellation);
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int column = 0; column < columns.Count; column++)
        {
            options.Column(column + 1).Width = Math.Clamp(columns[column].Heading.Length + 2, 14, 40);
        }

        await book.StartWorksheetAsync("Results", options, cancellation);
        await book.AddHeaderRowAsync(columns.Select(column => column.Heading).ToArray(), Workbooks.Bold(book), cancellation);
        var cells = new DataCell[columns.Count];
        await foreach (RowBlock block in rows.WithCancellation(cancellation))
        {
            for (int row = 0; row < block.Count; row++)
            {
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = columns[column].Kind == ColumnKind.Number ? Workbooks.Number(block.NumbersIn(column)[row])
                        : block.Cell(row, column, columns[column]) is { Length: > 0 } text ? new(text) : default;
                }

                await book.AddRowAsync(cells, cancellation);
            }
        }

        await Workbooks.FinishAsync(
            book, Provenance.Of(result), columns.Where(c => c.About.Length > 0).Select(c => (c.Heading, c.About)),
            cancellation);
    }
}
