using System.Diagnostics.Metrics;

namespace ClusterSolver.Coordinator.Diagnostics;

/// <summary>The coordinator's OpenTelemetry instruments. Dashboards depend on their names, so those never change.</summary>
internal sealed class ClusterMetrics : IDisposable
{
    public const string MeterName = "ClusterSolver";

    private readonly Meter meter = new(MeterName);
    private readonly List<Counter<long>> counters = [];
    private readonly Counter<long> jobs, points, bytes;

    public ClusterMetrics()
    {
        jobs = Count("jobs.stored", "Jobs whose blocks were stored");
        points = Count("points.stored", "Points whose results were stored");
        bytes = Count("bytes.stored", "Bytes of blocks stored");
        SweepsSubmitted = Count("sweeps.submitted", "Sweeps accepted");
        JobsRequeued = Count("jobs.requeued", "Jobs taken back from a worker that died, hung or failed");
        JobsCopied = Count("jobs.copied", "Late jobs given to a second worker");
        BlocksRejected = Count("blocks.rejected", "Answers of the wrong size, job or checksum");
        BlocksDamaged = Count("blocks.damaged", "Stored batches found missing or damaged");
        Disagreements = Count("disagreements", "Times that two workers gave different answers for one job");
        CallsRefused = Count("calls.refused", "Calls refused for their token or their rate");
    }

    public Counter<long> SweepsSubmitted { get; }

    public Counter<long> JobsRequeued { get; }

    public Counter<long> JobsCopied { get; }

    public Counter<long> BlocksRejected { get; }

    public Counter<long> BlocksDamaged { get; }

    public Counter<long> Disagreements { get; }

    public Counter<long> CallsRefused { get; }

    public void Stored(long jobCount, long pointCount, long size)
    {
        jobs.Add(jobCount);
        points.Add(pointCount);
        bytes.Add(size);
    }

    public void AddGauge(string name, string about, Func<long> read) =>
        meter.CreateObservableGauge($"clustersolver.{name}", read, description: about);

    /// <summary>Makes each counter appear at 0, so that an alert sees its first rise.</summary>
    public void Announce() => counters.ForEach(counter => counter.Add(0));

    public void Dispose() => meter.Dispose();

    private Counter<long> Count(string name, string about)
    {
        counters.Add(meter.CreateCounter<long>($"clustersolver.{name}", description: about));
        return counters[^1];
    }
}
