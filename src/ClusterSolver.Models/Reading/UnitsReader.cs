using ClusterSolver.Models.Units;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Models.Reading;

/// <summary>Reads the units that a model file declares.</summary>
internal static class UnitsReader
{
    /// <summary>A wrong unit is reported, and a usual one stands in so that the rest of the file can be checked.</summary>
    public static UnitSystem Read(YamlValue node, Problems problems)
    {
        var fields = new Fields(node, "'units'", problems, "force", "length");
        return new(Base("force", Measure.Load, "kN", "N, kN, MN, lb or kip"),
            Base("length", Measure.Distance, "m", "mm, cm, m, in or ft"));

        string Base(string key, Measure measure, string usual, string examples)
        {
            string word = fields.Text(key).Trim();
            if (Symbols.Find(word)?.Measure == measure)
            {
                return word;
            }

            if (fields[key] is YamlText given)
            {
                problems.Add(given, $"'{Names.Brief(word)}' is not a unit of {key}. Use {examples}.");
            }
            else if (!fields.Has(key))
            {
                fields.Lacks($"'{key}', such as {examples}");
            }

            return usual;
        }
    }
}
