using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using ClusterSolver.Numerics;

namespace ClusterSolver.Documents.Renderers;

/// <summary>The parts that have keys, with every digit. As in result rows, NaN is null and infinity is "inf".</summary>
public static class JsonRenderer
{
    public static string Render(Document document) => Fill([], document.Parts)
        .ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
        + "\n";

    private static JsonObject Fill(JsonObject json, IEnumerable<DocumentPart> parts)
    {
        foreach (DocumentPart part in parts)
        {
            switch (part)
            {
                case DataFields fields:
                    fields.Items.ToList().ForEach(field => json[field.Key] = ToJson(field.Value));
                    break;
                case PartGroup { Key: null } group:
                    Fill(json, group.Parts);
                    break;
                case PartGroup { Key: { } key, Repeats: true }:
                    (json[key] ??= new JsonArray()).AsArray().Add(ToJson(part));
                    break;
                case Paragraphs { Key: { } key } paragraphs:
                    JsonArray texts = (json[key] ??= new JsonArray()).AsArray();
                    paragraphs.Texts.ToList().ForEach(text => texts.Add(ToJson(text)));
                    break;
                case { Key: { } key }:
                    json[key] = ToJson(part);
                    break;
            }
        }

        return json;
    }

    private static JsonNode? ToJson(object? value) => value switch
    {
        null or double.NaN => null,
        double number => double.IsFinite(number) ? number + 0.0 : (JsonNode)Numbers.Text(number),
        int whole => whole,
        bool flag => flag,
        string text => text,
        DataFields fields => Fill([], [fields]),
        PartGroup group => Fill([], group.Parts),
        DocumentTable table => ToJson(table.Values),
        ValueList list => new JsonObject(list.Items.Select(item => KeyValuePair.Create(item.Name, ToJson(item.Value)))),
        IEnumerable items => new JsonArray([.. items.Cast<object?>().Select(ToJson)]),
        _ => throw new ArgumentException($"A {value.GetType().Name} has no form in JSON.", nameof(value)),
    };
}
