using System.Security.Cryptography;
using ClusterSolver.Coordinator.Hosting;
using ClusterSolver.Coordinator.Ledgers;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Coordinator.State;

/// <summary>Puts requests in the ledger, and brings back the plans of works that are wanted.</summary>
internal sealed class RequestStore(ILedger ledger, Registry registry, CoordinatorOptions options)
{
    public async Task<Parcel[]> PutAsync(string shelf, byte[] request, CancellationToken cancellation)
    {
        List<Parcel> parts = [];
        for (int at = 0; at < request.Length; at += Parcel.MostBytes)
        {
            parts.Add(await ledger.PutAsync(
                shelf, request.AsMemory(at, Math.Min(Parcel.MostBytes, request.Length - at)), cancellation));
        }

        return [.. parts];
    }

    /// <summary>Starts planning a wanted work, unless that is under way or done. The caller holds the gate.</summary>
    public Task<PlannedWork> Plan(Work work)
    {
        if (work.Planning is null or { IsFaulted: true })
        {
            Submitted[] copies = [.. work.Submissions.Select(submission => submission.Fact)];
            work.Planning = Task.Run(() => LoadAsync(work.Key, copies));
            work.Planning.ContinueWith(planning => Loaded(work, planning), TaskScheduler.Default);
        }

        return work.Planning;
    }

    /// <summary>The plan of any submission, even one that was cancelled. It starts no work.</summary>
    public Task<PlannedWork> PeekAsync(Submission submission)
    {
        lock (registry.Gate)
        {
            (string key, Submitted[] copies) = (submission.Work.Key, CopiesOf(submission));
            return submission.Work.Planning ?? Task.Run(() => LoadAsync(key, copies));
        }
    }

    /// <summary>A submission's request in its stored form, which is not planned.</summary>
    public Task<byte[]> ReadAsync(Submission submission)
    {
        lock (registry.Gate)
        {
            Submitted[] copies = CopiesOf(submission);
            return Task.Run(() => ReadAsync(copies));
        }
    }

    private static Submitted[] CopiesOf(Submission submission) =>
        [.. submission.Work.Submissions.Prepend(submission).Distinct().Select(one => one.Fact)];

    private void Loaded(Work work, Task<PlannedWork> planning)
    {
        lock (registry.Gate)
        {
            // A ledger that is out of reach is tried again at the scheduler's next round.
            if (planning.Exception?.InnerException is not LedgerException && work.Planning == planning)
            {
                if (planning.Exception?.InnerException is { } error)
                {
                    registry.End(work, Outcome.Failed, $"It cannot be planned. {error.Message}");
                }

                registry.Touch(work);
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
            foreach (Parcel part in copy.Parts)
            {
                await ledger.GetAsync(copy.Shelf, part, request.AsMemory(at, part.Length), default);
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
