using System.CommandLine;
using ClusterSolver.Cli.Remote;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Models;

namespace ClusterSolver.Cli.Cluster;

/// <summary>The options that put a coordinator's ledger in NATS JetStream.</summary>
internal sealed class NatsOptions(Command command)
{
    private readonly Option<string> urls = command.Add(
        "--nats", "URL", "Keep the ledger in JetStream at this server, or these with commas between. Also CLUSTERSOLVER_NATS.");

    private readonly Option<string> replicas =
        command.Add("--replicas", "N", "The copies that JetStream keeps, 1 to 5. 1 by default.");
    private readonly Option<string> credentials = command.Add(
        "--nats-creds", "FILE",
        "A NATS credentials file. Or set CLUSTERSOLVER_NATS_USER and _PASSWORD, or CLUSTERSOLVER_NATS_TOKEN.");

    private readonly Option<string> authority = command.Add("--nats-ca-file", "FILE", "The authority to trust for TLS to NATS.");
    private readonly Option<string> certificate = command.Add("--nats-cert", "FILE", "A client certificate for NATS.");
    private readonly Option<string> key = command.Add("--nats-key", "FILE", "Its private key.");

    public NatsSettings? Read(ParseResult parsed)
    {
        if ((parsed.GetValue(urls) ?? Settings.Variable("NATS")) is not { } servers)
        {
            Option<string>[] dependent = [replicas, credentials, authority, certificate, key];
            return dependent.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } stray
                ? throw new InputException($"{stray.Name} needs --nats URL.")
                : null;
        }

        if (!servers.Split(',', StringSplitOptions.TrimEntries).All(IsAddress))
        {
            throw new InputException("--nats takes addresses such as nats://HOST:4222 or tls://HOST:4222, with commas between.");
        }

        return new(servers)
        {
            Replicas = (parsed.GetValue(replicas) ?? "1") is [>= '1' and <= '5' and var digit] ? digit - '0'
                : throw new InputException($"--replicas {parsed.GetValue(replicas)} is out of range: give a number from 1 to 5."),
            User = Settings.Variable("NATS_USER"),
            Password = Settings.Variable("NATS_PASSWORD"),
            Token = Settings.Variable("NATS_TOKEN"),
            CredentialsFile = Existing(credentials),
            AuthorityFile = Existing(authority),
            CertificateFile = Existing(certificate),
            KeyFile = Existing(key),
        };

        string? Existing(Option<string> option) => parsed.GetValue(option) is not { } path ? null
            : File.Exists(path) ? path : throw new InputException($"{option.Name} {path}: there is no such file.");
    }

    private static bool IsAddress(string server) =>
        Uri.TryCreate(
            server.Contains("://", StringComparison.Ordinal) ? server : $"nats://{server}", UriKind.Absolute, out Uri? url)
        && url is { Scheme: "nats" or "tls" or "ws" or "wss", Host.Length: > 0 };
}
