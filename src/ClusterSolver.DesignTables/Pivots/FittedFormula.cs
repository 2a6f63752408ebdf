namespace ClusterSolver.DesignTables.Pivots;

/// <summary>
/// A polynomial for one output. Its errors are those of its text, with the coefficients as they are rounded there.
/// </summary>
/// <param name="Output">The output's name.</param>
/// <param name="Scope">Where it holds, such as "n from -4 to 10, ends = fixed-free".</param>
/// <param name="Formula">The polynomial in the parameters' names, as model files and --add write it.</param>
/// <param name="Spreadsheet">The same as a spreadsheet's formula, which reads the parameters from A2 and B2.</param>
/// <param name="Error">The largest error found.</param>
/// <param name="RelativeError">The largest as a share of the value, or null if the output reaches zero.</param>
/// <param name="Statement">The degree, the errors and how they were found, in words.</param>
public sealed record FittedFormula(
    string Output, string Scope, string Formula, string Spreadsheet, double Error, double? RelativeError, string Statement)
{
    /// <summary>Everything about it, for formats that have no better place than lines of text.</summary>
    public IEnumerable<string> Lines => [$"Fit for {Scope}:", $"  {Output} = {Formula}", $"  {Spreadsheet}", $"  {Statement}"];
}
