using Grpc.Core;

namespace ClusterSolver.Client;

/// <summary>A call that was refused, or a cluster that stayed out of reach. The message names the cause.</summary>
public sealed class ClusterException : Exception
{
    internal ClusterException(StatusCode code, string message, Exception? cause = null)
        : base(message, cause) => Code = code;

    /// <summary>
    /// The kind of failure: <see cref="StatusCode.InvalidArgument"/> for bad input, <see cref="StatusCode.NotFound"/> for an
    /// unknown sweep, <see cref="StatusCode.FailedPrecondition"/> for one that was cancelled or failed,
    /// <see cref="StatusCode.ResourceExhausted"/> for a limit, <see cref="StatusCode.Unauthenticated"/> or
    /// <see cref="StatusCode.PermissionDenied"/> for the token, and <see cref="StatusCode.Unavailable"/> when retries ran out.
    /// </summary>
    public StatusCode Code { get; }
}
