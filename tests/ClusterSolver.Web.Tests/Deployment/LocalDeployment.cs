using System.Text.Json;
using System.Text.RegularExpressions;

namespace ClusterSolver.Web.Tests.Deployment;

/// <summary>
/// Runs containers' own commands and variables as processes. Only what a container engine provides is changed: each host and port
/// becomes a free loopback port, each mount a scratch folder, and clustersolver the one that was built.
/// </summary>
internal sealed partial class LocalDeployment : IDisposable
{
    public const string ClientToken = "for-the-clients-only", WorkerToken = "for-the-workers-only";

    /// <summary>NATS would take this for a number, were it not quoted.</summary>
    public const string NatsPassword = "4e2f0a9b77c1d3e5f601";

    private readonly Dictionary<string, int> ports = [];
    private readonly List<Server> servers = [];

    public LocalDeployment()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        string tool = Scratch.Write("clustersolver", $"#!/bin/sh\nexec '{Tool.Dotnet}' '{Tool.Assembly}' \"$@\"\n");
        Child.Run("chmod", ["+x", tool]).Succeeded();
    }

    public Scratch Scratch { get; } = new();

    /// <summary>The JSON form of the Dockerfile's last instruction of this name.</summary>
    public static string[] Image(string instruction) => JsonSerializer.Deserialize<string[]>(Instructions(instruction).Last())!;

    public static IEnumerable<string> Instructions(string name) => File.ReadLines(Checkout.PathOf("deploy/Dockerfile"))
        .Where(line => line.StartsWith($"{name} ", StringComparison.Ordinal)).Select(line => line[(name.Length + 1)..]);

    /// <summary>A command, a variable or a file as it must be outside a container that has this host name.</summary>
    public string Localise(string host, string text) => Mount().Replace(
        Address().Replace(text, found =>
        {
            string key = $"{(char.IsAsciiDigit(found.Value[0]) ? host : found.Groups["host"].Value)}:{found.Groups["port"]}";
            return $"127.0.0.1{found.Groups["mark"]}{(ports.TryGetValue(key, out int port) ? port : ports[key] = Ports.Free())}";
        }),
        found => Scratch.PathOf(host + found.Value));

    public void Mount(string host, string path, string content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Localise(host, path))!);
        File.WriteAllText(Localise(host, path), Localise(host, content));
    }

    public Server Start(string host, IEnumerable<string> command, IEnumerable<KeyValuePair<string, string>> variables)
    {
        var environment = variables.ToDictionary(variable => variable.Key, variable => Localise(host, variable.Value));
        environment["PATH"] = $"{Scratch.Root}:{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin";
        servers.Add(new(Child.Describe("env", command.Select(word => Localise(host, word)), Scratch.Root, environment)));
        return servers[^1];
    }

    public bool Passes(string host, IReadOnlyList<string> probe) =>
        Child.Run(Needs.Program(probe[0]), probe.Skip(1).Select(word => Localise(host, word))).Exit == 0;

    public void AwaitProbe(string host, IReadOnlyList<string> probe)
    {
        // Each try is a process, so most glances make none.
        int glances = 0;
        Wait.Until(
            () => glances++ % 15 == 0 && Passes(host, probe),
            () => $"{host} to pass {string.Join(' ', probe)}:\n{string.Join('\n', servers.Select(server => server.Log))}");
    }

    /// <summary>A sweep through this coordinator needs the token, and gives what a local one gives.</summary>
    public void AssertServes(string host)
    {
        string[] sweep = ["sweep", "column", "beta=1..9@50", "alpha=0..1@101"];
        string[] remote = [.. sweep, "--server", Localise(host, "http://0.0.0.0:7411")];
        Assert.Contains("needs a token", Tool.Run(remote).Error, StringComparison.Ordinal);
        Assert.Equal(
            Tool.Run(sweep).Succeeded(),
            Tool.RunWith(new Dictionary<string, string> { ["CLUSTERSOLVER_CLIENT_TOKEN"] = ClientToken }, remote).Succeeded());
        Assert.All(servers, server => Assert.DoesNotMatch($"{ClientToken}|{WorkerToken}|{NatsPassword}", server.Log));
    }

    public void Dispose()
    {
        servers.ForEach(server => server.Dispose());
        Scratch.Dispose();
    }

    [GeneratedRegex(@"(?<host>0\.0\.0\.0|127\.0\.0\.1|(?<=//|@)[a-z][\w.-]*)(?<mark>[:/])(?<port>\d{4})\b")]
    private static partial Regex Address();

    [GeneratedRegex(@"(?<![\w/])/(data|etc/nats)\b")]
    private static partial Regex Mount();
}
