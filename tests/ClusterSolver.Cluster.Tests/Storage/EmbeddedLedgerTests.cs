using ClusterSolver.Coordinator.Storage;
using ClusterSolver.Coordinator.Storage.Embedded;
using ClusterSolver.Models;
using Microsoft.Data.Sqlite;

namespace ClusterSolver.Cluster.Tests.Storage;

public sealed class EmbeddedLedgerTests : LedgerContract, IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task TwoCoordinatorsCannotShareAFolder()
    {
        await using Opened first = await OpenAsync();
        Assert.Contains("Another coordinator is using", (await Assert.ThrowsAsync<InputException>(OpenAsync)).Message);
    }

    [Fact]
    public async Task AFileThatIsNoLedgerIsRefusedAndLeftAlone()
    {
        string path = scratch.Write("ledger.db", new('x', 5000));
        Assert.Contains("cannot be opened", (await Assert.ThrowsAsync<InputException>(OpenAsync)).Message);
        Assert.Equal(new string('x', 5000), await File.ReadAllTextAsync(path));
    }

    public void Dispose() => scratch.Dispose();

    private protected override ILedger Create() => new EmbeddedLedger(scratch.Root);

    private protected override async Task MarkAsFormatAsync(int format)
    {
        await using SqliteConnection database = new($"Data Source={scratch.PathOf("ledger.db")};Pooling=false");
        await database.OpenAsync();
        await using SqliteCommand mark = new($"PRAGMA user_version = {format}", database);
        await mark.ExecuteNonQueryAsync();
    }
}
