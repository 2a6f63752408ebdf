using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Rows;

namespace ClusterSolver.Sweeps.Summaries;

/// <summary>One row for each output. A payload is the job's troubles, then the statistics of each output.</summary>
internal sealed class SummaryPlan : GridPlan, ILaneFactory<IJobRunner>
{
    public SummaryPlan(ResolvedRequest resolved)
        : base(resolved) => JobSize = JobSizeFor(1 << 19);

    public override IReadOnlyList<ResultColumn> Columns { get; } =
    [
        new("output", ColumnRole.Other, ColumnKind.Text),
        .. ((string[])["count", "failed", "min", "max", "mean"]).Select(name => new ResultColumn(name, ColumnRole.Other)),
        new("min_at", ColumnRole.Other, ColumnKind.Text),
        new("max_at", ColumnRole.Other, ColumnKind.Text),
    ];

    public override long Rows => Calculation.Outputs.Count;

    public override int PayloadSize(JobRange range) => TroubleCounter.PayloadSize + ((int)Rows * Unsafe.SizeOf<Statistics>());

    public override IJobRunner CreateRunner() => LaneWidths.Chosen.Create(this);

    IJobRunner ILaneFactory<IJobRunner>.Create<T>() => new SummaryRunner<T>(Grid, Calculation.CreateEvaluator());

    protected internal override Assembler Assemble(long firstRow) => new Merger(this);

    private sealed class Merger(SummaryPlan plan) : Assembler(plan, 0)
    {
        private readonly TroubleCounter troubles = new();
        private readonly Statistics[] totals = [.. Enumerable.Repeat(Statistics.None, (int)plan.Rows)];

        protected override void Read(JobRange range, ReadOnlySpan<byte> payload, List<RowBlock> rows)
        {
            troubles.Merge(payload);
            ReadOnlySpan<Statistics> job = MemoryMarshal.Cast<byte, Statistics>(payload[TroubleCounter.PayloadSize..]);
            for (int i = 0; i < totals.Length; i++)
            {
                totals[i] = totals[i].With(job[i]);
            }

            if (IsDone)
            {
                Array[] columns =
                [
                    plan.Calculation.Outputs.Select(output => ResultColumn.Of(output).Heading).ToArray(),
                    Array.ConvertAll(totals, _ => (double)plan.Points),
                    Array.ConvertAll(totals, total => plan.Points - total.Finite),
                    Values(total => total.Min), Values(total => total.Max), Values(total => total.Mean),
                    Places(total => total.MinAt), Places(total => total.MaxAt),
                ];
                rows.Add(new(0, totals.Length, columns, troubles.ToTally(plan.Grid.Describe)));
            }
        }

        private double[] Values(Func<Statistics, double> value) =>
            Array.ConvertAll(totals, total => total.Finite > 0 ? value(total) : double.NaN);

        private string[] Places(Func<Statistics, double> point) =>
            Array.ConvertAll(totals, total => total.Finite > 0 ? plan.Grid.Describe((long)point(total)) : "");
    }
}
