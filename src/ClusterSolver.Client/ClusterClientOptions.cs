namespace ClusterSolver.Client;

/// <summary>How a <see cref="ClusterClient"/> connects.</summary>
public sealed class ClusterClientOptions
{
    /// <summary>The coordinator's client token, if it has one.</summary>
    public string? Token { get; init; }

    /// <summary>A PEM file of the authorities to trust for https, in place of the system's.</summary>
    public string? CertificateAuthorityFile { get; init; }

    /// <summary>How long a call goes on trying after the connection is lost. The default is 5 minutes.</summary>
    public TimeSpan RetryFor { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>
    /// How long it tries if no coordinator has answered yet, when a wrong address is likely. The default is 10 s.
    /// </summary>
    public TimeSpan FirstContactWithin { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Told why, once each time that the connection is lost. The client reconnects and resumes by itself.</summary>
    public Action<string>? OnReconnecting { get; init; }
}
