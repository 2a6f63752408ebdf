using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Sweeps;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.Cli.Cluster;

/// <summary>
/// Runs plans on a cluster. It takes the workers' own blocks, checks each, and assembles them as a local run does.
/// </summary>
internal sealed class RemoteExecutor(ClusterClient client) : IRemoteExecutor
{
    private static readonly TimeSpan CancelWithin = TimeSpan.FromSeconds(2);

    public bool Detach { get; init; }

    /// <summary>A sweep to read in place of submitting one, and its stored request. It is never cancelled.</summary>
    public (RemoteSweep Sweep, byte[] Request)? Attached { get; init; }

    /// <summary>Apart from its caller, so that a local run loads none of the cluster's assemblies.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IRemoteExecutor Create(ServerOptions server, ParseResult parsed, bool detach) =>
        new RemoteExecutor(server.Client(parsed)) { Detach = detach };

    public async Task<string> SubmitAsync(Plan plan, CancellationToken cancellation) => (await StartAsync(plan, cancellation)).Id;

    public async IAsyncEnumerable<RowBlock> RunAsync(
        Plan plan, IProgress<SweepProgress>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        RemoteSweep sweep = Attached?.Sweep ?? await StartAsync(plan, cancellation);
        Assembler assembler = plan.CreateAssembler();
        bool lost = false;
        try
        {
            byte[] request = Attached?.Request ?? RequestBytes.From(Definitions.AsReceived(plan.Request));
            string key = RequestBytes.Key(SHA256.HashData(request)), pause = "";
            await using var replies = sweep.ReadJobsAsync(Engine.Version, cancellation).GetAsyncEnumerator(cancellation);
            while (await NextAsync(replies))
            {
                if (replies.Current.Sweep is { } moment)
                {
                    pause = Show(new(moment), pause, progress);
                }

                for (ReadOnlyMemory<byte> blocks = replies.Current.Blocks.Memory; !blocks.IsEmpty;)
                {
                    int size = assembler.IsDone ? 0 : plan.PayloadSize(plan.Job(assembler.NextJob)) + Block.ChecksumSize;
                    if (size > blocks.Length || !Block.IsSound(blocks.Span[..size], key, assembler.NextJob))
                    {
                        throw new RunFailedException(
                            $"The block of job {assembler.NextJob} arrived damaged. Run the command again.");
                    }

                    foreach (RowBlock rows in assembler.Add(Block.Payload(blocks[..size]).Span))
                    {
                        yield return rows;
                    }

                    blocks = blocks[size..];
                }
            }

            if (!assembler.IsDone)
            {
                throw new RunFailedException($"The results ended early, at job {assembler.NextJob}. Run the command again.");
            }
        }
        finally
        {
            if (!assembler.IsDone && Attached is null && !lost)
            {
                using var patience = new CancellationTokenSource(CancelWithin);
                await ((Task)sweep.CancelAsync(patience.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        async Task<bool> NextAsync<T>(IAsyncEnumerator<T> replies)
        {
            try
            {
                return await replies.MoveNextAsync().AsTask().Explained();
            }
            catch (RunFailedException error)
                when (error.InnerException is ClusterException { Code: Grpc.Core.StatusCode.Unavailable })
            {
                lost = true;
                throw new RunFailedException(
                    $"{error.Message} The sweep is kept: 'clustersolver fetch {sweep.Id}' reads it later.", error);
            }
        }
    }

    public ValueTask DisposeAsync()
    {
        client.Dispose();
        return default;
    }

    /// <summary>Gives the reason for a pause, having said it if it is new.</summary>
    private static string Show(SweepStatus status, string lastPause, IProgress<SweepProgress>? progress)
    {
        progress?.Report(
            new(status.PointsDone, status.Points, status.State == SweepState.Waiting ? 0 : Math.Max(1, status.Workers)));
        string pause = status.State == SweepState.Paused ? status.Message : "";
        if (pause.Length > 0 && pause != lastPause)
        {
            Messages.Note($"Paused. {pause}");
        }

        return pause;
    }

    private async Task<RemoteSweep> StartAsync(Plan plan, CancellationToken cancellation)
    {
        // A call in flight is given a moment to end, or Ctrl+C could leave behind a sweep whose id nobody knows.
        using var abandon = new CancellationTokenSource();
        await using CancellationTokenRegistration grace = cancellation.Register(() => abandon.CancelAfter(CancelWithin / 4));
        RemoteSweep sweep = await client.SubmitAsync(Definitions.Of(plan.Request), null, abandon.Token).Explained();
        sweep.Notes.Except(plan.Notes).ToList().ForEach(Messages.Note);
        return sweep;
    }
}
