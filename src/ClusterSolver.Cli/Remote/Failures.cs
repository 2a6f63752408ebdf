using ClusterSolver.Cli.Terminal;
using ClusterSolver.Client;
using ClusterSolver.Models;
using Grpc.Core;

namespace ClusterSolver.Cli.Remote;

/// <summary>Gives the cluster's refusals the command line's exit codes.</summary>
internal static class Failures
{
    public static async Task<T> Explained<T>(this Task<T> call)
    {
        try
        {
            return await call;
        }
        catch (ClusterException error)
        {
            throw error.Code is StatusCode.InvalidArgument or StatusCode.NotFound
                ? new InputException(error.Message.Split('\n'))
                : new RunFailedException(error.Message, error);
        }
    }
}
