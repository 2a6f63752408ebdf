namespace ClusterSolver.Cli.Terminal;

internal static class ExitCode
{
    public const int Finished = 0, Failed = 1, BadInput = 2, NotAllOk = 3, Warned = 4, Interrupted = 130;
}
