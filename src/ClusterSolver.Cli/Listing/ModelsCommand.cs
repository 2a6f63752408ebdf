using System.CommandLine;
using System.Text;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.Models;

namespace ClusterSolver.Cli.Listing;

internal sealed class ModelsCommand : Command
{
    private readonly Argument<string?> model =
        new("MODEL") { Description = "A catalogue name or a model file.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> file = new("--file") { Description = "Print the model's file, to copy and change." };

    public ModelsCommand()
        : base("models", "List the catalogue, or describe one model.")
    {
        Add(model);
        Add(file);
        SetAction((parsed, _) => OutputFile.WriteTextAsync(null, (parsed.GetValue(model), parsed.GetValue(file)) switch
        {
            (null, false) => Table(Catalogue.Names.Select(name => (string[])[name, Model.Load(name).Title]), ""),
            (null, true) => throw new InputException("--file needs a model, as in 'clustersolver models column --file'."),
            ({ } name, true) => Model.Load(name).Text,
            ({ } name, false) => Describe(Model.Load(name)),
        }));
    }

    private static string Describe(Model model)
    {
        var text = new StringBuilder(Table([[model.Title.Length > 0 ? $"{model.Name}: {model.Title}" : model.Name]], ""));
        Section("Parameters", ["name", "default", "range", "meaning"], model.Parameters.Select(p =>
            (string[])[Named(p.Name, p.Unit), p.DefaultText, p.Choices.Count > 0 ? "a choice" : p.Range,
                p.Choices.Count > 0 ? $"{p.About}: {p.Range}".TrimStart(':', ' ') : p.About]));
        Section("Outputs", ["name", "safe side", "meaning"], model.Outputs.Select(o =>
            (string[])[Named(o.Name, o.Unit), o.Safe switch { SafeSide.Low => "low", SafeSide.High => "high", _ => "" },
                o.About]));
        string[] general = ["The material is elastic, and buckling is in one plane, with no shear deformation."];
        Section("Assumptions", null, model.Assumptions.Concat(model.Structure is null ? [] : general)
            .Select(line => (string[])[line]));
        Section("Warnings", null, model.Warnings.Select(line => (string[])[line]));
        Section("Source", null, model.Source.Length > 0 ? [[model.Source]] : []);
        return text.ToString();

        void Section(string title, string[]? header, IEnumerable<string[]> rows)
        {
            if (rows.Any())
            {
                text.Append('\n').Append(title).Append('\n').Append(Table(header is null ? rows : rows.Prepend(header), "  "));
            }
        }
    }

    private static string Named(string name, string unit) => unit.Length > 0 ? $"{name} [{unit}]" : name;

    private static string Table(IEnumerable<string[]> cells, string indent)
    {
        string[][] rows =
        [
            .. cells.Select(row => Array.ConvertAll(row, cell => string.Concat(cell.Select(c => char.IsControl(c) ? ' ' : c)))),
        ];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return string.Concat(
            rows.Select(
                row => (indent + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd()
                    + "\n"));
    }
}
