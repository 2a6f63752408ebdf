using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Cli.Remote;

/// <summary>Runs plans on a cluster of any version, all with the engine that the cluster has at first.</summary>
internal sealed class RemoteExecutor(ClusterClient client) : IRemoteExecutor
{
    private static readonly TimeSpan CancelWithin = TimeSpan.FromSeconds(2);

    private string? engine;

    public bool Detach { get; init; }

    /// <summary>Not inlined, so that a local run loads none of the cluster's assemblies.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IRemoteExecutor Create(ServerOptions server, ParseResult parsed, bool detach) =>
        new RemoteExecutor(server.Client(parsed)) { Detach = detach };

    public async ValueTask<string> GetEngineAsync(CancellationToken cancellation)
    {
        if (engine is null && (engine = await client.GetEngineAsync(cancellation).Explained()) != Engine.Version)
        {
            Messages.Note($"The cluster computes with engine {engine}, and this command line has engine {Engine.Version}.");
        }

        return engine;
    }

    public async Task<string> SubmitAsync(Plan plan, CancellationToken cancellation) => (await StartAsync(plan, cancellation)).Id;

    public async IAsyncEnumerable<RowBlock> RunAsync(
        Plan plan, IProgress<SweepProgress>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        RemoteSweep sweep = await StartAsync(plan, cancellation);
        RemoteRows remote = new(sweep, ResultHeader.Of(plan, engine!), progress);
        try
        {
            byte[] digest = SHA256.HashData(RequestBytes.From(Definitions.AsReceived(plan.Request)));
            await foreach (RowBlock rows in
                remote.ReadAsync(engine == Engine.Version ? (plan, RequestBytes.Key(digest, engine)) : null, cancellation))
            {
                yield return rows;
            }
        }
        finally
        {
            if (!remote.IsDone && !remote.IsLost)
            {
                await CancelAsync(sweep);
            }
        }
    }

    public ValueTask DisposeAsync()
    {
        client.Dispose();
        return default;
    }

    private static async Task CancelAsync(RemoteSweep sweep)
    {
        using var patience = new CancellationTokenSource(CancelWithin);
        await ((Task)sweep.CancelAsync(patience.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<RemoteSweep> StartAsync(Plan plan, CancellationToken cancellation)
    {
        if (await GetEngineAsync(cancellation) == Engine.FirstVersion && !Format1Requests.ReadsAlike(plan.Request))
        {
            throw new RunFailedException(
                $"The coordinator has version {Engine.FirstVersion}, which would misread these axes or points. Give each number "
                + "its own unit and each spread as a plain number, or upgrade the coordinator.");
        }

        // A call in flight is given a moment to end, or Ctrl+C could leave behind a sweep whose id nobody knows.
        using var abandon = new CancellationTokenSource();
        await using CancellationTokenRegistration grace = cancellation.Register(() => abandon.CancelAfter(CancelWithin / 4));
        RemoteSweep sweep = await client.SubmitAsync(Definitions.Of(plan.Request), null, abandon.Token).Explained();
        if (sweep.AsAccepted!.EngineVersion != engine)
        {
            await CancelAsync(sweep);
            throw new RunFailedException(
                $"The cluster's engine changed from {engine} to {sweep.AsAccepted.EngineVersion}. Run the command again.");
        }

        sweep.Notes.Except(plan.Notes).ToList().ForEach(Messages.Note);
        return sweep;
    }
}
