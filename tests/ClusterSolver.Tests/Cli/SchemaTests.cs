using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Tests.Models;
using Json.Schema;
using YamlDotNet.Serialization;

namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed partial class SchemaTests
{
    private static readonly JsonSchema ModelSchema = JsonSchema.FromText(Text("model")),
        StudySchema = JsonSchema.FromText(Text("study"));

    [Theory]
    [InlineData("src/ClusterSolver.Models/Catalogue")]
    [InlineData("src/ClusterSolver.DesignTables/Published/Data")]
    [InlineData("tests/Reference")]
    [InlineData("examples")]
    public void EveryShippedFileMeetsItsSchema(string folder)
    {
        string[] files = [.. Directory.GetFiles(Checkout.PathOf(folder), "*.yaml", SearchOption.AllDirectories).Where(f =>
            !f.Contains("node_modules"))];
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(Meets(File.ReadAllText(file)), file));
    }

    [Theory]
    [InlineData("parameters: {a: 1}")]
    [InlineData("outputs: {y: {value: 1, safe: up}}")]
    [InlineData("member: {segments: [{length: 1, E: 1}]}")]
    [InlineData("member: {segments: [{length: 1, EI: 1}], axial: [{at: 1, moment: 1}]}")]
    [InlineData("studies: [{sweep: column, table: column}]")]
    public void AWrongFileDoesNot(string yaml) => Assert.False(Meets(yaml));

    [Theory]
    [InlineData("", "ZZZ")]
    [InlineData("units", "units: ZZZ")]
    [InlineData("parameter", "parameters: {a: ZZZ}")]
    [InlineData("output", "outputs: {a: ZZZ}")]
    [InlineData("member", "member: ZZZ")]
    [InlineData("segment", "member: {segments: [ZZZ]}")]
    [InlineData("support", "member: {supports: [ZZZ]}")]
    [InlineData("hinge", "member: {hinges: [ZZZ]}")]
    [InlineData("axial", "member: {axial: [ZZZ]}")]
    [InlineData("load", "member: {loads: [ZZZ]}")]
    public void TheModelSchemaHasTheReadersKeys(string part, string place)
    {
        string offered = Offer().Match(Typed.Refusal(() => Model.Parse(place.Replace("ZZZ", "{zzzzzz: 1}")))).Groups[1].Value;
        Assert.Equal(offered.Split(", ").Order(), Keys("model", part).Except(["$schema"]).Order());
    }

    [Theory]
    [InlineData("sweep")]
    [InlineData("table")]
    [InlineData("sensitivity")]
    [InlineData("solve")]
    public void TheStudySchemaHasEachCommandsOptions(string command)
    {
        IEnumerable<string> options =
            Option().Matches(Tool.Run(command, "--help").Succeeded()).Select(match => match.Groups[1].Value);
        Assert.Equal(options.Except(["detach", "all"]).Concat([command, "axes"]).Order(), Keys("study", command).Order());
    }

    private static string Text(string schema) => File.ReadAllText(Checkout.PathOf($"schemas/{schema}.schema.json"));

    private static IEnumerable<string> Keys(string schema, string part) =>
        (part.Length == 0 ? JsonNode.Parse(Text(schema))
            : JsonNode.Parse(Text(schema))!["definitions"]![part])!["properties"]!.AsObject().Select(p => p.Key);

    private static bool Meets(string yaml)
    {
        object? read = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize(yaml);
        JsonElement json = JsonSerializer.SerializeToElement(Plain(read));
        return (json.TryGetProperty("studies", out _) ? StudySchema : ModelSchema).Evaluate(json).IsValid;

        static object? Plain(object? node) => node switch
        {
            Dictionary<object, object?> map => map.ToDictionary(entry => $"{entry.Key}", entry => Plain(entry.Value)),
            List<object?> list => list.Select(Plain).ToList(),
            _ => node,
        };
    }

    [GeneratedRegex(@"'zzzzzz' is not a key .* Choose from (.*)\.")]
    private static partial Regex Offer();

    [GeneratedRegex(@"^ +(?:-\w, )?--([\w-]+)", RegexOptions.Multiline)]
    private static partial Regex Option();
}
