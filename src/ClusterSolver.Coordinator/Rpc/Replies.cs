using System.Text;
using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Models, headings and rows as clients are sent them.</summary>
internal static class Replies
{
    // Well within the 4 MiB that gRPC clients accept by default.
    private const int MessageBytes = 1 << 20, PlainCellBytes = 24;

    public static Wire.Model Describe(Model model, bool withText) => new()
    {
        Name = model.Name,
        Title = model.Title,
        Source = model.Source,
        Assumptions = { model.Assumptions },
        Warnings = { model.Warnings },
        Parameters = { model.Parameters.Select(Describe) },
        Outputs = { model.Outputs.Select(output => WireResults.ToWire(ResultColumn.Of(output))) },
        Text = withText ? model.Text : "",
    };

    /// <summary>The first so many rows of a block, in messages of a safe size.</summary>
    public static IEnumerable<Wire.StreamResultsResponse> Rows(
        RowBlock block, int count, IReadOnlyList<(int Index, ResultColumn Heading)> columns, bool plain)
    {
        string[][] texts = [.. columns.Where(c => c.Heading.Kind == ColumnKind.Text).Select(c => block.TextsIn(c.Index))];
        long rowBytes =
            columns.Sum(c => plain ? PlainCellBytes + (c.Heading.Labels.Max(label => (int?)label.Length) ?? 0) : sizeof(double));
        for (int first = 0, beyond; first < count; first = beyond)
        {
            beyond = texts.Length == 0 ? (int)Math.Min(count, first + (MessageBytes / rowBytes) + 1) : first;
            for (long size = 0; texts.Length > 0 && beyond < count && size < MessageBytes; beyond++)
            {
                size += rowBytes + texts.Sum(column => Encoding.UTF8.GetByteCount(column[beyond]));
            }

            Wire.StreamResultsResponse reply = plain
                ? new() { Rows = { Enumerable.Range(first, beyond - first).Select(row => Row(block, row, columns)) } }
                : new()
                {
                    Block = WireResults.ToWire(block, first, beyond - first, columns.Select(column => column.Index)),
                    BlockContinues = beyond < count,
                };

            // With the block's last rows, so that a stream resumed within the block counts them once.
            reply.Troubles.AddRange(beyond == block.Count ? block.Tally.Troubles.Select(WireResults.ToWire) : []);
            yield return reply;
        }
    }

    private static Wire.Row Row(RowBlock block, int row, IReadOnlyList<(int Index, ResultColumn Heading)> columns) => new()
    {
        Index = block.FirstRow + row,
        Cells =
        {
            columns.Select(column =>
                column.Heading.Kind != ColumnKind.Text && double.IsNaN(block.NumbersIn(column.Index)[row]) ? new Wire.Cell()
                : column.Heading.Kind == ColumnKind.Number ? new() { Number = block.NumbersIn(column.Index)[row] }
                : new() { Text = block.Cell(row, column.Index, column.Heading) }),
        },
    };

    private static Wire.Parameter Describe(Parameter parameter) => new()
    {
        Name = parameter.Name,
        About = parameter.About,
        Unit = parameter.Unit,
        DefaultValue = parameter.Default is null && parameter.Follows is null ? "" : parameter.DefaultText,
        Min = parameter.Min,
        ExcludesMin = parameter.ExcludesMin,
        Max = parameter.Max,
        Whole = parameter.IsInteger,
        Choices = { parameter.Choices },
    };
}
