using System.Security.Cryptography;
using ClusterSolver.Coordinator.State;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using Grpc.Core;

namespace ClusterSolver.Coordinator.Rpc;

/// <summary>
/// Serves the command line of version 0.1.0. It plans each request itself, in format 1, and assembles the workers' blocks, so it
/// must be given a request that it reads as the workers did, and blocks with the checksums that it expects.
/// </summary>
internal static class Format1Client
{
    /// <summary>Notes for its user. They name the engine, because its output files will wrongly name 0.1.0.</summary>
    public static IEnumerable<string> Notes(SweepRequest request, string engine) =>
    [
        $"The cluster computes with engine {engine}, and this client has engine {Engine.FirstVersion}.",
        .. Format1Requests.Warnings(request).Select(WarningNotes.Of),
    ];

    /// <exception cref="RpcException">Format 1 would give the request another meaning.</exception>
    public static byte[] Request(byte[] stored)
    {
        SweepRequest request = RequestBytes.Read(stored);
        return request.Format == RequestFormat.Format1 ? stored
            : Format1Requests.ReadsAlike(request) ? RequestBytes.From(request with { Format = RequestFormat.Format1 })
            : throw new RpcException(new(
                StatusCode.FailedPrecondition,
                $"Version {Engine.FirstVersion} would misread the axes or points of this sweep. Upgrade the command line."));
    }

    public static string Key(byte[] stored) => RequestBytes.Key(SHA256.HashData(Request(stored)), Engine.FirstVersion);

    /// <summary>A copy of some checked blocks, with the checksums of another key.</summary>
    public static byte[] Reseal(BlockLayout layout, JobSpan jobs, ReadOnlySpan<byte> blocks, string key)
    {
        byte[] copy = blocks.ToArray();
        Span<byte> rest = copy;
        for (long job = jobs.First; job < jobs.Beyond; job++)
        {
            int size = layout.BlockSize(job);
            Block.WriteChecksum(rest[..size], key, job);
            rest = rest[size..];
        }

        return copy;
    }
}
