using System.Text;
using ClusterSolver.Data.Rows;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Solutions;

namespace ClusterSolver.Reporting.Cases;

/// <summary>One case for a terminal.</summary>
internal sealed class TextReport(Solution solution)
{
    private readonly ReportTables tables = new(solution);
    private readonly StringBuilder text = new();

    public static string Of(Solution solution) => new TextReport(solution).Write();

    private string Write()
    {
        Line(tables.Title);
        Values("Parameters", tables.Parameters);
        Values("Outputs", tables.Outputs);
        Paragraph($"Status: {tables.Status}");
        foreach (string warning in tables.Warnings)
        {
            Line($"Warning: {warning}");
        }

        if (solution.Frame is { } frame)
        {
            Table("Modes", ReportTables.Frame(frame));
            Paragraph(ReportTables.FrameNote);
        }

        if (solution.Member is { } member)
        {
            Modes(member);
            Response(member.Response);
        }

        return text.ToString();
    }

    private void Modes(MemberSolution member)
    {
        foreach (Mode mode in member.Modes)
        {
            Table($"Mode {mode.Number}: load factor {NumberText.Text(mode.LoadFactor, 9)}", tables.Segments(mode));
        }

        if (member.Modes.Count > 0)
        {
            Paragraph(ReportTables.SegmentsNote.Replace(". ", ".\n", StringComparison.Ordinal));
            Table("Mode shapes", tables.Shapes(member));
        }

        Paragraph(tables.ModesMissing);
    }

    private void Response(Response? response)
    {
        Paragraph(tables.ResponseMissing);
        if (response is not null)
        {
            Table("Response", tables.Peaks(response));
            Table("Reactions", tables.Reactions(response));
            Table("Along the member", tables.Stations(response));
            Paragraph(ReportTables.SignsNote);
        }
    }

    private void Values(string title, IEnumerable<(string Name, string Value, string About)> values) =>
        Rows(title, [false, false, false], [.. values.Select(value => (string[])[value.Name, value.Value, value.About])]);

    private void Table(string title, ReportTable table)
    {
        bool[] numeric = [.. table.Headings.Select((_, column) => column > 0 || table.Headings[0] is ['x', ..])];
        Rows(title, numeric, [table.Headings, .. table.Rows]);
    }

    private void Rows(string title, bool[] numeric, string[][] rows)
    {
        if (rows.Length > 0)
        {
            Paragraph(title);
            foreach (string line in new AlignedColumns(numeric).Lines(rows).Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                Line($"  {line}");
            }
        }
    }

    private void Paragraph(string? words)
    {
        if (words is not null)
        {
            text.Append('\n').Append(words).Append('\n');
        }
    }

    private void Line(string words) => text.Append(AlignedColumns.Printable(words)).Append('\n');
}
