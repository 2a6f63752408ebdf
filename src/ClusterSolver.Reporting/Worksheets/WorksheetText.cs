using System.Text;
using ClusterSolver.Data.Rows;
using ClusterSolver.Models.Structures.Members.Worksheets;

namespace ClusterSolver.Reporting.Worksheets;

/// <summary>Sets a worksheet for a terminal. The results come last, where the eye lands.</summary>
internal static class WorksheetText
{
    private const int Width = 132;

    public static string Of(Worksheet sheet)
    {
        var text = new StringBuilder();
        Heading(text, WorksheetSummary.Title(sheet), '=');
        Paragraph(text, string.Join(' ', WorksheetSummary.Inputs(sheet)));
        sheet.Workings.Setting.ForEach(line => Paragraph(text, line));
        foreach (WorksheetTable step in sheet.Workings.Steps)
        {
            Heading(text.Append('\n'), step.Title, '-');
            Paragraph(text, step.Note);
            Table(text, step);
        }

        Heading(text.Append('\n'), "Results", '-');
        text.Append(new AlignedColumns([false, true, true, true]).Lines([[.. WorksheetSummary.Headings], .. WorksheetSummary.Results(sheet)]))
            .Append('\n');
        sheet.Workings.Findings.ForEach(finding => Paragraph(text, finding));
        foreach (string warning in WorksheetSummary.Warnings(sheet))
        {
            Paragraph(text, $"Warning: {warning}");
        }

        return text.ToString();
    }

    private static void Heading(StringBuilder text, string title, char rule) =>
        text.Append(AlignedColumns.Printable(title)).Append('\n').Append(rule, Math.Min(title.Length, Width)).Append('\n');

    private static void Paragraph(StringBuilder text, string words)
    {
        int column = 0;
        foreach (string word in AlignedColumns.Printable(words).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            bool fits = column + 1 + word.Length <= Width;
            text.Append(column == 0 ? "" : fits ? " " : "\n").Append(word);
            column = word.Length + (column > 0 && fits ? column + 1 : 0);
        }

        text.Append(column > 0 ? "\n" : "");
    }

    /// <summary>
    /// A wide table is cut into blocks. Those of panel points overlap by one, so that no panel falls between them.
    /// </summary>
    private static void Table(StringBuilder text, WorksheetTable step)
    {
        string[][] cells = [.. step.Rows.Select(WorksheetSummary.Cells)];
        int label = step.Rows.Select(row => row.Name.Length).Append(step.Corner.Length).Max();
        int cell = 2 + cells.SelectMany(row => row).Concat(step.Columns).Max(entry => entry.Length);
        int factor = step.Rows.Select(row => WorksheetSummary.Factor(row).Length + 2).DefaultIfEmpty().Max();
        int overlap = step.Points is null ? 0 : 1;
        int room = Math.Max(2, (Width - label - factor) / cell) - overlap, count = step.Columns.Count - overlap;
        int blocks = (count + room - 1) / room, stride = (count + blocks - 1) / blocks;
        for (int from = 0; from < count; from += stride)
        {
            int shown = Math.Min(stride, count - from) + overlap;
            Line(step.Corner, step.Columns.Skip(from).Take(shown), 0, "", blank: true);
            foreach ((Row row, string[] values) in step.Rows.Zip(cells))
            {
                if (row.Ruled || row == step.Rows[0])
                {
                    text.Append('-', label + (shown * cell)).Append('\n');
                }

                (int taken, int shift) = row.InPanels ? (shown - 1, cell / 2) : (shown, 0);
                Line(row.Name, values.Skip(from).Take(taken), shift, WorksheetSummary.Factor(row));
            }

            void Line(string name, IEnumerable<string> entries, int shift, string end, bool blank = false)
            {
                string body = name.PadRight(label + shift) + string.Concat(entries.Select(entry => entry.PadLeft(cell)));
                text.Append(blank ? "\n" : "").Append($"{body.PadRight(label + (shown * cell))}  {end}".TrimEnd()).Append('\n');
            }
        }
    }
}
