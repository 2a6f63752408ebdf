using System.Security.Cryptography;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.State;

/// <summary>Puts requests in the ledger, and brings back the plans of active works.</summary>
internal sealed class RequestStore(ILedger ledger, Registry registry, CoordinatorOptions options)
{
    public async Task<BlobRef[]> PutAsync(string blobLog, byte[] request, CancellationToken cancellation)
    {
        List<BlobRef> parts = [];
        for (int at = 0; at < request.Length; at += BlobRef.MostBytes)
        {
            parts.Add(await ledger.PutAsync(
                blobLog, request.AsMemory(at, Math.Min(BlobRef.MostBytes, request.Length - at)), cancellation));
        }

        return [.. parts];
    }

    /// <summary>Starts planning an active work, unless that is under way or done. Hold the registry's lock.</summary>
    public Task<PlannedWork> Plan(Work work)
    {
        if (work.Planning is null or { IsFaulted: true })
        {
            Submitted[] copies = [.. work.Submissions.Select(submission => submission.Submitted)];
            work.Planning = Task.Run(() => LoadAsync(work.Key, copies));
            work.Planning.ContinueWith(planning => Loaded(work, planning), TaskScheduler.Default);
        }

        return work.Planning;
    }

    /// <summary>The plan of any submission, even one that was cancelled. It starts no work.</summary>
    public Task<PlannedWork> PeekAsync(Submission submission)
    {
        lock (registry.Lock)
        {
            (string key, Submitted[] copies) = (submission.Work.Key, CopiesOf(submission));
            return submission.Work.Planning ?? Task.Run(() => LoadAsync(key, copies));
        }
    }

    /// <summary>A submission's request in its stored form, which is not planned.</summary>
    public Task<byte[]> ReadAsync(Submission submission)
    {
        lock (registry.Lock)
        {
            Submitted[] copies = CopiesOf(submission);
            return Task.Run(() => ReadAsync(copies));
        }
    }

    private static Submitted[] CopiesOf(Submission submission) =>
        [.. submission.Work.Submissions.Prepend(submission).Distinct().Select(one => one.Submitted)];

    private void Loaded(Work work, Task<PlannedWork> planning)
    {
        lock (registry.Lock)
        {
            // A ledger that is out of reach is tried again at the lease monitor's next tick.
            if (planning.Exception?.InnerException is not LedgerException && work.Planning == planning)
            {
                if (planning.Exception?.InnerException is { } error)
                {
                    registry.End(work, Outcome.Failed, $"It cannot be planned. {error.Message}");
                }

                registry.NotifyChanged(work);
            }
        }
    }

    private async Task<PlannedWork> LoadAsync(string key, Submitted[] copies)
    {
        byte[] request = await ReadAsync(copies);
        return new(key, options.Planner(RequestBytes.Read(request)), request);
    }

    private async Task<byte[]> ReadAsync(Submitted[] copies)
    {
        foreach (Submitted copy in copies)
        {
            byte[] request = new byte[copy.Parts.Sum(part => part.Length)];
            int at = 0;
            foreach (BlobRef part in copy.Parts)
            {
                await ledger.GetAsync(copy.BlobLog, part, request.AsMemory(at, part.Length), default);
                at += part.Length;
            }

            if (SHA256.HashData(request).AsSpan().SequenceEqual(copy.Digest))
            {
                return request;
            }
        }

        throw new InputException("The sweep's stored request is damaged: submit the sweep again.");
    }
}
