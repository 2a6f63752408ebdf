namespace ClusterSolver.Models.Yaml;

/// <summary>A value of a YAML or JSON file, and where it begins.</summary>
internal abstract record YamlValue(long Line, long Column);

internal sealed record YamlText(long Line, long Column, string Text) : YamlValue(Line, Column);

internal sealed record YamlList(long Line, long Column, IReadOnlyList<YamlValue> Items) : YamlValue(Line, Column);

internal sealed record YamlMap(long Line, long Column, IReadOnlyList<(YamlText Key, YamlValue Value)> Entries)
    : YamlValue(Line, Column);
