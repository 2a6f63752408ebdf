using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Coordinator.Diagnostics;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>Checks tokens and the rate of requests, for gRPC and the page alike.</summary>
internal sealed class RequestAuthorizer(CoordinatorOptions options, ClusterMetrics metrics) : IDisposable
{
    /// <summary>gRPC's standard trailer that tells a client to retry after a delay.</summary>
    public const string PushbackTrailer = "grpc-retry-pushback-ms";

    private readonly PartitionedRateLimiter<IPAddress> rates = PartitionedRateLimiter.Create<IPAddress, IPAddress>(
        address => RateLimitPartition.GetTokenBucketLimiter(address, _ => new()
        {
            TokenLimit = ServerLimits.RequestBurst,
            TokensPerPeriod = ServerLimits.RequestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        }));

    public bool RequiresClientToken => options.ClientToken is not null;

    /// <summary>The token in an Authorization header.</summary>
    public static string? Bearer(string? header) =>
        header is not null && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) ? header[7..].Trim() : null;

    public bool IsClient(string? token) => !RequiresClientToken || Matches(token, options.ClientToken);

    /// <exception cref="RpcException">Unauthenticated, PermissionDenied, or ResourceExhausted for too many requests.</exception>
    public void AuthorizeClient(string? token, IPAddress? address)
    {
        using RateLimitLease permit = rates.AttemptAcquire(address ?? IPAddress.Loopback);
        if (!permit.IsAcquired)
        {
            string why = $"Too many requests: the most is {ServerLimits.RequestsPerSecond} a second from one address. "
                + "Wait, then try again.";
            throw Refusal(StatusCode.ResourceExhausted, why, new() { { PushbackTrailer, "1000" } });
        }

        if (!IsClient(token))
        {
            throw WrongToken("client", token, options.WorkerToken);
        }
    }

    /// <exception cref="RpcException">Unauthenticated or PermissionDenied.</exception>
    public void AuthorizeWorker(string? token)
    {
        // A worker can forge results, so a client token is useless without a worker token.
        if (options is { WorkerToken: null, ClientToken: not null, Insecure: false })
        {
            throw Refusal(
                StatusCode.PermissionDenied,
                "This coordinator has a client token and no worker token, so no worker may join. "
                + "Give it CLUSTERSOLVER_WORKER_TOKEN too.");
        }

        if (options.WorkerToken is not null && !Matches(token, options.WorkerToken))
        {
            throw WrongToken("worker", token, options.ClientToken);
        }
    }

    public void Dispose() => rates.Dispose();

    // Hashed first, so that the time taken does not tell the length either.
    private static bool Matches(string? given, string? token) => given is not null && token is not null
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given)), SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    private RpcException WrongToken(string role, string? given, string? otherRoles)
    {
        string fix = $"Give the {role} token with --token-file or CLUSTERSOLVER_{role.ToUpperInvariant()}_TOKEN.";
        return Matches(given, otherRoles) ? Refusal(StatusCode.PermissionDenied, $"That token may not act as a {role}. {fix}")
            : given is null ? Refusal(StatusCode.Unauthenticated, $"This coordinator needs a token. {fix}")
            : Refusal(StatusCode.Unauthenticated, $"The token is wrong. {fix}");
    }

    private RpcException Refusal(StatusCode code, string why, Metadata? trailers = null)
    {
        metrics.CallsRefused.Add(1);
        return new(new(code, why), trailers ?? Metadata.Empty);
    }
}
