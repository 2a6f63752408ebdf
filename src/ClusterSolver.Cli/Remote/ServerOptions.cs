using System.CommandLine;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Client.Connecting;
using ClusterSolver.Coordinator.Configuration;

namespace ClusterSolver.Cli.Remote;

/// <summary>The options by which a client or a worker reaches a coordinator.</summary>
internal sealed class ServerOptions(
    Command command, string about = ServerOptions.Usual, string role = "CLIENT", string retryDefault = "5m")
{
    public const string Usual =
        $"The coordinator, or several with commas between. {CoordinatorOptions.DefaultListen} by default.";

    private readonly Option<string> server = command.Add("--server", "URL", $"{about} Also CLUSTERSOLVER_SERVER.");
    private readonly Option<string> token =
        command.Add("--token-file", "FILE", $"Holds the cluster's token. Also CLUSTERSOLVER_{role}_TOKEN.");
    private readonly Option<string> authority =
        command.Add("--ca-file", "FILE", "The authority to trust for https. Also CLUSTERSOLVER_CA_FILE.");
    private readonly Option<string> retry =
        command.Add("--retry-for", "TIME", $"How long to wait for a lost cluster. {retryDefault} by default.");

    public bool IsGiven(ParseResult parsed) => Given(parsed) is not null;

    public TimeSpan? RetryFor(ParseResult parsed) => Settings.Duration(parsed, retry);

    public ClusterClient Client(ParseResult parsed)
    {
        ClusterClientOptions usual = new();
        TimeSpan? asked = RetryFor(parsed);
        ClusterClientOptions options = new()
        {
            Token = Token(parsed),
            CertificateAuthorityFile = Authority(parsed),
            RetryFor = asked ?? usual.RetryFor,
            FirstContactWithin = asked ?? usual.FirstContactWithin,
            OnReconnecting = why =>
                Messages.Note($"Lost {why} Trying again for up to {(asked ?? usual.RetryFor).TotalSeconds} s."),
        };
        return Settings.Checked(() => new ClusterClient(Addresses(parsed), options));
    }

    public Endpoints Endpoints(ParseResult parsed) =>
        Settings.Checked(() => new Endpoints(Addresses(parsed), Token(parsed), Authority(parsed)));

    private string? Given(ParseResult parsed) =>
        (parsed.GetValue(server) ?? Settings.Variable("SERVER")) is { Length: > 0 } given ? given : null;

    private string Addresses(ParseResult parsed) => Given(parsed) ?? CoordinatorOptions.DefaultListen;

    private string? Token(ParseResult parsed) => Settings.Token(parsed, token, $"{role}_TOKEN");

    private string? Authority(ParseResult parsed) => parsed.GetValue(authority) ?? Settings.Variable("CA_FILE");
}
