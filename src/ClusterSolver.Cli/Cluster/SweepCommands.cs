using System.CommandLine;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Models;

namespace ClusterSolver.Cli.Cluster;

/// <summary>The short commands on a coordinator's sweeps.</summary>
internal static class SweepCommands
{
    public static Argument<string> Id() => new("ID") { Description = "The sweep's id, from --detach or 'clustersolver list'." };

    public static Command List()
    {
        Command command = new("list", "List the sweeps on a cluster, newest first.");
        Option<string> format = Format(command);
        return OnCluster(command, async (parsed, client, cancellation) =>
        {
            bool json = IsJson(parsed, format);
            List<SweepStatus> sweeps = await client.ListSweepsAsync(cancellation).ToListAsync(cancellation);
            return json ? StatusText.Json(sweeps) : StatusText.Table(sweeps);
        });
    }

    public static Command Status()
    {
        Argument<string> id = Id();
        Command command = new("status", "Show how far a sweep on a cluster has come.") { id };
        Option<string> format = Format(command);
        return OnCluster(command, async (parsed, client, cancellation) =>
        {
            bool json = IsJson(parsed, format);
            SweepStatus sweep = await client.Attach(parsed.GetRequiredValue(id)).GetStatusAsync(cancellation);
            return json ? StatusText.Json(sweep) : StatusText.Page(sweep);
        });
    }

    public static Command Cancel()
    {
        Argument<string> id = Id();
        Command command = new("cancel", "Stop a sweep on a cluster. Asking for it again reuses its work.") { id };
        return OnCluster(command, async (parsed, client, cancellation) =>
        {
            SweepStatus sweep = await client.Attach(parsed.GetRequiredValue(id)).CancelAsync(cancellation);
            Messages.Note(
                $"Sweep {sweep.Id} {(sweep.State == SweepState.Cancelled ? "is" : "had already")} {StatusText.State(sweep)}.");
            return "";
        });
    }

    public static Command Delete()
    {
        Argument<string> id = Id();
        Command command = new("delete", "Stop a sweep on a cluster, and remove it with its results.") { id };
        return OnCluster(command, async (parsed, client, cancellation) =>
        {
            await client.Attach(parsed.GetRequiredValue(id)).DeleteAsync(cancellation);
            Messages.Note($"Sweep {parsed.GetValue(id)} is deleted.");
            return "";
        });
    }

    private static Option<string> Format(Command command) => command.Add("--format", "FORMAT", "text (the default) or json.");

    private static bool IsJson(ParseResult parsed, Option<string> format) => parsed.GetValue(format)?.ToLowerInvariant() switch
    {
        null or "text" => false,
        "json" => true,
        var other => throw new InputException($"'{other}' is not a format of this command. Give text or json."),
    };

    private static Command OnCluster(Command command, Ask ask)
    {
        ServerOptions server = new(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using ClusterClient client = server.Client(parsed);
            await OutputFile.WriteTextAsync(null, await ask(parsed, client, cancellation).Explained());
        });
        return command;
    }

    private delegate Task<string> Ask(ParseResult parsed, ClusterClient client, CancellationToken cancellation);
}
