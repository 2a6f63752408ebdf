namespace ClusterSolver.Models;

/// <summary>The built-in models. Each is an ordinary model file, which <see cref="Model.Text"/> shows.</summary>
public static class Catalogue
{
    /// <summary>Their names, in alphabetical order.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [.. typeof(Catalogue).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    /// <summary>The model of this name in any letter case, or null.</summary>
    public static Model? Find(string name)
    {
        if (Models.Names.Match(name, Names) is not { } known)
        {
            return null;
        }

        using var reader = new StreamReader(typeof(Catalogue).Assembly.GetManifestResourceStream(known)!);
        return Model.Parse(reader.ReadToEnd(), known);
    }
}
