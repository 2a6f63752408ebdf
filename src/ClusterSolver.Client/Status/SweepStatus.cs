using System.Globalization;

namespace ClusterSolver.Client;

/// <summary>Where a sweep stands.</summary>
public enum SweepState
{
    /// <summary>No worker is connected.</summary>
    Waiting = Wire.SweepState.Waiting,

    /// <summary>Workers are on it.</summary>
    Running = Wire.SweepState.Running,

    /// <summary>Results cannot be stored for now. It carries on by itself once they can.</summary>
    Paused = Wire.SweepState.Paused,

    /// <summary>Every point is stored.</summary>
    Finished = Wire.SweepState.Finished,

    /// <summary>A client stopped it.</summary>
    Cancelled = Wire.SweepState.Cancelled,

    /// <summary>It cannot be finished.</summary>
    Failed = Wire.SweepState.Failed,
}

/// <summary>A sweep at one moment.</summary>
public sealed class SweepStatus
{
    private readonly Wire.Sweep sweep;

    internal SweepStatus(Wire.Sweep sweep) => this.sweep = sweep;

    /// <summary>Names the sweep for <see cref="ClusterClient.Attach"/>.</summary>
    public string Id => sweep.Id;

    /// <summary>The model's name.</summary>
    public string Model => sweep.Model;

    /// <summary>The axes and options in a line.</summary>
    public string Description => sweep.Description;

    /// <summary>Where it stands.</summary>
    public SweepState State => (SweepState)sweep.State;

    /// <summary>Why it waits, is paused or failed, and whether an upgrade started it again. Else an empty string.</summary>
    public string Message => sweep.Message;

    /// <summary>The version of the engine that computes all of its rows.</summary>
    public string EngineVersion => EngineNamed(sweep.EngineVersion);

    /// <summary>The points to compute.</summary>
    public long Points => sweep.Points;

    /// <summary>The points computed and stored.</summary>
    public long PointsDone => sweep.PointsDone;

    /// <summary>The rows of the whole result.</summary>
    public long Rows => sweep.Rows;

    /// <summary>The recent rate.</summary>
    public double PointsPerSecond => sweep.PointsPerSecond;

    /// <summary>The time left at that rate, or null if there is no telling.</summary>
    public TimeSpan? TimeLeft => sweep.HasSecondsLeft ? TimeSpan.FromSeconds(Math.Min(sweep.SecondsLeft, 1e11)) : null;

    /// <summary>The workers connected to the coordinator that answered.</summary>
    public int Workers => sweep.Workers;

    /// <summary>The size of its stored results.</summary>
    public long StoredBytes => sweep.StoredBytes;

    /// <summary>When it was accepted.</summary>
    public DateTimeOffset SubmittedAt => DateTimeOffset.Parse(sweep.SubmittedAt, CultureInfo.InvariantCulture);

    /// <summary>When it finished, failed or was cancelled, or null if it has not.</summary>
    public DateTimeOffset? EndedAt =>
        sweep.EndedAt.Length == 0 ? null : DateTimeOffset.Parse(sweep.EndedAt, CultureInfo.InvariantCulture);

    /// <summary>Only a coordinator of the first version leaves its engine unnamed.</summary>
    internal static string EngineNamed(string version) => version.Length == 0 ? "0.1.0" : version;
}
