using System.CommandLine;
using ClusterSolver.Models;

namespace ClusterSolver.Cli.Running;

/// <summary>The options that say where a command computes and where its results go.</summary>
internal sealed partial class SessionOptions
{
    public const int MostThreads = 1024;

    private readonly Option<string> output = new("--output", "-o") { Description = "Write to this file. Its extension sets the format.", HelpName = "FILE" };
    private readonly Option<string> format = new("--format") { HelpName = "FORMAT" };
    private readonly Option<int?> threads = new("--threads") { Description = "Local threads. All cores by default.", HelpName = "N" };
    private readonly Option<bool> strict = new("--strict") { Description = "Exit 3 if any point's status is not ok." };

    /// <param name="command">The command to add them to.</param>
    /// <param name="formats">The formats that it writes, for its help.</param>
    public SessionOptions(Command command, string formats)
    {
        format.Description = $"One of {formats}.";
        foreach (Option option in (Option[])[output, format, threads, strict])
        {
            command.Add(option);
        }

        AddClusterOptions(command);
    }

    public static int Threads(int? asked) => asked switch
    {
        null => Environment.ProcessorCount,
        >= 1 and <= MostThreads => asked.Value,
        _ => throw new InputException($"--threads {asked} is out of range: give a number from 1 to {MostThreads}."),
    };

    public Session Open(ParseResult parsed)
    {
        int count = Threads(parsed.GetValue(threads));
        IRemoteExecutor? remote = null;
        Connect(parsed, ref remote);
        return new(new(count), remote) { Output = parsed.GetValue(output), Format = parsed.GetValue(format), Strict = parsed.GetValue(strict) };
    }

#pragma warning disable CA1822 // The implementations keep their options in fields.
    /// <summary>Adds --server, --detach and the options for tokens and certificates.</summary>
    partial void AddClusterOptions(Command command);

    /// <summary>Sets the executor if the user named a server.</summary>
    partial void Connect(ParseResult parsed, ref IRemoteExecutor? remote);
#pragma warning restore CA1822
}
