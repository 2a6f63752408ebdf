using ClusterSolver.Models;
using Microsoft.Data.Sqlite;

namespace ClusterSolver.Coordinator.Storage.Embedded;

/// <summary>One coordinator's ledger in a folder: the journal in SQLite, and a file for each blob log.</summary>
internal sealed class EmbeddedLedger(string folder) : ILedger
{
    private const int SqliteFull = 13;

    private readonly SemaphoreSlim mutex = new(1);
    private readonly BlobLogFiles blobLogs = new(Path.Combine(folder, "shelves"));
    private readonly SqliteConnection database = new(
        new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder, "ledger.db"), Pooling = false }.ToString());

    private FileStream? claim;
    private Action<long, JournalEvent> apply = (_, _) => { };

    public bool IsShared => false;

    public bool IsReachable => true;

    public Task<string> Rewound { get; } = new TaskCompletionSource<string>().Task;

    public Task OpenAsync(Action<long, JournalEvent> apply, CancellationToken cancellation)
    {
        this.apply = apply;
        try
        {
            Directory.CreateDirectory(folder);
            claim = Claim();
            database.Open();
            Prepare();
            Replay();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            throw new InputException(
                $"The ledger in {folder} cannot be opened: {error.Message} Give another folder with --data.");
        }

        return Task.CompletedTask;
    }

    public Task RecordAsync(JournalEvent entry, CancellationToken cancellation) => WithLockAsync(
        () => apply(
            (long)Run("INSERT INTO facts (topic, json) VALUES ($0, $1) RETURNING place", entry.Topic, entry.ToJson())!, entry),
        cancellation);

    public Task CatchUpAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task ForgetAsync(string topic, long before, CancellationToken cancellation) =>
        WithLockAsync(() => Run("DELETE FROM facts WHERE topic = $0 AND place < $1", topic, before), cancellation);

    public Task<BlobRef> PutAsync(string blobLog, ReadOnlyMemory<byte> bytes, CancellationToken cancellation) =>
        blobLogs.AppendAsync(blobLog, bytes, cancellation);

    public Task<bool> GetAsync(string blobLog, BlobRef blob, Memory<byte> into, CancellationToken cancellation) =>
        Task.FromResult(blobLogs.Read(blobLog, blob.Position, into.Span));

    public Task ClearAsync(string blobLog, IReadOnlyList<BlobRef> known, CancellationToken cancellation) =>
        Task.Run(() => blobLogs.Delete(blobLog), cancellation);

    public async ValueTask DisposeAsync()
    {
        await WithLockAsync(database.Dispose, default);
        blobLogs.Dispose();
        claim?.Dispose();
    }

    private FileStream Claim()
    {
        string path = Path.Combine(folder, "lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new InputException(
                $"Another coordinator is using {folder}. Give this one its own --data, or let both share a ledger with --nats.");
        }
    }

    private void Prepare()
    {
        int format = (int)(long)Run("PRAGMA user_version")!;
        if (format > ILedger.Format)
        {
            throw new InputException(LedgerException.TooNew(folder, format));
        }

        // NORMAL survives the death of the process. A power cut can lose the last events, but never damages the journal.
        Run($"""
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = NORMAL;
            CREATE TABLE IF NOT EXISTS facts (place INTEGER PRIMARY KEY AUTOINCREMENT, topic TEXT NOT NULL, json BLOB NOT NULL);
            CREATE INDEX IF NOT EXISTS facts_by_topic ON facts (topic);
            PRAGMA user_version = {ILedger.Format};
            """);
        blobLogs.Open();
    }

    private void Replay()
    {
        using var select = new SqliteCommand("SELECT place, json FROM facts ORDER BY place", database);
        using SqliteDataReader rows = select.ExecuteReader();
        while (rows.Read())
        {
            if (JournalEvent.FromJson(rows.GetFieldValue<byte[]>(1)) is { } entry)
            {
                apply(rows.GetInt64(0), entry);
            }
        }
    }

    private object? Run(string sql, params ReadOnlySpan<object> values)
    {
        using var command = new SqliteCommand(sql, database);
        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i}", values[i]);
        }

        // Read to the end: the commit, and so a full disk, comes after the last row.
        using SqliteDataReader rows = command.ExecuteReader();
        object? result = null;
        do
        {
            while (rows.Read())
            {
                result = rows.GetValue(0);
            }
        }
        while (rows.NextResult());

        return result;
    }

    private async Task WithLockAsync(Action work, CancellationToken cancellation)
    {
        await mutex.WaitAsync(cancellation);
        try
        {
            work();
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode == SqliteFull ? BlobLogFiles.DiskFull()
                : new LedgerException($"The coordinator cannot write its ledger: {error.Message}", error);
        }
        finally
        {
            mutex.Release();
        }
    }
}
