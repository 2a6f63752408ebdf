using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Cluster.Tests.Rigs;

/// <summary>A real plan that shows each job to a test before the worker answers.</summary>
internal sealed class InterceptedPlan : Plan
{
    private readonly Plan real;
    private readonly JobInterceptor meddle;
    private readonly Action crash;

    public InterceptedPlan(Plan real, JobInterceptor meddle, Action crash)
        : base(real.Request) => (this.real, this.meddle, this.crash, JobSize) = (real, meddle, crash, real.JobSize);

    public override string ModelName => real.ModelName;

    public override IReadOnlyList<ResultColumn> Columns => real.Columns;

    public override long Points => real.Points;

    public override long Rows => real.Rows;

    public override int PayloadSize(JobRange range) => real.PayloadSize(range);

    public override IJobRunner CreateRunner() => new Runner(real, real.CreateRunner(), meddle, crash);

    protected override Assembler Assemble(long firstRow) => real.CreateAssembler(firstRow);

    private sealed class Runner(Plan plan, IJobRunner real, JobInterceptor meddle, Action crash) : IJobRunner
    {
        public void Run(JobRange range, Span<byte> payload, CancellationToken cancellation)
        {
            real.Run(range, payload, cancellation);
            meddle(new(range, plan.Request, crash, cancellation), payload);
        }
    }
}
