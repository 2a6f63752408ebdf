using System.Runtime.CompilerServices;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Coordinator.Archives;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;
using Grpc.Core;

namespace ClusterSolver.Cli.Remote;

/// <summary>
/// Reads the rows of a sweep on a cluster. Those of this engine come as the workers' own blocks, which are checked and assembled
/// as in a local run. Those of any other engine come as rows.
/// </summary>
/// <param name="sweep">The sweep.</param>
/// <param name="result">What it must be. No row of another engine, or with other columns, is ever given.</param>
/// <param name="progress">Who watches.</param>
internal sealed class RemoteRows(RemoteSweep sweep, IResultHeader result, IProgress<SweepProgress>? progress)
{
    private long nextRow;
    private string pause = "";
    private bool blocksRefused;

    public bool IsDone => nextRow == result.Rows;

    /// <summary>Whether the cluster was out of reach for too long.</summary>
    public bool IsLost { get; private set; }

    /// <param name="own">This engine's plan and the key of its blocks, if the sweep is this engine's.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async IAsyncEnumerable<RowBlock> ReadAsync(
        (Plan Plan, string Key)? own, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (IAsyncEnumerable<RowBlock> way in Ways())
        {
            await foreach (RowBlock rows in way)
            {
                nextRow += rows.Count;
                yield return rows;
            }
        }

        if (!IsDone)
        {
            throw new RunFailedException($"The results ended early, at row {nextRow}. Run the command again.");
        }

        IEnumerable<IAsyncEnumerable<RowBlock>> Ways()
        {
            if (own is var (plan, key))
            {
                yield return AssembleAsync(plan, key, cancellation);
            }

            // Even after the last row, a refusal may mean that the sweep has failed, which this call then reports.
            if (own is null || blocksRefused)
            {
                yield return ReceiveAsync(cancellation);
            }
        }
    }

    /// <summary>Ends early if the coordinator will not give blocks, as after an upgrade. It may still give rows.</summary>
    private async IAsyncEnumerable<RowBlock> AssembleAsync(
        Plan plan, string key, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Assembler assembler = plan.CreateAssembler();
        await using var replies = sweep.ReadJobsAsync(Engine.Version, cancellation).GetAsyncEnumerator(cancellation);
        while (await NextAsync(replies, endsAt: StatusCode.FailedPrecondition))
        {
            Show(replies.Current.Sweep);
            for (ReadOnlyMemory<byte> blocks = replies.Current.Blocks.Memory; !blocks.IsEmpty;)
            {
                int size = assembler.IsDone ? 0 : plan.PayloadSize(plan.Job(assembler.NextJob)) + Block.ChecksumSize;
                if (size > blocks.Length || !Block.IsValid(blocks.Span[..size], key, assembler.NextJob))
                {
                    throw new RunFailedException($"The block of job {assembler.NextJob} arrived damaged. Run the command again.");
                }

                foreach (RowBlock rows in assembler.Add(Block.Payload(blocks[..size]).Span))
                {
                    yield return rows;
                }

                blocks = blocks[size..];
            }
        }
    }

    private async IAsyncEnumerable<RowBlock> ReceiveAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        List<ClusterSolver.Protocol.Block> parts = [];
        await using var replies = sweep.ReadRepliesAsync(nextRow, [], cancellation).GetAsyncEnumerator(cancellation);
        while (await NextAsync(replies, endsAt: null))
        {
            ClusterSolver.Protocol.StreamResultsResponse reply = replies.Current;
            Show(reply.Sweep);
            if (reply.Columns.Count > 0)
            {
                Check(reply);
            }

            parts.AddRange(reply.Block is { RowCount: > 0 } part ? [part] : []);
            if (reply is { Block.RowCount: > 0, BlockContinues: false })
            {
                yield return WireResults.FromWire(parts, reply.Troubles);
                parts.Clear();
            }
        }
    }

    private void Check(ClusterSolver.Protocol.StreamResultsResponse first)
    {
        if (first.EngineVersion != result.EngineVersion)
        {
            throw new RunFailedException(
                $"The cluster's engine changed from {result.EngineVersion} to {first.EngineVersion}, so the sweep started again. "
                + "Run the command again.");
        }

        if (!first.Columns.Select(column =>
            (column.Name, column.Unit)).SequenceEqual(result.Columns.Select(c => (c.Name, c.Unit))))
        {
            throw new RunFailedException(
                $"Engine {first.EngineVersion} gives other columns for this request than engine {Engine.Version}. "
                + "Use --detach and 'clustersolver fetch', or install the same version on both.");
        }
    }

    private async Task<bool> NextAsync<T>(IAsyncEnumerator<T> replies, StatusCode? endsAt)
    {
        try
        {
            return await replies.MoveNextAsync().AsTask().Explained();
        }
        catch (RunFailedException error) when (error.InnerException is ClusterException refusal && refusal.Code == endsAt)
        {
            blocksRefused = true;
            return false;
        }
        catch (RunFailedException error) when (error.InnerException is ClusterException { Code: StatusCode.Unavailable })
        {
            IsLost = true;
            throw new RunFailedException(
                $"{error.Message} The sweep is kept: 'clustersolver fetch {sweep.Id}' reads it later.", error);
        }
    }

    /// <summary>Reports progress, and says the reason for a pause if it is new.</summary>
    private void Show(ClusterSolver.Protocol.Sweep? moment)
    {
        if (moment is null)
        {
            return;
        }

        SweepStatus status = new(moment);
        progress?.Report(
            new(status.PointsDone, status.Points, status.State == SweepState.Waiting ? 0 : Math.Max(1, status.Workers)));
        (string last, pause) = (pause, status.State == SweepState.Paused ? status.Message : "");
        if (pause.Length > 0 && pause != last)
        {
            Messages.Note($"Paused. {pause}");
        }
    }
}
