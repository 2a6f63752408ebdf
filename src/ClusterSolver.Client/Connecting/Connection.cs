using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Security.Authentication;
using Grpc.Core;
using Polly;
using Stub = ClusterSolver.Protocol.SweepService.SweepServiceClient;

namespace ClusterSolver.Client.Connecting;

/// <summary>Makes calls on whichever coordinator answers, and makes them again when one is lost.</summary>
internal sealed class Connection(string addresses, ClusterClientOptions options) : IDisposable
{
    private static readonly ResiliencePipeline Retries = new ResiliencePipelineBuilder().AddRetry(new()
    {
        ShouldHandle = new PredicateBuilder().Handle<RpcException>(),
        MaxRetryAttempts = int.MaxValue,
        BackoffType = DelayBackoffType.Exponential,
        Delay = TimeSpan.FromMilliseconds(50),
        MaxDelay = TimeSpan.FromSeconds(1),
        UseJitter = true,
    }).Build();

    private readonly Endpoints endpoints = new(addresses, options.Token, options.CertificateAuthorityFile);
    private volatile int current;
    private volatile bool hasAnswered;

    public async Task<T> CallAsync<T>(Func<Stub, CallOptions, AsyncUnaryCall<T>> call, CancellationToken cancellation) =>
        await RetryAsync(stub => call(stub, new(cancellationToken: cancellation)).ResponseAsync, new(), cancellation)
            .ConfigureAwait(false);

    /// <summary>After a loss it calls open again, which must then ask for what comes after the last message taken.</summary>
    public async IAsyncEnumerable<T> StreamAsync<T>(
        Func<Stub, CallOptions, AsyncServerStreamingCall<T>> open, [EnumeratorCancellation] CancellationToken cancellation)
    {
        AsyncServerStreamingCall<T>? call = null;
        Outage outage = new();
        try
        {
            while (await RetryAsync(NextAsync, outage, cancellation).ConfigureAwait(false))
            {
                yield return call!.ResponseStream.Current;
            }
        }
        finally
        {
            call?.Dispose();
        }

        async Task<bool> NextAsync(Stub stub)
        {
            bool resumed = call is null;
            call ??= open(stub, new(cancellationToken: cancellation));
            try
            {
                bool more = await call.ResponseStream.MoveNext(cancellation).ConfigureAwait(false);

                // A stream that always breaks after its heading is still in the same outage.
                outage.Since = resumed ? outage.Since : null;
                return more;
            }
            catch (RpcException)
            {
                call.Dispose();
                call = null;
                throw;
            }
        }
    }

    public void Dispose() => endpoints.Dispose();

    private static bool IsPassing(RpcException error) => error.StatusCode switch
    {
        StatusCode.Unavailable or StatusCode.Aborted => true,
        StatusCode.Internal or StatusCode.Unknown or StatusCode.Cancelled =>
            error.Status.DebugException is not (null or ObjectDisposedException),
        StatusCode.ResourceExhausted => error.Trailers.Get("grpc-retry-pushback-ms") is not null,
        _ => false,
    };

    private ValueTask<T> RetryAsync<T>(
        Func<Stub, Task<T>> attempt, Outage outage, CancellationToken cancellation) => Retries.ExecuteAsync(
        async _ =>
        {
            int tried = current;
            try
            {
                T result = await attempt(new(endpoints.All[tried].Calls)).ConfigureAwait(false);
                hasAnswered = true;
                return result;
            }
            catch (RpcException error)
            {
                cancellation.ThrowIfCancellationRequested();
                ThrowIfFinal(error, endpoints.All[tried].Name, outage);
                current = (tried + 1) % endpoints.All.Count;
                throw;
            }
        },
        cancellation);

    private void ThrowIfFinal(RpcException error, string address, Outage outage)
    {
        string why = (error.Status.DebugException?.GetBaseException().Message ?? error.Status.Detail).TrimEnd('.');
        if (error.Status.DebugException?.InnerException is AuthenticationException)
        {
            throw new ClusterException(
                StatusCode.Unauthenticated,
                $"No secure connection to {address}: {why}. "
                + "Check that it serves https, and that its certificate authority is given.",
                error);
        }

        if (!IsPassing(error))
        {
            throw new ClusterException(error.StatusCode, error.Status.Detail, error);
        }

        if (outage.Since is null && hasAnswered)
        {
            options.OnReconnecting?.Invoke($"{address}: {why}.");
        }

        outage.Since ??= Stopwatch.GetTimestamp();
        TimeSpan limit = hasAnswered || options.RetryFor < options.FirstContactWithin ? options.RetryFor
            : options.FirstContactWithin;
        if (Stopwatch.GetElapsedTime(outage.Since.Value) >= limit && ++outage.TriesPastLimit >= endpoints.All.Count)
        {
            throw new ClusterException(
                error.StatusCode == StatusCode.ResourceExhausted ? error.StatusCode : StatusCode.Unavailable,
                $"No coordinator answered at {string.Join(", ", endpoints.All.Select(known => known.Name))} for "
                + $"{limit.TotalSeconds} s: {why}. "
                + "Check that one is running there, and that this is its gRPC address and not its web page's.",
                error);
        }
    }

    private sealed class Outage
    {
        public long? Since { get; set; }

        public int TriesPastLimit { get; set; }
    }
}
