using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;

namespace ClusterSolver.Data.Points;

/// <summary>The row of a sheet that holds the headings.</summary>
/// <param name="Source">The sheet.</param>
/// <param name="Row">The row.</param>
/// <param name="Above">How many rows come before it.</param>
/// <param name="Score">Two for each parameter that it names, or else one for a near miss.</param>
/// <param name="Fault">What stopped the search, if anything did.</param>
internal sealed record Header(RowSource Source, SourceRow Row, int Above, int Score, InputException? Fault = null)
{
    private const int MostTitleRows = 100;

    public bool NamesParameters => Score > 1;

    /// <summary>
    /// The row that names most parameters before the numbers begin. A near miss counts too, so that it gets its message.
    /// </summary>
    public static Header Find(RowSource sheet, Headings headings, ColumnChoices choices)
    {
        Header best = new(sheet, new(0, []), 0, 0);
        int width = 0;
        try
        {
            foreach ((int above, SourceRow row) in sheet.Rows.Take(MostTitleRows).Index())
            {
                string[] texts = [.. row.Cells.Take(Limits.ListedColumns).OfType<string>()];
                bool numbers = row.Cells.Any(RowSource.IsNumber);
                int exact = texts.Count(text => choices.Sets(text) || headings.ParameterOf(text) is not null);
                if (numbers && best.NamesParameters && 2 * exact <= best.Score)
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
}
