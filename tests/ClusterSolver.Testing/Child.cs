using System.Diagnostics;

namespace ClusterSolver.Testing;

/// <summary>What a finished process left.</summary>
public sealed record Finished(int Exit, string Output, string Error)
{
    /// <summary>The standard output of a process that must have succeeded.</summary>
    public string Succeeded() => Exit == 0 ? Output : throw new InvalidOperationException($"Exit {Exit}: {Error}{Output}");
}

/// <summary>Runs other programs.</summary>
public static class Child
{
    /// <summary>Only a hung process takes this long.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(5);

    public static ProcessStartInfo Describe(
        string program, IEnumerable<string> arguments, string? folder = null, IReadOnlyDictionary<string,
        string>? variables = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Checkout.Root,
        };

        // The developer's own cluster and tokens must not reach a test.
        foreach (string name in start.Environment.Keys.Where(n => n.StartsWith("CLUSTERSOLVER_", StringComparison.Ordinal))
            .ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in variables ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        return start;
    }

    public static Finished Run(
        string program, IEnumerable<string> arguments, string? folder = null, IReadOnlyDictionary<string,
        string>? variables = null)
    {
        using Process process = Process.Start(Describe(program, arguments, folder, variables))!;
        process.StandardInput.Close();
        Task<string> output = Read(process.StandardOutput), error = Read(process.StandardError);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} {string.Join(' ', arguments)} did not finish.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    // A thread of its own, because tests that block on processes can starve the pool.
    private static Task<string> Read(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
