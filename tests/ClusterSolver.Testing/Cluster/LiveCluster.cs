using System.IO.Compression;

namespace ClusterSolver.Testing;

/// <summary>A real coordinator process on free loopback ports, with a ledger of its own, and any workers added to it.</summary>
public sealed class LiveCluster : IDisposable
{
    private const string Ready = "gRPC: ";

    private readonly Scratch scratch = new();
    private readonly IReadOnlyDictionary<string, string>? variables;
    private readonly List<Server> workers = [];
    private string tool;

    /// <summary>Returns once the coordinator is listening.</summary>
    /// <param name="options">More options for it, such as --with-worker.</param>
    /// <param name="variables">For it and its workers, such as their tokens.</param>
    /// <param name="tool">The assembly of another version, for it and its workers.</param>
    /// <param name="data">A zip file of the folder to start from.</param>
    public LiveCluster(
        IReadOnlyList<string>? options = null, IReadOnlyDictionary<string, string>? variables = null, string? tool = null,
        string? data = null)
    {
        (this.variables, this.tool) = (variables, tool ?? Tool.Assembly);
        if (data is not null)
        {
            ZipFile.ExtractToDirectory(data, DataFolder);
        }

        options ??= [];
        string scheme = options.Contains("--tls-cert") ? "https" : "http";
        (Url, WebUrl) = ($"{scheme}://127.0.0.1:{Ports.Free()}", $"{scheme}://127.0.0.1:{Ports.Free()}");
        string[] ledger = options.Contains("--nats") ? [] : ["--data", DataFolder];
        Coordinator = Server.Start(["coordinator", "--listen", Url, "--web", WebUrl, .. ledger, .. options], variables, tool);
        try
        {
            Coordinator.WaitFor(Ready);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The gRPC address, for --server.</summary>
    public string Url { get; }

    public string WebUrl { get; }

    public string DataFolder => scratch.PathOf("data");

    public Server Coordinator { get; }

    /// <summary>Starts a one-thread worker, and returns once it has joined.</summary>
    public Server AddWorker(params string[] options)
    {
        string[] server = options.Contains("--server") ? [] : ["--server", Url];
        workers.Add(Server.Start(["worker", "--threads", "1", .. server, .. options], variables, tool));
        workers[^1].WaitFor("Joined ");
        return workers[^1];
    }

    /// <summary>Kills the coordinator if it runs, and starts it again on the same ports and ledger.</summary>
    public void RestartCoordinator(params (string Old, string New)[] changes)
    {
        Coordinator.Restart(changes);
        Coordinator.WaitFor(Ready);
    }

    /// <summary>
    /// Stops the coordinator and starts this version in its place. Workers added from now on have this version.
    /// </summary>
    public void Upgrade()
    {
        Coordinator.Signal("TERM");
        Coordinator.WaitForExit();
        RestartCoordinator((tool, tool = Tool.Assembly));
    }

    /// <summary>Runs a command against this cluster.</summary>
    public Finished Run(params string[] arguments) =>
        Tool.RunWith(variables ?? new Dictionary<string, string>(), [.. arguments, "--server", Url]);

    public void Dispose()
    {
        workers.ForEach(worker => worker.Dispose());
        Coordinator.Dispose();
        scratch.Dispose();
    }
}
