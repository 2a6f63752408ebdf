namespace ClusterSolver.Models;

/// <summary>Bounds on input, set above real use. The command line, gRPC and the page all go through them.</summary>
internal static class Limits
{
    public const int FileCharacters = 1 << 20;
    public const int Nesting = 32;
    public const int NodesAfterAliases = 200_000;
    public const int ExpressionDepth = 200;
    public const int Parts = 10_000;
    public const int Parameters = 256;
    public const int Outputs = 1024;
    public const long Points = 1_000_000_000_000_000;
}
