namespace ClusterSolver.Cli.Terminal;

/// <summary>A warning was shown, and the command was told to treat it as an error.</summary>
internal sealed class WarnedException()
    : Exception("Stopped by a warning, as --warnings-as-errors asks. Fix its cause, or leave the option out.");
