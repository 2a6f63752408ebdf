using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace ClusterSolver.Testing;

/// <summary>A process that runs until it is stopped. Disposing of it kills it.</summary>
public sealed class Server : IDisposable
{
    private readonly ProcessStartInfo start;
    private readonly StringBuilder log = new();
    private Process process;
    private Task[] readers = [];

    public Server(ProcessStartInfo start)
    {
        this.start = start;
        process = Launch();
    }

    /// <summary>What it has written to standard output and standard error since it last started.</summary>
    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    public bool HasExited => process.HasExited;

    public long PeakMemory => Fresh().PeakWorkingSet64;

    public long Memory => Fresh().WorkingSet64;

    public TimeSpan ProcessorTime => Fresh().TotalProcessorTime;

    public static Server Start(
        IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null, string? tool = null) =>
        new(Child.Describe(Tool.Dotnet, [tool ?? Tool.Assembly, .. arguments], variables: variables));

    /// <summary>Waits until the log matches, and gives the first group.</summary>
    public string WaitFor(string pattern)
    {
        Wait.Until(
            () => Regex.IsMatch(Log, pattern) || readers.All(reader => reader.IsCompleted), () => $"'{pattern}' in:\n{Log}");
        return Regex.Match(Log, pattern) is { Success: true } found ? found.Groups[1].Value
            : throw new InvalidOperationException($"The process ended without writing '{pattern}':\n{Log}");
    }

    public int WaitForExit()
    {
        Wait.Until(() => process.HasExited && readers.All(reader => reader.IsCompleted), () => $"the end of:\n{Log}");
        return process.ExitCode;
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    /// <summary>Sends STOP, CONT, TERM, INT or HUP, unless the process has ended.</summary>
    public void Signal(string name) => _ = process.HasExited ? 0 : SendSignal(process.Id, name switch
    {
        "HUP" => 1,
        "INT" => 2,
        "TERM" => 15,
        "STOP" => OperatingSystem.IsLinux() ? 19 : 17,
        "CONT" => OperatingSystem.IsLinux() ? 18 : 19,
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    });

    /// <summary>
    /// Kills it if it runs, and starts it again, with any arguments changed that are given in pairs of old and new.
    /// </summary>
    public void Restart(params (string Old, string New)[] changes)
    {
        Dispose();
        foreach ((string old, string changed) in changes)
        {
            start.ArgumentList[start.ArgumentList.IndexOf(old)] = changed;
        }

        log.Clear();
        process = Launch();
    }

    public void Dispose()
    {
        Kill();
        Task.WaitAll(readers);
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);

    private Process Fresh()
    {
        process.Refresh();
        return process;
    }

    private Process Launch()
    {
        Process started = Process.Start(start)!;
        started.StandardInput.Close();
        readers = [Read(started.StandardOutput), Read(started.StandardError)];
        return started;
    }

    private Task Read(StreamReader reader) => Task.Factory.StartNew(
        () =>
        {
            while (reader.ReadLine() is { } line)
            {
                lock (log)
                {
                    log.Append(line).Append('\n');
                }
            }
        },
        default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
