using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members;
using ClusterSolver.Models.Structures.Members.Analysis;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Models;

/// <summary>A kind of structure, by its key in a model file. This is the only list of them.</summary>
/// <param name="Key">The top-level key that describes it.</param>
/// <param name="Reserved">Results whose names its parameters may not take. A use elsewhere is told to add the key.</param>
/// <param name="Read">Reads it from a file that has the key. It reports what is wrong, and may then return null.</param>
internal sealed record StructureKind(string Key, ResultTable Reserved, Func<StructureSource, Structure?> Read)
{
    public static IReadOnlyList<StructureKind> All { get; } =
    [
        new("member", MemberResults.Table, source => new MemberStructure(new MemberReader(source).Read())),
        new("kernel", new([]), ClosedFormStructure.Read),
    ];
}

/// <summary>What a structure is read from.</summary>
/// <param name="File">The top-level keys of the model file.</param>
/// <param name="Key">The structure's own key among them.</param>
/// <param name="Scope">The parameters and settings that its expressions may use.</param>
/// <param name="Problems">Where to report what is wrong.</param>
/// <param name="Dimensions">The dimension check, if the file declares units.</param>
internal sealed record StructureSource(Fields File, string Key, Scope Scope, Problems Problems, Dimensions? Dimensions)
{
    public YamlValue Value => File[Key]!;
}
