using NATS.Client.Core;

namespace ClusterSolver.Coordinator.Configuration;

/// <summary>How to reach NATS. It is not a record, so that printing it shows no secret.</summary>
/// <param name="urls">One server's URL, or several with commas between.</param>
public sealed class NatsSettings(string urls)
{
    public int Replicas { get; init; } = 1;

    public string? User { get; init; }

    public string? Password { get; init; }

    public string? Token { get; init; }

    public string? CredentialsFile { get; init; }

    public string? AuthorityFile { get; init; }

    public string? CertificateFile { get; init; }

    public string? KeyFile { get; init; }

    /// <summary>The servers, without any name or password that their URLs hold.</summary>
    public override string ToString() =>
        string.Join(
            ", ", urls.Split(',', StringSplitOptions.TrimEntries).Select(url => url[(url.LastIndexOfAny(['@', '/']) + 1)..]));

    internal NatsOpts ToOptions() => new()
    {
        Url = urls,
        Name = "clustersolver",
        AuthOpts = new() { Username = User, Password = Password, Token = Token, CredsFile = CredentialsFile },
        TlsOpts = new()
        {
            CaFile = AuthorityFile,
            CertFile = CertificateFile,
            KeyFile = KeyFile,
            Mode = (AuthorityFile ?? CertificateFile) is null ? TlsMode.Auto : TlsMode.Require,
        },
        RequestTimeout = TimeSpan.FromSeconds(3),
        PingInterval = TimeSpan.FromSeconds(3),
        ReconnectWaitMin = TimeSpan.FromMilliseconds(100),
        ReconnectWaitMax = TimeSpan.FromSeconds(1),
        IgnoreAuthErrorAbort = true,
    };
}
