using ClusterSolver.Models;
using Microsoft.Win32.SafeHandles;

namespace ClusterSolver.Cli.Terminal;

/// <summary>Where results go: standard output, or a file that appears whole or not at all.</summary>
internal static class OutputFile
{
    private const int BrokenPipe = 32;

    public static bool IsTerminal(string? path) => path is null or "-" && !Console.IsOutputRedirected;

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipe;

    public static Task WriteTextAsync(string? path, string text) =>
        WriteAsync(path, stream => stream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(text)).AsTask());

    /// <summary>
    /// A null path or "-" is standard output. A path that cannot be written is refused before anything is asked for.
    /// </summary>
    public static async Task WriteAsync(string? path, Func<Stream, Task> write)
    {
        if (path is null or "-")
        {
            await using Stream output = StandardOutput();
            await write(output);
            return;
        }

        string target = Resolve(path);
        if (OpenDevice(path, target) is { } device)
        {
            await using (device)
            {
                await write(device);
                return;
            }
        }

        string partial = Path.Combine(Path.GetDirectoryName(target)!, $".clustersolver-{Path.GetRandomFileName()}");
        FileStream file = Open(path, partial, FileMode.CreateNew);
        try
        {
            await using (file)
            {
                await write(file);
            }

            if (File.Exists(target) && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(partial, File.GetUnixFileMode(target));
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (IOException error)
        {
            throw new RunFailedException(
                $"{path} was not written: {error.Message.Replace(partial, path, StringComparison.Ordinal)}", error);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>The bytes free where a file would be written, or null if that is unknown.</summary>
    public static long? FreeSpace(string? path)
    {
        try
        {
            return path is null or "-" || path.StartsWith("/dev/", StringComparison.Ordinal) ? null
                : new DriveInfo(Path.GetDirectoryName(Resolve(path))!).AvailableFreeSpace;
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string Resolve(string path)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"'{path}' is not the name of a file. Give -o a file, such as results.csv.");
        }

        var file = new FileInfo(path);
        return (file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName) ?? file.FullName;
    }

    /// <summary>A device or a named pipe is written in place, since a rename would replace it.</summary>
    private static FileStream? OpenDevice(string path, string target)
    {
        bool device = Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd"
            || Path.GetDirectoryName(target) == "/dev";
        if (!device && !File.Exists(target))
        {
            return null;
        }

        FileStream existing = Open(path, path, FileMode.Open);
        if (device || !existing.CanSeek)
        {
            return existing;
        }

        existing.Dispose();
        return null;
    }

    private static FileStream Open(string path, string actual, FileMode mode)
    {
        try
        {
            return new(actual, mode, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException($"Cannot write {path}: its folder does not exist. Create the folder first.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {error.Message.Replace(actual, path, StringComparison.Ordinal)}");
        }
    }

    private static Stream StandardOutput()
    {
        // The console's own stream ignores a closed pipe, which would leave a sweep running for nobody.
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
