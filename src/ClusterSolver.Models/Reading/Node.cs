namespace ClusterSolver.Models.Reading;

/// <summary>A value of a YAML or JSON file, and where it begins.</summary>
internal abstract record Node(long Line, long Column);

internal sealed record TextNode(long Line, long Column, string Text) : Node(Line, Column);

internal sealed record ListNode(long Line, long Column, IReadOnlyList<Node> Items) : Node(Line, Column);

internal sealed record MapNode(long Line, long Column, IReadOnlyList<(TextNode Key, Node Value)> Entries) : Node(Line, Column);
