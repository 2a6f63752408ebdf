using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.Configuration;

/// <summary>How a coordinator is set up.</summary>
public sealed record CoordinatorOptions
{
    public const string DefaultListen = "http://127.0.0.1:7411", DefaultFolder = "clustersolver-data";
    public const int DefaultWebPort = 7412;

    public Func<SweepRequest, Plan> Planner { get; init; } = ClusterSolver.Sweeps.Planning.Planner.Plan;

    /// <summary>The version of the planner's engine.</summary>
    public string EngineVersion { get; init; } = ClusterSolver.Sweeps.Requests.Engine.Version;

    /// <summary>The gRPC address. Port 0 takes any that is free.</summary>
    public Uri Listen { get; init; } = new(DefaultListen);

    /// <summary>The page's address, or null for the default port on loopback, or a free one if that is taken.</summary>
    public Uri? Web { get; init; }

    public bool ServesWeb { get; init; } = true;

    public IWebPage? Page { get; init; }

    /// <summary>More names that the page accepts in a Host header, such as a proxy's.</summary>
    public IReadOnlyList<string> WebHosts { get; init; } = [];

    public string DataFolder { get; init; } = DefaultFolder;

    /// <summary>With these the ledger is in JetStream, and not in the folder.</summary>
    public NatsSettings? Nats { get; init; }

    public string? ClientToken { get; init; }

    public string? WorkerToken { get; init; }

    public bool Insecure { get; init; }

    /// <summary>A PEM file with the certificate for https addresses, then any intermediate ones.</summary>
    public string? CertificateFile { get; init; }

    /// <summary>Its private key in PEM, unless that is in the certificate's file.</summary>
    public string? KeyFile { get; init; }

    public long QuotaBytes { get; init; } = 50_000_000_000;

    /// <summary>How long a sweep is kept after it ends.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(7);

    /// <summary>How long a worker may be silent before its jobs go to others.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The source of every time, timer and lease, so that tests need not wait for them.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    internal TimeSpan Heartbeat => TimeSpan.FromSeconds(Math.Min(3, Lease.TotalSeconds / 5));

    /// <summary>The generated ToString would print the tokens.</summary>
    public override string ToString() => $"A coordinator on {Listen}";
}
