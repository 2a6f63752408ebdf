using Microsoft.Win32.SafeHandles;

namespace ClusterSolver.Coordinator.Storage.Embedded;

/// <summary>
/// Blob logs as files that only grow. Unlike rows in SQLite, they are written once and give their space back at once.
/// </summary>
internal sealed class BlobLogFiles(string folder) : IDisposable
{
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    private readonly SemaphoreSlim mutex = new(1);
    private DriveInfo? drive;

    // Left free, so that the journal can still record a cancellation and the machine stays usable.
    private long reserve;

    public static LedgerException DiskFull() => new(
        "The coordinator's disk is full. Free some space or delete sweeps, and work carries on by itself.")
    { IsFull = true };

    public void Open()
    {
        string path = Directory.CreateDirectory(folder).FullName;
        drive = OperatingSystem.IsWindows() && path.StartsWith(@"\\", StringComparison.Ordinal) ? null : new DriveInfo(path);
        reserve = Math.Min(256L << 20, (drive?.TotalSize ?? 0) / 10);
    }

    public async Task<BlobRef> AppendAsync(string blobLog, ReadOnlyMemory<byte> bytes, CancellationToken cancellation)
    {
        await mutex.WaitAsync(cancellation);
        try
        {
            if (reserve > 0 && drive!.AvailableFreeSpace - bytes.Length < reserve)
            {
                throw DiskFull();
            }

            using SafeFileHandle file = File.OpenHandle(PathOf(blobLog), FileMode.OpenOrCreate, FileAccess.Write, Shared);
            long end = RandomAccess.GetLength(file);
            RandomAccess.Write(file, bytes.Span, end);
            return new(end, bytes.Length);
        }
        catch (Exception error) when (error is (IOException and not LedgerException) or UnauthorizedAccessException)
        {
            // ENOSPC, EDQUOT, and Windows's ERROR_DISK_FULL.
            throw (error.HResult & 0xFFFF) is 28 or 122 or 112 ? DiskFull() : Failed(error);
        }
        finally
        {
            mutex.Release();
        }
    }

    public bool Read(string blobLog, long position, Span<byte> into)
    {
        try
        {
            using SafeFileHandle file = File.OpenHandle(PathOf(blobLog), FileMode.Open, FileAccess.Read, Shared);
            while (!into.IsEmpty && RandomAccess.Read(file, into, position) is > 0 and int read)
            {
                into = into[read..];
                position += read;
            }

            return into.IsEmpty;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failed(error);
        }
    }

    public void Delete(string blobLog)
    {
        try
        {
            File.Delete(PathOf(blobLog));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failed(error);
        }
    }

    public void Dispose() => mutex.Dispose();

    private static LedgerException Failed(Exception error) => new($"The coordinator cannot use its disk: {error.Message}", error);

    private string PathOf(string blobLog) => Path.Combine(folder, Path.GetFileName(blobLog));
}
