namespace ClusterSolver.Models;

/// <summary>Bounds on input, set above real use. The command line, gRPC and the page all go through them.</summary>
internal static class Limits
{
    public const int FileCharacters = 1 << 20;
    public const int Nesting = 32;
    public const int NodesAfterAliases = 200_000;
    public const int CharactersAfterAliases = 2 * FileCharacters;
    public const int NameLength = 64;
    public const int ExpressionDepth = 200;

    /// <summary>Operations in all of a model's expressions, or in what one point computes once counts are expanded.</summary>
    public const int Operations = 100_000;

    public const int Parts = 10_000;

    /// <summary>Parameters, together with the names that their choices set.</summary>
    public const int Parameters = 256;

    public const int Choices = 1000;
    public const int Outputs = 1024;

    /// <summary>Different load factors, deflections and the like that one request asks of a structure.</summary>
    public const int Queries = 2048;

    /// <summary>A structure's parts times the results asked of it.</summary>
    public const int WorkPerPoint = 10_000_000;

    /// <summary>The text of all of a request's axes, outputs, added columns and conditions.</summary>
    public const int RequestCharacters = 1 << 20;

    public const int AxisItems = 100_000;
    public const long Points = 1_000_000_000_000_000;
    public const int ListedRows = 5_000_000;
    public const int ListedColumns = 1024;
    public const int ListedCells = 25_000_000;
    public const int CellCharacters = 32_767;
    public const int PointsFileBytes = 256 << 20;
    public const int WorkbookBytes = 512 << 20;
}
