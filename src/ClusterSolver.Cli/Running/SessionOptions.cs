using System.CommandLine;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Models;

namespace ClusterSolver.Cli.Running;

/// <summary>The options that say where a command computes and where its results go.</summary>
internal sealed class SessionOptions
{
    public const int MostThreads = 1024;

    private readonly Option<string> output =
        new("--output", "-o") { Description = "Write to this file. Its extension sets the format.", HelpName = "FILE" };
    private readonly Option<string> format = new("--format") { HelpName = "FORMAT" };
    private readonly Option<int?> threads =
        new("--threads") { Description = "Local threads. All cores by default.", HelpName = "N" };
    private readonly Option<bool> strict = new("--strict") { Description = "Exit 3 if any point's status is not ok." };
    private readonly Option<bool> detach =
        new("--detach") { Description = "Print the sweep's id and leave it running on the cluster." };

    /// <param name="command">The command to add them to.</param>
    /// <param name="formats">The formats that it writes, for its help.</param>
    public SessionOptions(Command command, string formats)
    {
        format.Description = $"One of {formats}.";
        foreach (Option option in (Option[])[output, format, threads, strict])
        {
            command.Add(option);
        }

        Server = new(command, "Run on the cluster at this address, or these with commas between.");
        command.Add(detach);
    }

    /// <summary>The options that name the cluster.</summary>
    public ServerOptions Server { get; }

    public static int Threads(int? asked) => asked switch
    {
        null => Environment.ProcessorCount,
        >= 1 and <= MostThreads => asked.Value,
        _ => throw new InputException($"--threads {asked} is out of range: give a number from 1 to {MostThreads}."),
    };

    public Session Open(ParseResult parsed)
    {
        int count = Threads(parsed.GetValue(threads));
        IRemoteExecutor? remote = Server.IsGiven(parsed) ? RemoteExecutor.Create(Server, parsed, parsed.GetValue(detach))
            : parsed.GetValue(detach)
                ? throw new InputException("--detach needs a cluster: give --server URL, or set CLUSTERSOLVER_SERVER.")
            : null;
        return new(new(count), remote)
        {
            Output = parsed.GetValue(output),
            Format = parsed.GetValue(format),
            Strict = parsed.GetValue(strict)
        };
    }
}
