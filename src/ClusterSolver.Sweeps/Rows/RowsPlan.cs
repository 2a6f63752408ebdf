using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Rows;

/// <summary>One row for each point. A payload is a column of doubles for each output, then a fault byte for each point.</summary>
internal sealed class RowsPlan : GridPlan
{
    public RowsPlan(ResolvedRequest resolved)
        : base(resolved)
    {
        Columns = [.. Grid.Columns, .. resolved.Outputs.Select(ResultColumn.Of), ResultColumn.Status];
        JobSize = JobSizeFor(32768, (Block.MostBytes - Block.ChecksumSize) / PayloadSize(new(0, 1)));
    }

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public override long Rows => Points;

    internal override Grid RowGrid => Grid;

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
            for (int done = 0; done < count; done += BatchArray.Length)
            {
                int points = Math.Min(BatchArray.Length, count - done);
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
                double[][] outputs = new double[plan.Calculation.Outputs.Count][];
                for (int i = 0; i < outputs.Length; i++)
                {
                    outputs[i] = GC.AllocateUninitializedArray<double>(length);
                    values.Slice((i * count) + done, length).CopyTo(outputs[i]);
                }

                rows.Add(Rows(range.First + done, outputs, payload[^count..].Slice(done, length)));
            }
        }

        private RowBlock Rows(long first, double[][] outputs, ReadOnlySpan<byte> faults)
        {
            (int length, int given) = (faults.Length, plan.Grid.Columns.Count);
            double[]? statuses = null;
            var troubles = new TroubleCounter();
            for (int row = faults.IndexOfAnyExcept((byte)0); row >= 0 && row < length; row++)
            {
                (statuses ??= new double[length])[row] = (double)((Fault)faults[row]).Status();
                troubles.Add(first + row, (Fault)faults[row]);
            }

            var columns = new LazyColumns(plan.Columns.Count, column => column < given ? plan.Grid.Cells(column, first, length)
                : column - given < outputs.Length ? outputs[column - given] : statuses ?? new double[length]);
            return new(first, length, columns, troubles.ToTally(plan.Grid.Describe));
        }
    }
}
