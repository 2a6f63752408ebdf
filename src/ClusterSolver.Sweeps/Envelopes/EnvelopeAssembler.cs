using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Envelopes;

/// <summary>Joins the pieces of each group into its row. It holds only the group that the last job left open.</summary>
internal sealed class EnvelopeAssembler(EnvelopePlan plan, long firstJob) : Assembler(plan, firstJob)
{
    private readonly TroubleCounter troubles = new();
    private readonly Extreme[] open = [.. Enumerable.Repeat(Extreme.None, plan.Source.Columns.Count)];

    protected override void Read(JobRange range, ReadOnlySpan<byte> payload, List<RowBlock> rows)
    {
        troubles.Merge(payload);
        ReadOnlySpan<Extreme> pieces = MemoryMarshal.Cast<byte, Extreme>(payload[TroubleCounter.PayloadSize..]);
        long beyond = range.Beyond / plan.Groups.Size;
        for (long first = plan.Groups.First(range); first < beyond; first += RowBlock.MostRows)
        {
            int count = (int)Math.Min(RowBlock.MostRows, beyond - first);
            double[][] cells = [.. plan.Columns.Skip(plan.Outer.Columns.Count).Select(_ => new double[count])];
            for (int row = 0; row < count; row++, pieces = pieces[open.Length..])
            {
                Merge(pieces);
                Close(cells, row);
            }

            rows.Add(new(first, count, [.. plan.Outer.Cells(first, count), .. cells], troubles.ToTally(plan.Grid.Describe)));
            troubles.Clear();
        }

        if (!pieces.IsEmpty)
        {
            Merge(pieces);
        }
    }

    private void Merge(ReadOnlySpan<Extreme> piece)
    {
        for (int i = 0; i < open.Length; i++)
        {
            open[i] = open[i].Then(piece[i], plan.Sign);
        }
    }

    private void Close(double[][] cells, int row)
    {
        (int column, Fault gravest) = (0, Fault.None);
        foreach (Extreme extreme in open)
        {
            cells[column++][row] = extreme.Value;
            long stride = plan.Groups.Size;
            foreach ((Dimension dimension, int parameter) in plan.Places)
            {
                stride /= parameter == 0 ? dimension.Count : 1;
                cells[column++][row] = double.IsNaN(extreme.Value) && !extreme.Failed ? double.NaN
                    : dimension.Value(parameter, extreme.Point / stride % dimension.Count);
            }

            gravest = extreme.Failed && extreme.Fault > gravest ? extreme.Fault : gravest;
        }

        cells[column][row] = (double)(gravest == Fault.None ? open[0].Fault : gravest).Status();
        Array.Fill(open, Extreme.None);
    }
}
