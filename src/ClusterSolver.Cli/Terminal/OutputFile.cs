using ClusterSolver.Models;
using Microsoft.Win32.SafeHandles;

namespace ClusterSolver.Cli.Terminal;

/// <summary>Where results go: standard output, or a file that appears whole or not at all.</summary>
internal static class OutputFile
{
    private const uint SharingViolation = 0x80070020;

    // EPIPE, and on Windows ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED.
    private static readonly uint[] ClosedPipe = [32, 0x8007006D, 0x800700E8, 0x800700E9];

    public static bool IsTerminal(string? path) => path is null or "-" && !Console.IsOutputRedirected;

    public static bool IsClosedPipe(IOException error) => ClosedPipe.Contains((uint)error.HResult);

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

        using var partial = new PartialFile(target);
        try
        {
            await using FileStream file = Open(path, partial.Name, FileMode.CreateNew);
            await write(file);
        }
        catch (IOException error)
        {
            throw new RunFailedException(
                $"{path} was not written: {error.Message.Replace(partial.Name, path, StringComparison.Ordinal)}", error);
        }

        partial.Finish(path);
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
            return new(actual, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException($"Cannot write {path}: its folder does not exist. Create the folder first.");
        }
        catch (IOException error) when ((uint)error.HResult == SharingViolation)
        {
            throw new InputException($"Cannot write {path}: another program has it open. Close it, or give -o another name.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {error.Message.Replace(actual, path, StringComparison.Ordinal)}");
        }
    }

    private static Stream StandardOutput()
    {
        // The console's own stream ignores a closed pipe, which would leave a sweep running for nobody.
        nint handle = OperatingSystem.IsWindows() ? WindowsConsole.StandardOutput : 1;
        if (Console.IsOutputRedirected && handle is not (0 or -1))
        {
            var pipe = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
