using System.Buffers;
using System.Runtime.CompilerServices;
using ClusterSolver.Coordinator.Diagnostics;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;
using Microsoft.Extensions.Logging;

namespace ClusterSolver.Coordinator.Archives;

/// <summary>
/// Reads a work's blocks from the ledger in order, holding one blob at a time. Blocks of this engine that are missing or damaged
/// are waited for. Those of another engine cannot be computed again, so they end the reading with InvalidDataException.
/// </summary>
internal sealed class BlockReader(
    Work work, string name, Registry registry, ILedger ledger, ClusterMetrics metrics, TimeProvider time, ILogger log)
{
    public static readonly TimeSpan ProgressEvery = TimeSpan.FromMilliseconds(250);

    /// <summary>Called under the registry's lock before each step, and throws if the reading is to stop.</summary>
    public Action ThrowIfStopped { get; init; } = () => { };

    /// <summary>The rows from this one on, with a null after each batch and a few times a second while there are none.</summary>
    public async IAsyncEnumerable<RowBlock?> ReadRowsAsync(
        PlannedWork planned, long firstRow, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Assembler assembler = planned.Plan.CreateAssembler(firstRow);
        await foreach ((JobSpan jobs, ReadOnlyMemory<byte> blocks) in ReadAsync(planned, assembler.NextJob, cancellation))
        {
            foreach (RowBlock rows in planned.Payloads(jobs, blocks).SelectMany(block => assembler.Add(block.Payload.Span)))
            {
                yield return rows;
            }

            yield return null;
        }
    }

    /// <summary>Checked blocks, good until the next are asked for. While it waits, it gives none a few times a second.</summary>
    public async IAsyncEnumerable<(JobSpan Jobs, ReadOnlyMemory<byte> Blocks)> ReadAsync(
        BlockLayout layout, long job, [EnumeratorCancellation] CancellationToken cancellation)
    {
        HashSet<StoredBatch> damaged = [];
        while (job < layout.JobCount)
        {
            cancellation.ThrowIfCancellationRequested();
            (List<StoredBatch> found, Task changed) = Look(job);
            found.RemoveAll(damaged.Contains);
            if (found is not [var entry, ..])
            {
                if (!work.IsOwn)
                {
                    throw new InvalidDataException($"The block of job {job} is damaged or missing");
                }

                yield return default;
                await changed.WaitAsync(ProgressEvery, time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                continue;
            }

            // Not returned if the reader leaves early, when a write may still be using it.
            byte[] rented = ArrayPool<byte>.Shared.Rent(entry.Blob.Length);
            Memory<byte> blocks = rented.AsMemory(0, entry.Blob.Length);
            if (await ledger.GetAsync(work.Key, entry.Blob, blocks, cancellation) && layout.AreValid(entry.Jobs, blocks.Span))
            {
                yield return (entry.Jobs with { First = job }, blocks[layout.SizeOf(entry.Jobs with { Beyond = job })..]);
                job = entry.Jobs.Beyond;
            }
            else if (!work.IsOwn)
            {
                // The journal is left alone, so that putting the file back from a backup mends it.
                metrics.BlocksDamaged.Add(1);
                damaged.Add(entry);
            }
            else if (Look(job).Found.Contains(entry))
            {
                metrics.BlocksDamaged.Add(1);
                log.BlocksDamaged(name, entry.Jobs.First, entry.Jobs.Beyond - 1);
                await ledger.RecordAsync(new Damaged(work.Key, entry.Blob), cancellation);
            }

            ArrayPool<byte>.Shared.Return(rented);
        }

        // The last answer may have been the one that disagreed.
        Look(job);
    }

    private (List<StoredBatch> Found, Task Changed) Look(long job)
    {
        lock (registry.Lock)
        {
            ThrowIfStopped();
            return (work.Blocks.Overlapping(new(job, job + 1)), work.Changed);
        }
    }
}
