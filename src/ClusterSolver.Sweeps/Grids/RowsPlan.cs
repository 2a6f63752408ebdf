using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Grids;

/// <summary>One row for each point. A payload is a column of doubles for each output, then a fault byte for each point.</summary>
internal sealed class RowsPlan : GridPlan
{
    public RowsPlan(Design design)
        : base(design)
    {
        Columns = [.. Grid.Columns, .. design.Outputs.Select(ResultColumn.Of), ResultColumn.Status];
        JobSize = JobSizeFor(32768, (Block.MostBytes - Block.ChecksumSize) / PayloadSize(new(0, 1)));
    }

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public override long Rows => Points;

    public override long JobSize { get; }

    public override int PayloadSize(JobRange range) => (int)range.Count * ((Calculation.Outputs.Count * sizeof(double)) + 1);

    public override IJobRunner CreateRunner() => new Runner(Grid, Calculation.CreateEvaluator());

    protected internal override Assembler Assemble(long firstRow) =>
        new Reader(this, firstRow >= Rows ? JobCount : firstRow / JobSize);

    private sealed class Runner(Grid grid, Evaluator evaluator) : IJobRunner
    {
        [MethodImpl(Jit.Kernel)]
        public void Run(JobRange range, Span<byte> payload, CancellationToken cancellation)
        {
            int count = (int)range.Count;
            Span<double> values = MemoryMarshal.Cast<byte, double>(payload[..^count]);
            Span<byte> faults = payload[^count..];
            faults.Clear();
            for (int done = 0; done < count; done += Column.Length)
            {
                int points = Math.Min(Column.Length, count - done);
                grid.Fill(range.First + done, points, evaluator.Inputs);
                evaluator.Evaluate(points, cancellation);
                for (int i = 0; i < evaluator.Outputs.Length; i++)
                {
                    evaluator.Outputs[i].Values[..points].CopyTo(values[((i * count) + done)..]);
                }

                for (int point = 0; !evaluator.AllOk && point < points; point++)
                {
                    faults[done + point] = (byte)evaluator.Faults[point];
                }
            }
        }
    }

    private sealed class Reader(RowsPlan plan, long firstJob) : Assembler(plan, firstJob)
    {
        protected override void Read(JobRange range, ReadOnlySpan<byte> payload, List<RowBlock> rows)
        {
            int count = (int)range.Count;
            ReadOnlySpan<double> values = MemoryMarshal.Cast<byte, double>(payload[..^count]);
            for (int done = 0; done < count; done += RowBlock.MostRows)
            {
                int length = Math.Min(RowBlock.MostRows, count - done);
                List<Array> columns = [.. plan.Grid.Cells(range.First + done, length)];
                for (int i = 0; i < plan.Calculation.Outputs.Count; i++)
                {
                    columns.Add(values.Slice((i * count) + done, length).ToArray());
                }

                double[] statuses = new double[length];
                var troubles = new TroubleCounter();
                ReadOnlySpan<byte> faults = payload[^count..].Slice(done, length);
                for (int row = faults.IndexOfAnyExcept((byte)0); row >= 0 && row < length; row++)
                {
                    statuses[row] = (double)((Fault)faults[row]).Status();
                    troubles.Add(range.First + done + row, (Fault)faults[row]);
                }

                rows.Add(new(range.First + done, length, [.. columns, statuses], troubles.ToTally(plan.Grid.Describe)));
            }
        }
    }
}
