using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;
using Microsoft.VisualBasic.FileIO;

namespace ClusterSolver.Cli.Points;

/// <summary>Reads one case for each row of a CSV file.</summary>
internal static class PointsFile
{
    /// <param name="path">The file.</param>
    /// <param name="model">The model whose parameters its headers name.</param>
    /// <param name="request">The rest of the request.</param>
    public static PointList Read(string path, Model model, SweepRequest request)
    {
        _ = (model, request);
        using var parser = new TextFieldParser(path) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } fields)
        {
            rows.Add(fields);
        }

        return new([.. rows[0].Select((name, column) => new PointColumn(name, null, [.. rows.Skip(1).Select(row => row[column])]))]);
    }
}
