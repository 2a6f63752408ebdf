using System.Collections.Concurrent;
using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Models;

namespace ClusterSolver.Cluster.Tests.Storage;

/// <summary>What every ledger must do.</summary>
public abstract class LedgerContract
{
    [Fact]
    public async Task EveryKindOfFactComesBackAsItWasRecorded()
    {
        DateTimeOffset at = new(2030, 1, 2, 3, 4, 5, TimeSpan.Zero);
        JournalEvent[] entries =
        [
            new Submitted("id", at, "β \"model\"", "x=1", 1L << 50, 3, [1, 2, 3], "id-1", [new(5, 6), new(7, 8)]),
            new Claimed("key", 12, "a"),
            new Stored("key", 1L << 40, 3, new(1L << 41, 900_000), "a", "worker"),
            new Damaged("key", new(4, 5)),
            new Ended("id", at, Outcome.Failed, 77, "why"),
            new Deleted("id", at, "id-1"),
        ];
        await using (Opened first = await OpenAsync())
        {
            foreach ((int i, JournalEvent entry) in entries.Index())
            {
                await first.Ledger.RecordAsync(entry, default);
                Assert.Equal(i + 1, first.Seen.Count);
            }
        }

        await using Opened again = await OpenAsync();
        Assert.Equivalent(entries, again.Facts.ToArray(), strict: true);
        Assert.Equal(entries.Select(entry => entry.GetType()), again.Facts.Select(entry => entry.GetType()));
    }

    [Fact]
    public async Task FactsRecordedAtOnceHaveOneOrderThatLasts()
    {
        List<(long Place, JournalEvent Fact)> live;
        await using (Opened first = await OpenAsync())
        {
            await Task.WhenAll(Enumerable.Range(0, 300)
                .Select(i => Task.Run(() => first.Ledger.RecordAsync(new Claimed("key", i, "a"), default))));
            live = [.. first.Seen];
        }

        await using Opened again = await OpenAsync();
        Assert.Equal(live, again.Seen);
        Assert.Equal(live.Select(seen => seen.Place).Order().Distinct(), live.Select(seen => seen.Place));
        Assert.Equal(300, again.Facts.Distinct().Count());
    }

    [Fact]
    public async Task ForgettingTakesOnlyOneTopicsEarlierFacts()
    {
        JournalEvent[] entries =
            [new Claimed("a", 1, ""), new Claimed("b", 2, ""), new Claimed("a", 3, ""), new Claimed("a", 4, "")];
        await using (Opened first = await OpenAsync())
        {
            foreach (JournalEvent entry in entries)
            {
                await first.Ledger.RecordAsync(entry, default);
            }

            await first.Ledger.ForgetAsync("a", first.Seen.First().Place, default);
            await first.Ledger.ForgetAsync("a", first.Seen.ElementAt(2).Place, default);
        }

        await using Opened again = await OpenAsync();
        Assert.Equal(entries[1..], again.Facts);
    }

    [Fact]
    public async Task ClearingAShelfRemovesStraysThatCameBeforeAKnownParcel()
    {
        await using Opened opened = await OpenAsync();
        List<BlobRef> blobs = [];
        for (int i = 0; i < 3; i++)
        {
            blobs.Add(await opened.Ledger.PutAsync("shelf", new byte[9], default));
        }

        await opened.Ledger.ClearAsync("shelf", [blobs[2]], default);
        foreach (BlobRef gone in blobs)
        {
            await Wait.UntilAsync(async () => !await opened.Ledger.GetAsync("shelf", gone, new byte[9], default), "the removal");
        }
    }

    [Fact]
    public async Task ParcelsComeBackWholeUntilTheirShelfIsCleared()
    {
        Random random = new(1);
        byte[][] contents =
            [.. new[] { 1, 17, 70_000, BlobRef.MostBytes, 9 }.Select(size => random.GetItems<byte>([0, 10, 13, 255], size))];
        BlobRef[] blobs;
        await using (Opened first = await OpenAsync())
        {
            blobs = await Task.WhenAll(
                contents.Select((bytes, i) => Task.Run(() => first.Ledger.PutAsync($"s{i % 2}", bytes, default))));
        }

        await using Opened again = await OpenAsync();
        await again.Ledger.ClearAsync("never-used", [], default);
        foreach (bool cleared in new[] { false, true })
        {
            foreach ((int i, byte[] bytes) in contents.Index())
            {
                byte[] read = new byte[bytes.Length];
                bool kept = await again.Ledger.GetAsync($"s{i % 2}", blobs[i], read, default);
                Assert.True(cleared && i % 2 == 0 || (kept && read.AsSpan().SequenceEqual(bytes)), $"parcel {i}");
            }

            await again.Ledger.ClearAsync("s0", [blobs[2]], default);

            // A replica may answer from before the removal for a moment.
            foreach (BlobRef gone in new[] { blobs[0], blobs[2], blobs[4] })
            {
                await Wait.UntilAsync(
                    async () => !await again.Ledger.GetAsync("s0", gone, new byte[gone.Length], default), "the removal");
            }
        }
    }

    [Fact]
    public async Task ALedgerOfALaterFormatIsRefused()
    {
        await (await OpenAsync()).DisposeAsync();
        await MarkAsFormatAsync(3);
        InputException refusal = await Assert.ThrowsAsync<InputException>(OpenAsync);
        Assert.Contains("has format 3, and this version of ClusterSolver reads up to format 2", refusal.Message);
    }

    private protected abstract ILedger Create();

    private protected abstract Task MarkAsFormatAsync(int format);

    private protected async Task<Opened> OpenAsync()
    {
        Opened opened = new(Create(), []);
        try
        {
            await opened.Ledger.OpenAsync((place, entry) => opened.Seen.Enqueue((place, entry)), default);
            return opened;
        }
        catch
        {
            await opened.DisposeAsync();
            throw;
        }
    }

    private protected sealed record Opened(ILedger Ledger, ConcurrentQueue<(long Place, JournalEvent Fact)> Seen)
        : IAsyncDisposable
    {
        public IEnumerable<JournalEvent> Facts => Seen.Select(seen => seen.Fact);

        public ValueTask DisposeAsync() => Ledger.DisposeAsync();
    }
}
