using System.IO.Compression;
using System.Text.RegularExpressions;

namespace ClusterSolver.Testing;

/// <summary>Real NATS servers with JetStream, on loopback.</summary>
public sealed class NatsCluster : IDisposable
{
    private const string Ready = "Server is ready";

    private readonly string program = Needs.Program("nats-server");
    private readonly Scratch scratch = new();
    private readonly List<Server> servers = [];

    /// <param name="count">How many servers.</param>
    /// <param name="settings">More lines for each one's configuration.</param>
    /// <param name="storage">The most that each may store.</param>
    /// <param name="data">A zip file of the store that the first server starts from.</param>
    public NatsCluster(int count = 1, string settings = "", string storage = "4GB", string? data = null)
    {
        if (data is not null)
        {
            ZipFile.ExtractToDirectory(data, StoreFolder);
        }

        (int Clients, int Peers)[] ports = [.. Enumerable.Range(0, count).Select(_ => (Ports.Free(), Ports.Free()))];
        Urls = string.Join(',', ports.Select(port => $"nats://127.0.0.1:{port.Clients}"));
        string routes = string.Join(", ", ports.Select(port => $"\"nats://127.0.0.1:{port.Peers}\""));
        foreach ((int i, (int clients, int peers)) in ports.Index())
        {
            string file = scratch.Write($"{i}.conf", $$"""
                server_name: n{{i}}
                listen: "127.0.0.1:{{clients}}"
                jetstream { store_dir: '{{scratch.PathOf($"store{i}")}}', max_file_store: {{storage}}, max_memory_store: 64MB }
                {{(count > 1 ? $"cluster {{ name: test, listen: \"127.0.0.1:{peers}\", routes: [{routes}] }}" : "")}}
                {{settings}}
                """);
            servers.Add(new(Child.Describe(program, ["-c", file])));
        }

        servers.ForEach(server => server.WaitFor(Ready));
    }

    /// <summary>For --nats.</summary>
    public string Urls { get; }

    /// <summary>Where the first server keeps its streams.</summary>
    public string StoreFolder => scratch.PathOf("store0");

    public IReadOnlyList<Server> Servers => servers;

    /// <summary>The running server that was last elected to lead a stream.</summary>
    public Server LeaderOf(string stream) => servers.Where(server => !server.HasExited).MaxBy(
        server =>
            Regex.Matches(server.Log, $@"\] (\S+ \S+) .*new stream leader for .*{stream}").LastOrDefault()?.Groups[1].Value ?? "",
        StringComparer.Ordinal)!;

    public static void Restart(Server server)
    {
        server.Restart();
        server.WaitFor(Ready);
    }

    public void Dispose()
    {
        servers.ForEach(server => server.Dispose());
        scratch.Dispose();
    }
}
