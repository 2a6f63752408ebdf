namespace ClusterSolver.Cli.Terminal;

/// <summary>Good input that could not be run to its end. The message is shown as it is.</summary>
internal sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause);
