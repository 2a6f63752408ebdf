using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace ClusterSolver.Testing;

/// <summary>Reads CSV with the runtime's own parser, which shares nothing with the product's.</summary>
public static class Csv
{
    public static List<Dictionary<string, string>> Parse(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","], TrimWhiteSpace = false };
        string[] header = parser.ReadFields() ?? [];
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    /// <summary>A file of tests/Reference.</summary>
    public static List<Dictionary<string, string>> Reference(string name) =>
        Parse(File.ReadAllText(Checkout.PathOf($"tests/Reference/{name}")));

    /// <summary>A cell's value, which is NaN if it is empty.</summary>
    public static double Number(string cell) =>
        cell.Length == 0 ? double.NaN
            : double.Parse(cell.Replace("inf", "Infinity", StringComparison.Ordinal), CultureInfo.InvariantCulture);
}
